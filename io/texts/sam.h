/* SAM as reads: each once, as it was sequenced. */
#ifndef IO_SAM_H
#define IO_SAM_H

#include "texts/parser.h"

bool is_sam_header(am_text line);

/* The line may be cut off after its first nine fields. */
bool is_sam_alignment(am_text line);

/* Adds the next read, whole, as a record. False at the end. */
bool sam_read_record(parser *self, parsed *into);

#endif
