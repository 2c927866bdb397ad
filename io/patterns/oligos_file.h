/* The barcodes of mothur's oligos file, each of whose lines starts with a word that tells its kind.
 */
#ifndef IO_OLIGOS_FILE_H
#define IO_OLIGOS_FILE_H

#include "texts/stream.h"

/* Whether the text ahead is such a file, and has barcodes. Consumes nothing. */
bool is_oligos_file(stream *from);

typedef struct {
    am_text name;
    am_text barcodes[2]; /* for the read and its mate; empty if there is none */
} oligos_line;

typedef enum { LINE_OF_BARCODES, LINE_OF_OTHER_OLIGOS, LINE_UNKNOWN } oligos_line_kind;

/* It fills `read` for the first kind alone. */
oligos_line_kind read_oligos_line(am_text line, oligos_line *read);

#endif
