/* The chosen ends of one block, before they are traced. */
#ifndef AM_SEARCH_HITS_H
#define AM_SEARCH_HITS_H

#include "core/blocks.h"
#include "verify/verify.h"

typedef struct {
    uint32_t end, variant, distance, segment;
} am_hit;

typedef enum { AM_BY_END, AM_BY_VARIANT } am_hit_key;

/* Keeps the order of equals. `spare` is scratch. False: out of memory. */
bool am_hits_sort(am_buffer *hits, am_buffer *spare, am_hit_key key);

static inline bool am_add_hit_row(am_verifier *verifier, const am_variant *variant,
                                  const am_block *block, am_hit hit, uint32_t want, am_rows *rows)
{
    const am_segment *segment = (const am_segment *)block->segments.data + hit.segment;
    return am_add_row(verifier, variant, (am_span){block->text + segment->offset, segment->length},
                      (am_end){hit.end - segment->offset, hit.distance}, segment->record,
                      segment->position, want, rows);
}

#endif
