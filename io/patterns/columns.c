#include "patterns/columns.h"

#include "common/name_set.h"

#include <stdlib.h>

static void survey_column(column_survey *self, size_t number)
{
    column_facts *column = &self->facts[number];
    column->heading = sample_cell_at(self->sample, self->header, number).text;
    column->meaning = judge_heading(column->heading);
    name_set seen = {0};
    for (size_t row = self->first_row; row < sample_rows(self->sample); row++) {
        sample_cell cell = sample_cell_at(self->sample, row, number);
        cell_kind kind = cell.value.kind;
        if (sample_row_at(self->sample, row)->is_comment || kind <= CELL_MISSING)
            continue;
        column->filled++;
        column->numbers += kind == CELL_NUMBER;
        column->near += kind == CELL_NEAR;
        column->valid += kind >= CELL_WORD;
        column->patterns += kind == CELL_PATTERN;
        column->spaced += memchr(cell.text.letters, ' ', cell.text.length) != NULL;
        column->letters += kind >= CELL_NEAR ? cell.value.letters.length : 0;
        column->repeats |= !name_set_add(&seen, cell.text);
    }
    column->varies = seen.count > 1 || self->rows == 1;
    name_set_free(&seen);
}

void survey_columns(column_survey *self, const table_sample *sample, size_t header,
                    size_t first_row)
{
    size_t headed = header == NO_ROW ? 0 : sample_row_at(sample, header)->count;
    *self = (column_survey){sample, header, first_row,
                            .count = sample->columns > headed ? sample->columns : headed};
    self->facts = allocate((uint64_t)self->count * sizeof *self->facts);
    for (size_t row = first_row; row < sample_rows(sample); row++)
        self->rows += !sample_row_at(sample, row)->is_comment;
    for (size_t column = 0; column < self->count; column++)
        survey_column(self, column);
}

void survey_free(column_survey *self)
{
    release(self->facts);
}

static bool may_hold_patterns(const column_facts *column)
{
    return column->filled && 2 * (column->valid + column->near) >= column->filled;
}

bool holds_patterns(const column_facts *column)
{
    return may_hold_patterns(column) && 3 * (column->patterns + column->near) >= column->filled;
}

static bool is_dna(const column_survey *self)
{
    return self->sample->syntax.alphabet == AM_ALPHABET_DNA;
}

static bool is_headed_as_patterns(const column_facts *column)
{
    return (column->meaning & HEADS_PATTERNS) && !(column->meaning & HEADS_NAMES);
}

/* Mere words, such as the code STD, are patterns only where patterns are expected. */
static bool is_candidate(const column_survey *self, size_t number)
{
    const column_facts *column = &self->facts[number];
    return holds_patterns(column) ||
           (may_hold_patterns(column) &&
            (column->meaning ? is_headed_as_patterns(column) : self->count <= 2 || number == 1));
}

/* The criteria as bits, the weightiest highest. A heading that says the column is something else
 * counts early, since the cells of two columns of sequence cannot tell a guide from its context. */
static unsigned rank(const column_survey *self, const column_facts *column)
{
    const bool criteria[] = {
        holds_patterns(column) || is_headed_as_patterns(column),
        !(column->meaning & HEADS_NAMES) || mean_length(column) >= SHORTEST_PRIMER,
        holds_patterns(column),
        !(column->meaning & HEADS_ASIDE),
        !is_dna(self) || mean_length(column) >= SHORTEST_BARCODE,
        column->varies,
        is_headed_as_patterns(column) && (column->meaning & HEADS_SEQUENCES),
        is_headed_as_patterns(column),
        10 * (column->valid + column->near) >= 9 * column->filled,
        2 * column->filled > self->rows,
    };
    unsigned bits = 0;
    for (size_t i = 0; i < sizeof criteria / sizeof *criteria; i++)
        bits = bits << 1 | criteria[i];
    return bits;
}

/* Among equals with no header, a name and then a pattern is the rule, unless one is far longer. */
static bool is_better(const column_survey *self, size_t later, size_t earlier)
{
    const column_facts *a = &self->facts[later], *b = &self->facts[earlier];
    if (rank(self, a) != rank(self, b))
        return rank(self, a) > rank(self, b);
    if ((a->meaning & b->meaning & HEADS_PATTERNS))
        return false;
    return mean_length(a) > 2 * mean_length(b) ||
           (later == 1 && mean_length(b) <= 2 * mean_length(a));
}

static size_t best_column(const column_survey *self)
{
    size_t best = NO_COLUMN;
    for (size_t column = 0; column < self->count; column++)
        if (is_candidate(self, column) && (best == NO_COLUMN || is_better(self, column, best)))
            best = column;
    return best;
}

static size_t headed_primer(const column_survey *self, unsigned side)
{
    size_t found = NO_COLUMN;
    for (size_t i = 0; i < self->count; i++) {
        const column_facts *column = &self->facts[i];
        if ((column->meaning & (HEADS_FORWARD | HEADS_REVERSE | HEADS_NAMES | HEADS_ASIDE)) ==
                side &&
            holds_patterns(column) &&
            (found == NO_COLUMN || (mean_length(&self->facts[found]) < SHORTEST_PRIMER &&
                                    mean_length(column) >= SHORTEST_PRIMER)))
            found = i;
    }
    return found;
}

/* In a list of samples, all share the primers, and the barcodes tell them apart. */
static bool choose_headed_pair(column_survey *self, const column_facts *best)
{
    size_t forward = headed_primer(self, HEADS_FORWARD),
           reverse = headed_primer(self, HEADS_REVERSE);
    if (forward == NO_COLUMN || reverse == NO_COLUMN ||
        ((best->meaning & HEADS_BARCODES) && best->varies && !self->facts[forward].varies &&
         !self->facts[reverse].varies))
        return false;
    return self->facts[forward].is_chosen = self->facts[reverse].is_chosen = true;
}

/* Whether one column's letters lie within the other's, as a guide's in its context. */
static bool are_nested(const column_survey *self, size_t first, size_t second)
{
    enum { COMPARED = 8 };
    size_t nested = 0, compared = 0;
    for (size_t row = self->first_row; row < sample_rows(self->sample) && compared < COMPARED;
         row++) {
        cell_value a = sample_cell_at(self->sample, row, first).value,
                   b = sample_cell_at(self->sample, row, second).value;
        if (a.kind < CELL_WORD || b.kind < CELL_WORD)
            continue;
        compared++;
        nested +=
            memmem(a.letters.letters, a.letters.length, b.letters.letters, b.letters.length) ||
            memmem(b.letters.letters, b.letters.length, a.letters.letters, a.letters.length);
    }
    return 2 * nested > compared;
}

static am_text without_number(am_text heading)
{
    while (heading.length && !is_letter(heading.letters[heading.length - 1]))
        heading.length--;
    return heading;
}

/* Whether two columns are of one kind, as primers are, when no heading tells them apart. */
static bool are_alike(const column_survey *self, size_t first, size_t second)
{
    const column_facts *a = &self->facts[first], *b = &self->facts[second];
    if (!holds_patterns(a) || !holds_patterns(b) ||
        ((a->meaning | b->meaning) & (HEADS_BARCODES | HEADS_ASIDE | HEADS_NAMES)) ||
        ((a->meaning | b->meaning) &&
         !text_equals_folded(without_number(a->heading), without_number(b->heading))))
        return false;
    uint64_t shorter = least(mean_length(a), mean_length(b)),
             longer = mean_length(a) + mean_length(b) - shorter;
    bool similar = shorter >= SHORTEST_PRIMER
                       ? longer <= 3 * shorter
                       : 2 * longer <= 3 * shorter && a->varies == b->varies &&
                             (first > 0 || shorter >= SHORTEST_BARCODE);
    return similar && !are_nested(self, first, second);
}

static size_t choose_alike(column_survey *self, size_t best)
{
    enum { MAX_SEEDS = 64 };
    if (self->facts[best].meaning & HEADS_BARCODES)
        return 0;
    for (size_t seed = 0; seed < least(self->count, MAX_SEEDS); seed++) {
        bool eligible = seed == best || (mean_length(&self->facts[seed]) >= SHORTEST_PRIMER &&
                                         self->facts[seed].meaning == self->facts[best].meaning);
        size_t count = 0;
        for (size_t other = 0; eligible && other < self->count; other++)
            if (other != seed &&
                are_alike(self, least(seed, other), seed + other - least(seed, other)))
                count += self->facts[other].is_chosen = true;
        if (count)
            return count + (self->facts[seed].is_chosen = true);
    }
    return 0;
}

/* Any cell is a valid pattern of bytes, so only a header or the order can tell. */
static size_t literal_column(const column_survey *self)
{
    for (unsigned wanted = HEADS_SEQUENCES; wanted <= HEADS_KIND; wanted *= 2)
        for (size_t column = 0; column < self->count; column++)
            if ((self->facts[column].meaning & (wanted | HEADS_NAMES)) == wanted)
                return column;
    return self->count > 1;
}

size_t choose_pattern_columns(column_survey *self)
{
    bool literal = self->sample->syntax.alphabet == AM_ALPHABET_BYTES;
    size_t best = literal && self->count ? literal_column(self) : best_column(self), alike;
    if (best == NO_COLUMN)
        return 0;
    if (is_dna(self) && choose_headed_pair(self, &self->facts[best]))
        return 2;
    if (is_dna(self) && (alike = choose_alike(self, best)))
        return alike;
    return self->facts[best].is_chosen = true;
}

bool is_rival(const column_survey *self, size_t number)
{
    const column_facts *column = &self->facts[number];
    if (column->is_chosen ||
        (column->meaning & HEADS_NAMES && mean_length(column) < SHORTEST_PRIMER))
        return false;
    if (self->sample->syntax.alphabet == AM_ALPHABET_BYTES)
        return column->filled && number > 0 && self->header == NO_ROW;
    /* Between blanks, a name of valid letters may be the start of the pattern. */
    if (self->sample->syntax.separator == ' ' && number == 0 && column->valid == column->filled)
        return column->filled > 0;
    return holds_patterns(column) && (is_dna(self) || mean_length(column) >= SHORTEST_BARCODE);
}

static bool is_primer_bed(const column_survey *self)
{
    am_text strand = sample_cell_at(self->sample, self->first_row, 5).text;
    return self->count > 6 && self->facts[1].numbers == self->rows &&
           self->facts[2].numbers == self->rows && (text_is_among(strand, "+ -") || !strand.length);
}

/* The column that a reader would take for the names at first sight. */
static size_t plain_name_column(const column_survey *self)
{
    for (size_t i = 0; i < self->count; i++)
        if ((self->facts[i].meaning & HEADS_NAMES) && self->facts[i].filled &&
            !self->facts[i].is_chosen)
            return i;
    if (is_primer_bed(self) && !self->facts[3].is_chosen)
        return 3;
    for (size_t i = 1; self->facts[0].is_chosen && i < self->count; i++)
        if ((self->facts[i].meaning & HEADS_SUBJECT) &&
            self->facts[i].filled > self->facts[i].numbers && !self->facts[i].is_chosen &&
            mean_length(&self->facts[i]) < SHORTEST_PRIMER)
            return i;
    for (size_t i = 0; i < self->count; i++) {
        const column_facts *column = &self->facts[i];
        /* A measurement names nothing, nor do the row numbers that R and pandas add. */
        bool is_figure = column->numbers == column->filled && self->header != NO_ROW &&
                         (i > 0 || column->heading.length == 0);
        bool is_sequence = i > 0 && is_rival(self, i) && holds_patterns(column);
        if (column->filled && !column->is_chosen && !is_figure && !is_sequence)
            return i;
    }
    return NO_COLUMN;
}

size_t choose_name_column(const column_survey *self, bool *had_choice)
{
    size_t plain = plain_name_column(self), headed = NO_COLUMN, unheaded = NO_COLUMN;
    for (size_t i = self->count; i-- > 0;) {
        const column_facts *column = &self->facts[i];
        if (i == plain || column->is_chosen || column->repeats || column->filled < self->rows)
            continue;
        if (column->meaning & HEADS_NAMES)
            headed = i;
        else if (!column->numbers && !column->spaced && !holds_patterns(column))
            unheaded = i;
    }
    bool repeats = plain != NO_COLUMN && self->facts[plain].repeats;
    *had_choice = headed != NO_COLUMN || (repeats && unheaded != NO_COLUMN);
    return !repeats || !*had_choice ? plain : headed != NO_COLUMN ? headed : unheaded;
}

bool has_own_names(const column_survey *self, size_t column)
{
    const column_facts *left = column ? &self->facts[column - 1] : NULL;
    return left && !left->is_chosen && !left->numbers && !holds_patterns(left) &&
           left->filled >= self->facts[column].filled &&
           (self->header == NO_ROW ? !left->repeats || !self->facts[column].varies
                                   : left->meaning & (HEADS_NAMES | HEADS_FORWARD | HEADS_REVERSE));
}
