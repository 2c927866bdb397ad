#include "oracle.h"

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
    return (wanted & found) && (options->text_ambiguity == AM_AMBIGUITY_ANY || !(found & ~wanted));
}

/* One pattern on one strand in one record. */
typedef struct {
    const am_pattern_options *options;
    am_text pattern, text;
} pair;

static int least(int a, int b)
{
    return a < b ? a : b;
}

static int mismatches_before(pair both, size_t end)
{
    if (end < both.pattern.length)
        return FAR;
    int count = 0;
    for (size_t i = 0; i < both.pattern.length; i++)
        count += !oracle_matches(both.options, both.pattern.letters[i],
                                 both.text.letters[end - both.pattern.length + i]);
    return count;
}

/* The last row of the table. `backwards` reads both strings from their ends, starting there. */
static int *last_row(pair both, bool backwards)
{
    size_t m = both.pattern.length, n = both.text.length;
    int *row = scratch((n + 1) * sizeof *row);
    for (size_t j = 0; j <= n; j++)
        row[j] = backwards ? (int)j : 0;
    for (size_t i = 1; i <= m; i++) {
        char letter = both.pattern.letters[backwards ? m - i : i - 1];
        int diagonal = row[0]++;
        for (size_t j = 1; j <= n; j++) {
            int above = row[j];
            bool same =
                oracle_matches(both.options, letter, both.text.letters[backwards ? n - j : j - 1]);
            row[j] = least(diagonal + !same, least(above, row[j - 1]) + 1);
            diagonal = above;
        }
    }
    return row;
}

static size_t start_of(pair both, size_t end, int distance)
{
    int m = (int)both.pattern.length, longest = least((int)end, m + distance);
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

static void add_matches(pair both, uint32_t report, am_match row, rows *found)
{
    bool edit = both.options->metric == AM_METRIC_EDIT;
    const int *distances = edit ? last_row(both, false) : NULL;
    for (size_t end = 1; end <= both.text.length; end++) {
        int distance = edit ? distances[end] : mismatches_before(both, end);
        if (distance > (int)both.options->k ||
            (edit && report != AM_REPORT_ALL && is_shadowed(both, distances, end)))
            continue;
        row.start = start_of(both, end, distance);
        row.end = end;
        row.distance = (uint32_t)distance;
        add_row(found, row);
    }
}

static void keep_least(rows *found, size_t first)
{
    uint32_t lowest = UINT32_MAX;
    for (size_t i = first; i < found->count; i++)
        lowest = found->items[i].distance < lowest ? found->items[i].distance : lowest;
    size_t kept = first;
    for (size_t i = first; i < found->count; i++)
        if (found->items[i].distance == lowest)
            found->items[kept++] = found->items[i];
    found->count = kept;
}

static int compare_rows(const void *first, const void *second)
{
    const am_match *a = first, *b = second;
    const uint64_t keys[][2] = {
        {a->record, b->record}, {a->end, b->end}, {a->pattern, b->pattern}, {a->strand, b->strand}};
    for (size_t i = 0; i < LENGTH(keys); i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

static void keep_first(rows *found, size_t first)
{
    if (found->count == first)
        return;
    qsort(found->items + first, found->count - first, sizeof *found->items, compare_rows);
    found->count = first + 1;
}

static pair pair_of(const search_case *task, const am_match *row)
{
    am_text pattern = task->patterns[row->pattern];
    return (pair){&task->options,
                  row->strand == AM_STRAND_FORWARD ? pattern : reverse_complement(pattern),
                  task->records[row->record]};
}

rows oracle_search(const search_case *task)
{
    rows found = {0};
    uint32_t strands =
        task->options.alphabet == AM_ALPHABET_DNA ? task->options.strand : AM_STRAND_FORWARD;
    for (am_match row = {0}; row.record < task->record_count; row.record++)
        for (row.pattern = 0; row.pattern < task->pattern_count; row.pattern++) {
            size_t first = found.count;
            for (row.strand = AM_STRAND_FORWARD; row.strand <= AM_STRAND_REVERSE; row.strand++)
                if (strands == AM_STRAND_BOTH || strands == row.strand)
                    add_matches(pair_of(task, &row), task->report, row, &found);
            if (task->report == AM_REPORT_BEST)
                keep_least(&found, first);
            if (task->report == AM_REPORT_FIRST)
                keep_first(&found, first);
        }
    if (found.count)
        qsort(found.items, found.count, sizeof *found.items, compare_rows);
    return found;
}

static void expect_right_alignment(pair both, const am_match *row)
{
    size_t i = 0, j = row->start, cost = 0, gaps = 0;
    char last = 0;
    for (char *next = (char *)row->cigar; *next; last = *next++) {
        size_t run = strtoul(next, &next, 10);
        EXPECT(run > 0 && *next && *next != last && strchr("=XID", *next),
               "CIGAR %.60s is malformed", row->cigar);
        for (; run > 0; run--) {
            bool takes_pattern = *next != 'D', takes_text = *next != 'I';
            EXPECT(i + takes_pattern <= both.pattern.length && j + takes_text <= row->end,
                   "CIGAR %.60s is too long", row->cigar);
            if (takes_pattern && takes_text)
                EXPECT(oracle_matches(both.options, both.pattern.letters[i],
                                      both.text.letters[j]) == (*next == '='),
                       "CIGAR %.60s is wrong at pattern letter %zu", row->cigar, i);
            i += takes_pattern;
            j += takes_text;
            cost += *next != '=';
            gaps += takes_pattern != takes_text;
        }
    }
    EXPECT(i == both.pattern.length && j == row->end && cost == row->distance,
           "CIGAR %.60s does not fit its row", row->cigar);
    EXPECT(gaps == 0 || mismatches_before(both, row->end) != (int)cost,
           "CIGAR %.60s has needless gaps", row->cigar);
    EXPECT(memcmp(row->text, both.text.letters + row->start, row->end - row->start) == 0,
           "the matched text is wrong");
}

void expect_right_alignments(const search_case *task, rows found)
{
    for (size_t i = 0; i < found.count; i++)
        expect_right_alignment(pair_of(task, &found.items[i]), &found.items[i]);
}
