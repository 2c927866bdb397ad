#include "patterns/barcode_columns.h"

#include <stdlib.h>

static bool has_word(am_text heading, const char *words)
{
    for (size_t at = 0, end; at < heading.length; at = end + 1) {
        for (end = at; end < heading.length &&
                       (is_letter(heading.letters[end]) || is_digit(heading.letters[end]));)
            end++;
        if (text_is_among((am_text){heading.letters + at, end - at}, words))
            return true;
    }
    return false;
}

bool heads_second_index(am_text heading)
{
    return !has_word(heading, "i7 p7") && has_word(heading, "i5 p5 index2");
}

static bool is_headed_as_barcodes(const column_facts *column)
{
    return ((column->meaning & (HEADS_BARCODES | HEADS_TAGS)) ||
            has_word(column->heading, "i5 i7 mid bc")) &&
           !(column->meaning & HEADS_ASIDE);
}

/* 0 for a column that holds no patterns. */
static unsigned likeness(const column_facts *column, bool two)
{
    bool is_short = mean_length(column) < SHORTEST_PRIMER;
    if (!holds_patterns(column) || ((column->meaning & HEADS_NAMES) && is_short))
        return 0;
    if (is_headed_as_barcodes(column))
        return (column->meaning & HEADS_PRIMERS) || (!two && heads_second_index(column->heading))
                   ? 4
                   : 5;
    if (column->meaning & (HEADS_PRIMERS | HEADS_ASIDE))
        return 1;
    return is_short ? 3 : column->varies ? 2 : 1;
}

static bool holds_two_in_a_cell(const column_survey *self, size_t column)
{
    am_text two[2];
    for (size_t row = self->first_row; row < sample_rows(self->sample); row++)
        if (split_barcodes(sample_cell_at(self->sample, row, column).text, two))
            return true;
    return false;
}

size_t choose_barcode_columns(column_survey *self, bool two)
{
    unsigned best = 0;
    for (size_t i = 0; i < self->count; i++)
        if (self->facts[i].varies || is_headed_as_barcodes(&self->facts[i]))
            best = likeness(&self->facts[i], two) > best ? likeness(&self->facts[i], two) : best;
    if (best <= 1)
        return choose_pattern_columns(self);
    column_survey likely = *self;
    likely.facts = allocate((uint64_t)self->count * sizeof *likely.facts);
    size_t count = 0;
    bool has_both_in_a_cell = false;
    for (size_t i = 0; i < self->count; i++)
        if (likeness(&self->facts[i], two) == best) {
            likely.facts[i] = self->facts[i];
            has_both_in_a_cell |= holds_two_in_a_cell(self, i);
            count++;
        }
    two &= count == 2 && !has_both_in_a_cell;
    count = two ? 2 : choose_pattern_columns(&likely);
    for (size_t i = 0; i < self->count; i++)
        self->facts[i].is_chosen = two ? likely.facts[i].filled > 0 : likely.facts[i].is_chosen;
    survey_free(&likely);
    return count;
}

/* Sample_ID does, and Sample_Plate and Sample_Project do not. */
static bool heads_samples(am_text heading)
{
    char letters[16];
    size_t length = 0;
    for (size_t at = 0; at < heading.length && length < sizeof letters; at++)
        if (is_letter(heading.letters[at]))
            letters[length++] = heading.letters[at];
    return text_is_among((am_text){letters, length}, "sample samples sampleid samplename");
}

/* OBITools' table has no header: an experiment, a sample, its tags, and two primers. */
static bool is_ngsfilter(const column_survey *self)
{
    return self->header == NO_ROW && self->count >= 5 && self->facts[2].is_chosen &&
           !self->facts[3].is_chosen && !holds_patterns(&self->facts[1]) &&
           holds_patterns(&self->facts[3]) && holds_patterns(&self->facts[4]);
}

size_t sample_column(const column_survey *self)
{
    if (is_ngsfilter(self))
        return 1;
    size_t found = NO_COLUMN;
    bool has_barcodes = false;
    for (size_t i = 0; i < self->count; i++) {
        const column_facts *column = &self->facts[i];
        has_barcodes |=
            column->is_chosen && (self->sample->splits_cells || is_headed_as_barcodes(column));
        if (!column->is_chosen && column->filled == self->rows && heads_samples(column->heading) &&
            (found == NO_COLUMN || (self->facts[found].repeats && !column->repeats)))
            found = i;
    }
    return has_barcodes ? found : NO_COLUMN;
}
