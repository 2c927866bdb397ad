/* The chosen ends of one block, before they are traced. */
#ifndef AM_SEARCH_HITS_H
#define AM_SEARCH_HITS_H

#include "core/blocks.h"
#include "core/sort.h"
#include "verify/verify.h"

typedef struct {
    uint32_t end, variant, distance, segment;
} am_hit;

_Static_assert(sizeof(am_hit) == 16, "am_sort_quads() sorts them");

static inline bool am_add_hit_row(am_verifier *verifier, const am_variant *variant,
                                  const am_block *block, am_hit hit, uint32_t want, am_rows *rows)
{
    const am_segment *segment = (const am_segment *)block->segments.data + hit.segment;
    return am_add_row(verifier, variant, (am_span){block->text + segment->offset, segment->length},
                      (am_end){hit.end - segment->offset, hit.distance}, segment->record,
                      segment->position, want, rows);
}

#endif
