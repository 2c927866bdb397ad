/* The chosen ends of one block, before they are traced. */
#ifndef AM_SEARCH_HITS_H
#define AM_SEARCH_HITS_H

#include "core/memory.h"

typedef struct {
    uint32_t end, variant, distance, segment;
} am_hit;

/* Sorts by end and keeps the order of equals. `spare` is scratch. False: out of memory. */
bool am_hits_sort(am_buffer *hits, am_buffer *spare);

#endif
