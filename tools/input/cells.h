/* The cells of a line of a table, as spreadsheets save them, and the letters of a typed pattern. */
#ifndef TOOLS_CELLS_H
#define TOOLS_CELLS_H

#include "support/buffer.h"

#include <approxmatch.h>
#include <stdbool.h>

/* Further cells are ignored. */
enum { MAX_CELLS = 64 };

typedef struct {
    am_text cells[MAX_CELLS];
    size_t count;    /* up to the last cell that is not empty */
    size_t filled;   /* cells that are not empty */
    bool open_quote; /* the line ends inside quotes */
    buffer storage;
} cell_row;

/* Splits at `delimiter`, which may be 0 for none, and undoes quoting. With `trim`, blanks around a
 * cell go. The cells point into the row's own storage. */
void split_cells(cell_row *row, am_text line, char delimiter, bool trim);

am_text trim_blanks(am_text text);

/* Appends the letters of a dna or protein pattern, without blanks and the 5' and 3' around them. */
void append_bare_letters(buffer *letters, am_text typed);

#endif
