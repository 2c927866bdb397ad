/* The rows of a table as spreadsheets and editors save them, split into cells. */
#ifndef IO_CELLS_H
#define IO_CELLS_H

#include "common/text.h"
#include "texts/stream.h"

/* Room for the longest pattern with blanks between its letters, a name and notes. */
enum { MAX_ROW_BYTES = 4 << 20 };

typedef struct {
    uint32_t alphabet;
    char separator;    /* 0: a row is one cell. A blank stands for any run of blanks. */
    bool spaced_names; /* with a blank: all words before the first pattern are one cell */
} table_syntax;

typedef struct {
    buffer cells;  /* am_text, up to the last that is not empty. They point into `storage`. */
    size_t filled; /* cells that are not empty */
    uint64_t line;
    bool has_separator;
    bool is_comment;  /* its cells are without the # */
    bool is_numbered; /* it starts with # too, but as in #1 */
    buffer text, storage, scratch;
} cell_row;

typedef enum { ROW_READ, ROW_NONE, ROW_UNCLOSED, ROW_TOO_LONG } row_outcome;

/* Reads the next row that is not empty. Quotes may spread it over several lines. */
row_outcome read_row(stream *from, table_syntax syntax, cell_row *row);

static inline size_t cell_count(const cell_row *row)
{
    return COUNT(row->cells, am_text);
}

/* Empty past the row's end. */
static inline am_text cell_at(const cell_row *row, size_t column)
{
    return column < cell_count(row) ? ITEMS(row->cells, am_text)[column] : as_text("");
}

void row_free(cell_row *row);

#endif
