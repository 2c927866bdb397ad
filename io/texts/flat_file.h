/*
 * GenBank, EMBL and UniProt flat files. An entry starts with a LOCUS or ID line that names it, has
 * its letters after an ORIGIN or SQ line, and ends with "//".
 */
#ifndef IO_FLAT_FILE_H
#define IO_FLAT_FILE_H

#include "texts/parser.h"

/* Begins the next entry. False at the end. */
bool flat_start_record(parser *self);

/* Consumes some of the entry, and returns whether it has ended. */
bool flat_continue_record(parser *self, buffer *letters, const record *current);

#endif
