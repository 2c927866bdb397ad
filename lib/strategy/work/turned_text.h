/* What an algorithm for records works with: the few letters of a record where a match may lie, as
 * codes, from the anchored end on, and turned to the strand of the query's first needles. */
#ifndef AM_STRATEGY_WORK_TURNED_TEXT_H
#define AM_STRATEGY_WORK_TURNED_TEXT_H

#include "hash/buckets.h"
#include "pattern/compact.h"
#include "strategy/algorithms.h"
#include "strategy/costs.h"

/* Nanoseconds: for a look-up, an item, a pattern that is verified, and a DP cell of a scan. */
static const double AM_RECORD_LOOKUP_NS = 12, AM_RECORD_ITEM_NS = 2, AM_RECORD_VERIFIED_NS = 120,
                    AM_RECORD_CELL_NS = 0.03;

enum { AM_TURNED_MARGIN = 32 };

struct am_turned_text {
    am_bytes storage;
    const uint8_t *codes; /* with a margin of zeros on either side */
    size_t length;
};

static inline size_t am_turned_length(const am_query *query)
{
    return query->rules.anchor ? query->longest + query->widest_drift
                               : (size_t)am_widest_slice(&query->rules);
}

/* `strand` is 0 for the query's first. False: out of memory. */
bool am_turn_text(const am_query *query, size_t strand, am_span text, am_turned_text *turned);

/* Adds the items of one pattern, which is turned as the text is. */
typedef void am_pattern_filer(const void *table, const am_needle *needle,
                              const am_turned_text *turned, am_bucket_filler *filler);

/* Builds the buckets from every pattern but the `left_out`, which are in order. False: the same. */
bool am_file_patterns(const am_query *query, am_uint32s left_out, am_pattern_filer *file,
                      const void *table, am_buckets *buckets);

#endif
