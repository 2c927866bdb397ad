/*
 * The direct path for a search that is one short text, as a call for each read is. It takes no
 * plan, blocks or threads: a kernel screens the text for the needles' last letters, and what passes
 * is verified.
 */
#ifndef AM_SCAN_SHORT_TEXT_H
#define AM_SCAN_SHORT_TEXT_H

#include "scan/hits.h"
#include "simd/kernels.h"

typedef struct {
    const am_query *query;
    uint32_t want;
    am_short_search task; /* has no rows until it is first needed */
    am_bytes tables;
    am_ranges ends; /* by needle */
    am_hit_chooser chooser;
    am_verifier verifier;
    am_hits hits;
    am_rows rows;
} am_short_path;

/* False if it does not serve these patterns or options. */
bool am_short_path_init(am_short_path *path, const am_query *query,
                        const am_matcher_options *options);

/* If the input is a whole search that suits it, uses that up and sets `*rows`. False: out of
 * memory. */
bool am_short_path_try(am_short_path *path, am_input *input, am_rows **rows);

void am_short_path_release(am_short_path *path);

#endif
