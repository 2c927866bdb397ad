/* What the headers of reads tell: which are mates, and their barcodes. */
#ifndef TOOLS_HEADERS_H
#define TOOLS_HEADERS_H

#include <approxmatch.h>
#include <stdbool.h>

/* Whether two names are of one fragment: the same, or so but for a read's number, as in /1 and /3.
 * With `in_order`, both have a number or neither has, and the first has the lower. */
bool are_mates(am_text one, am_text other, bool in_order);

/* Without that number and what follows it, if it has one. */
am_text fragment_name(am_text name);

/* Finds the one or two barcodes of `1:N:0:ACGT+TTGA`, `name#ACGT/1` or `BC:Z:ACGT-TTGA`, and
 * returns their number. One that is absent is left empty. */
size_t barcodes_in_header(am_text header, am_text barcodes[2]);

#endif
