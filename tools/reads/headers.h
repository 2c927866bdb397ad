/* The barcodes in the headers of reads. */
#ifndef TOOLS_HEADERS_H
#define TOOLS_HEADERS_H

#include <approxmatch.h>
#include <stdbool.h>

/* Finds the one or two barcodes of `1:N:0:ACGT+TTGA`, `name#ACGT/1` or `BC:Z:ACGT-TTGA`, and
 * returns their number. One that is absent is left empty. */
size_t barcodes_in_header(am_text header, am_text barcodes[2]);

#endif
