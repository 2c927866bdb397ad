/*
 * Chooses the columns of patterns and of names from a sample of a table. What the cells hold
 * decides; a heading only breaks ties. doc/patterns.md states the rules for users.
 */
#ifndef IO_COLUMNS_H
#define IO_COLUMNS_H

#include "patterns/sample.h"

#define NO_COLUMN SIZE_MAX

/* What the rows of data hold in one column. */
typedef struct {
    size_t filled; /* cells, less the missing values */
    size_t numbers, near, valid, patterns, spaced;
    uint64_t letters; /* in the valid and near cells */
    bool varies, repeats;
    am_text heading;
    unsigned meaning; /* of the heading */
    bool is_chosen;   /* for patterns */
} column_facts;

typedef struct {
    const table_sample *sample;
    size_t header, first_row; /* NO_ROW for no header; the first row of data */
    size_t rows, count;
    column_facts *facts;
} column_survey;

void survey_columns(column_survey *self, const table_sample *sample, size_t header,
                    size_t first_row);
void survey_free(column_survey *self);

/* Mean lengths: below the first are PAMs and codes, and from the second on, primers. */
enum { SHORTEST_BARCODE = 5, SHORTEST_PRIMER = 15 };

static inline uint64_t mean_length(const column_facts *column)
{
    return column->letters ? column->letters / (column->valid + column->near) : 0;
}

/* Whether most of the column is valid as patterns, and those are more than words. */
bool holds_patterns(const column_facts *column);

/* Marks the columns to search: one, or the primers of a pair. Returns their number, perhaps 0. */
size_t choose_pattern_columns(column_survey *self);

/* Whether a column that was not chosen could have been. */
bool is_rival(const column_survey *self, size_t column);

/* NO_COLUMN if patterns are best named by their letters. Sets `*had_choice` if another column was
 * as likely, or was passed over. */
size_t choose_name_column(const column_survey *self, bool *had_choice);

/* Whether the column on the left of a column of patterns names those alone. */
bool has_own_names(const column_survey *self, size_t column);

#endif
