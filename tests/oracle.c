#include "oracle.h"

#include "oracle_rules.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { FAR = 1 << 28 };

/* A bit for each plain letter that `letter` stands for. */
static uint32_t letter_set(uint32_t alphabet, char letter)
{
    static const char *const dna[] = {"AA",   "CC",   "GG",   "TT",    "UT",  "RAG",
                                      "YCT",  "SCG",  "WAT",  "KGT",   "MAC", "BCGT",
                                      "DAGT", "HACT", "VACG", "NACGT", NULL};
    static const char *const protein[] = {"BDN", "ZEQ", "JIL", "XACDEFGHIKLMNPQRSTVWYUO", NULL};
    int upper = toupper((unsigned char)letter);
    uint32_t set = 0;
    for (const char *const *entry = alphabet == AM_ALPHABET_DNA ? dna : protein; *entry; entry++)
        for (const char *member = *entry + 1; **entry == upper && *member; member++)
            set |= 1u << (*member - 'A');
    if (set || alphabet == AM_ALPHABET_DNA)
        return set;
    return upper == '*' ? 1u << 26 : upper >= 'A' && upper <= 'Z' ? 1u << (upper - 'A') : 0;
}

bool oracle_matches(const am_pattern_options *options, char pattern_letter, char text_letter)
{
    if (options->alphabet == AM_ALPHABET_BYTES)
        return pattern_letter == text_letter ||
               (options->ignore_case &&
                tolower((unsigned char)pattern_letter) == tolower((unsigned char)text_letter));
    static uint32_t sets[2][256];
    uint32_t *set = sets[options->alphabet];
    for (int letter = set['z'] || set['y'] ? 256 : 0; letter < 256; letter++)
        set[letter] = letter_set(options->alphabet, (char)letter);
    uint32_t wanted = set[(unsigned char)pattern_letter], found = set[(unsigned char)text_letter];
    if (options->i_equals_l && wanted & set['J'])
        wanted |= set['J'];
    return (wanted & found) && (options->text_ambiguity == AM_AMBIGUITY_ANY || !(found & ~wanted));
}

/* What may stand at one place of a pattern: a letter, or any of some codons. */
typedef struct {
    char choices[256][4];
    size_t count;
} unit;

/* One pattern on one strand in one record. */
typedef struct {
    const am_pattern_options *options;
    am_text sequence, text;
    const unit *units; /* by the sequence's letters, if it is translated */
    size_t width, m, head, tail;
    int k;
    bool reversed;
} pair;

static size_t choice_count(pair both, size_t i)
{
    size_t place = both.reversed ? both.sequence.length - 1 - i / both.width : i / both.width;
    return both.units ? both.units[(unsigned char)both.sequence.letters[place]].count : 1;
}

/* Letter i of the pattern, under one choice for its unit. */
static char letter_at(pair both, size_t i, size_t choice)
{
    if (!both.units)
        return both.sequence.letters[i];
    size_t place = both.reversed ? both.sequence.length - 1 - i / both.width : i / both.width;
    return both.units[(unsigned char)both.sequence.letters[place]].choices[choice][i % both.width];
}

static bool is_exact(pair both, size_t i)
{
    return i < both.head || i >= both.m - both.tail;
}

static int least(int a, int b)
{
    return a < b ? a : b;
}

static int mismatches_before(pair both, size_t end)
{
    int total = end < both.m ? FAR : 0;
    for (size_t first = 0; first < both.m && total < FAR; first += both.width) {
        int fewest = FAR;
        for (size_t choice = 0; choice < choice_count(both, first); choice++) {
            int count = 0;
            for (size_t i = first; i < first + both.width; i++)
                if (!oracle_matches(both.options, letter_at(both, i, choice),
                                    both.text.letters[end - both.m + i]))
                    count += is_exact(both, i) ? FAR : 1;
            fewest = least(fewest, count);
        }
        total += fewest;
    }
    return total;
}

/* Takes a row of the table past pattern letter i. */
static void advance_row(pair both, size_t i, size_t choice, bool backwards, int *row)
{
    size_t n = both.text.length, boundary = backwards ? i : i + 1;
    int edit = is_exact(both, i) ? FAR : 1,
        gap = boundary >= both.head && boundary <= both.m - both.tail ? 1 : FAR;
    char letter = letter_at(both, i, choice);
    int diagonal = row[0];
    row[0] = least(row[0] + edit, FAR);
    for (size_t j = 1; j <= n; j++) {
        int above = row[j];
        bool same =
            oracle_matches(both.options, letter, both.text.letters[backwards ? n - j : j - 1]);
        row[j] =
            least(least(diagonal + (same ? 0 : edit), FAR), least(above + edit, row[j - 1] + gap));
        diagonal = above;
    }
}

/* The last row of the table. `backwards` reads both strings from their ends, starting there. */
static int *last_row(pair both, bool backwards)
{
    size_t size = both.text.length + 1;
    int *row = scratch(3 * size * sizeof *row), *above = row + size, *tried = above + size;
    for (size_t j = 1; backwards && j < size; j++)
        row[j] = both.tail ? FAR : (int)j;
    for (size_t done = 0; done < both.m; done += both.width) {
        memcpy(above, row, size * sizeof *row);
        for (size_t choice = 0; choice < choice_count(both, backwards ? both.m - 1 - done : done);
             choice++) {
            memcpy(tried, above, size * sizeof *row);
            for (size_t i = done; i < done + both.width; i++)
                advance_row(both, backwards ? both.m - 1 - i : i, choice, backwards, tried);
            for (size_t j = 0; j < size; j++)
                row[j] = choice ? least(row[j], tried[j]) : tried[j];
        }
    }
    return row;
}

static size_t start_of(pair both, size_t end, int distance)
{
    int m = (int)both.m, longest = least((int)end, m + distance);
    if (mismatches_before(both, end) == distance)
        return end - (size_t)m;
    both.text = part_of(both.text, end - (size_t)longest, (size_t)longest);
    const int *by_length = last_row(both, true);
    int best = -FAR;
    for (int length = longest; length >= 0; length--)
        if (by_length[length] == distance && abs(length - m) < abs(best - m))
            best = length;
    return end - (size_t)best;
}

static bool is_shadowed(pair both, const int *distances, size_t end)
{
    int own = distances[end];
    for (int other = (int)end - 2 * own; other <= (int)end + 2 * own; other++) {
        if (other < 0 || other > (int)both.text.length || other == (int)end ||
            abs(other - (int)end) > distances[other] + own)
            continue;
        if (distances[other] < own)
            return true;
        if (distances[other] == own && mismatches_before(both, end) != own &&
            (other < (int)end || mismatches_before(both, (size_t)other) == own))
            return true;
    }
    return false;
}

/* A circle is unrolled so far that one turn in the middle has all the text that it depends on. */
static void add_matches(pair both, const search_case *task, am_match row, rows *found)
{
    size_t turn = both.text.length, skipped = task->circular && turn ? 5 * both.m : 0;
    if (skipped)
        both.text = repeated(both.text, turn + 2 * skipped);
    bool edit = both.options->metric == AM_METRIC_EDIT;
    const int *distances = edit ? last_row(both, false) : NULL;
    for (size_t end = skipped + 1; end <= skipped + turn; end++) {
        int distance = edit ? distances[end] : mismatches_before(both, end);
        if (distance > both.k ||
            (edit && task->report != AM_REPORT_ALL && is_shadowed(both, distances, end)))
            continue;
        size_t start = start_of(both, end, distance);
        row.start = start % turn;
        row.end = row.start + (end - start);
        row.distance = (uint32_t)distance;
        row.pattern_end = both.m;
        add_row(found, row);
    }
}

static const unit *list_codons(const am_pattern_options *options, uint32_t strand)
{
    static unit units[2][256];
    unit *own = memset(units[strand == AM_STRAND_REVERSE], 0, sizeof units[0]);
    size_t width = options->codon_length;
    for (size_t codon = 0; codon < (size_t)1 << 2 * width; codon++) {
        char bases[4];
        for (size_t i = 0; i < width; i++)
            bases[i] = "TCAG"[codon >> 2 * (width - 1 - i) & 3];
        const char *read = strand == AM_STRAND_FORWARD
                               ? bases
                               : reverse_complement((am_text){bases, width}).letters;
        for (int letter = '*'; letter <= 'Z'; letter++)
            if (oracle_matches(&(am_pattern_options){.alphabet = AM_ALPHABET_PROTEIN}, (char)letter,
                               options->codons[codon]))
                memcpy(own[letter].choices[own[letter].count++], read, width);
    }
    return own;
}

static pair pair_of(const search_case *task, const am_match *row)
{
    const am_pattern_options *options = &task->options;
    bool forward = row->strand == AM_STRAND_FORWARD;
    am_text sequence = task->patterns[row->pattern];
    if (options->window && row->pattern_end)
        sequence = part_of(sequence, row->pattern_start, options->window);
    pair both = {options,
                 forward || options->codons ? sequence : reverse_complement(sequence),
                 task->records[row->record],
                 options->codons ? list_codons(options, row->strand) : NULL,
                 options->codons ? options->codon_length : 1,
                 .head = forward ? options->exact_prefix : options->exact_suffix,
                 .tail = forward ? options->exact_suffix : options->exact_prefix,
                 .reversed = !forward};
    both.m = sequence.length * both.width;
    both.k = (int)(options->distances ? options->distances[row->pattern] : options->k);
    return both;
}

rows oracle_search(const search_case *task)
{
    rows found = {0};
    uint32_t strands =
        task->options.alphabet == AM_ALPHABET_DNA ? task->options.strand : AM_STRAND_FORWARD;
    for (am_match row = {0}; row.record < task->record_count; row.record++)
        for (row.pattern = 0; row.pattern < task->pattern_count; row.pattern++)
            for (row.strand = AM_STRAND_FORWARD; row.strand <= AM_STRAND_REVERSE; row.strand++) {
                if (strands != AM_STRAND_BOTH && strands != row.strand)
                    continue;
                if (has_rules(&task->options))
                    add_ruled_matches(task, row, &found);
                else
                    add_matches(pair_of(task, &row), task, row, &found);
            }
    return picked_by_report(task, found);
}

/* `steps` has the operation of each pattern letter, and `facing` the text letter that it met. */
static bool some_choice_fits(pair both, size_t first, const char *steps, const char *facing)
{
    for (size_t choice = 0; choice < choice_count(both, first); choice++) {
        bool fits = true;
        for (size_t i = first; i < first + both.width; i++)
            fits &= steps[i] == 'I' || oracle_matches(both.options, letter_at(both, i, choice),
                                                      facing[i]) == (steps[i] == '=');
        if (fits)
            return true;
    }
    return false;
}

static void expect_right_alignment(pair both, const am_match *row)
{
    size_t i = 0, j = row->start, cost = 0, gaps = 0;
    EXPECT(row->cigar && row->text, "a row lacks its CIGAR or its text");
    char last = 0, *steps = scratch(both.m), *facing = scratch(both.m);
    if (row->end > both.text.length)
        both.text = repeated(both.text, row->end);
    for (char *next = (char *)row->cigar; *next; last = *next++) {
        size_t run = strtoul(next, &next, 10);
        EXPECT(run > 0 && *next && *next != last && strchr("=XID", *next),
               "CIGAR %.60s is malformed", row->cigar);
        for (; run > 0; run--) {
            bool takes_pattern = *next != 'D', takes_text = *next != 'I';
            EXPECT(i + takes_pattern <= both.m && j + takes_text <= row->end,
                   "CIGAR %.60s is too long", row->cigar);
            EXPECT(*next == '=' || (i >= both.head && i + takes_pattern <= both.m - both.tail),
                   "CIGAR %.60s edits an exact end", row->cigar);
            if (takes_pattern) {
                facing[i] = both.text.letters[takes_text ? j : row->start];
                steps[i++] = *next;
            }
            j += takes_text;
            cost += *next != '=';
            gaps += takes_pattern != takes_text;
        }
    }
    EXPECT(i == both.m && j == row->end && cost == row->distance,
           "CIGAR %.60s does not fit its row", row->cigar);
    for (size_t first = 0; first < both.m; first += both.width)
        EXPECT(some_choice_fits(both, first, steps, facing),
               "CIGAR %.60s is wrong at pattern letter %zu", row->cigar, first);
    EXPECT(gaps == 0 || mismatches_before(both, row->end) != (int)cost,
           "CIGAR %.60s has needless gaps", row->cigar);
    EXPECT(memcmp(row->text, both.text.letters + row->start, row->end - row->start) == 0,
           "the matched text is wrong");
}

void expect_right_alignments(const search_case *task, rows found)
{
    for (size_t i = 0; i < found.count; i++)
        if (has_rules(&task->options))
            expect_ruled_alignment(task, &found.items[i]);
        else
            expect_right_alignment(pair_of(task, &found.items[i]), &found.items[i]);
}
