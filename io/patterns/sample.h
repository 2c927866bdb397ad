/* The first rows of a table, with every cell judged. They tell its separator and its header. */
#ifndef IO_SAMPLE_H
#define IO_SAMPLE_H

#include "patterns/cells.h"
#include "patterns/judge.h"

#define NO_ROW SIZE_MAX

typedef struct {
    am_text text;
    cell_value value;
} sample_cell;

typedef struct {
    uint64_t line;
    size_t first_cell, count, filled;
    cell_kind likeliest; /* of its cells */
    bool is_comment;
} sample_row;

typedef struct {
    bool splits_cells; /* set first: a cell with two barcodes is judged by its first */
    table_syntax syntax;
    buffer rows, cells, storage;
    size_t columns; /* in the widest row */
} table_sample;

/* Looks at the rows ahead without consuming them, and chooses the syntax. `separator` is the one
 * that the file states, or 0. */
void sample_take(table_sample *self, stream *from, uint32_t alphabet, char separator);

/* The row that is a header by its words, or NO_ROW. */
size_t sample_find_header(const table_sample *self);

/* Whether a row starts a section of a sample sheet, such as [Data]; and if so, its name. */
bool is_section(const cell_row *row, am_text *name);

static inline size_t sample_rows(const table_sample *self)
{
    return COUNT(self->rows, sample_row);
}

static inline const sample_row *sample_row_at(const table_sample *self, size_t row)
{
    return ITEMS(self->rows, sample_row) + row;
}

/* Empty past the row's end, and past the last row. */
sample_cell sample_cell_at(const table_sample *self, size_t row, size_t column);

void sample_free(table_sample *self);

#endif
