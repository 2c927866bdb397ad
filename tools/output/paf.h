#ifndef TOOLS_PAF_H
#define TOOLS_PAF_H

#include "output/report.h"

typedef struct {
    am_text name;
    uint64_t length, start, end; /* an UNKNOWN_LENGTH is written as SPOOL_BLANK */
} paf_side;

/* The twelve columns and the NM tag, and a tab. Without a CIGAR, which may be NULL, the alignment
 * is taken to be as long as its longer side. */
void put_paf_fields(buffer *out, paf_side query, const char *strand, paf_side target,
                    uint64_t differences, const char *cigar);

#endif
