/*
 * Reads patterns from a list or a table. Its first rows tell the delimiter, the columns, and which
 * rows are a title and a header. A row is never skipped in silence if it might hold a pattern.
 */
#ifndef TOOLS_TABLE_H
#define TOOLS_TABLE_H

#include "input/cells.h"
#include "input/stream.h"

#define NO_COLUMN SIZE_MAX

typedef struct {
    stream *from;
    uint32_t alphabet;
    char delimiter;
    size_t name_column, pattern_column;
    uint64_t first_line; /* of the first pattern */
    cell_row row;
    buffer line, letters;
} table_reader;

typedef struct {
    am_text name, pattern;
    uint64_t line;
} table_entry;

void table_open(table_reader *self, stream *from, uint32_t alphabet);

/* The next entry, which lasts until the next call. False at the end. */
bool table_next(table_reader *self, table_entry *entry);

void table_close(table_reader *self);

#endif
