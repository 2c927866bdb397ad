/*
 * The reports that pick among rows. Rows come in *groups* that are judged on their own: those of a
 * record, or in an index those of a pattern in a record. A row waits until its group ends, unless
 * it is exact and nothing before it is still in doubt.
 */
#ifndef AM_PIPELINE_BEST_H
#define AM_PIPELINE_BEST_H

#include "pipeline/packed_rows.h"

typedef struct {
    uint64_t group; /* its number from 1, or 0 for none */
    uint32_t distance;
} am_least_distance;

typedef struct {
    uint32_t want;
    bool first_only, by_pattern;
    AM_ARRAY(am_least_distance) least; /* by pattern */
    uint64_t group, record;
    uint32_t pattern;

    const am_match *next; /* of the batch that was given */
    size_t left;
    uint64_t settled;

    am_packed_rows held;
    size_t sift_at;        /* the number of held rows at which the beaten ones are dropped */
    am_packed_rows sifted; /* the rows that a sifting has still to judge */
    bool group_has_ended;
    am_rows ready;
} am_best;

/* Starts a search, whose rows come `by_pattern` or by record. False: out of memory. */
bool am_best_start(am_best *best, size_t patterns, bool by_pattern,
                   const am_matcher_options *options);

/* Borrows a batch for as long as am_best_is_busy(). No later one has a record below `settled`. */
void am_best_give(am_best *best, const am_match_list *matches, uint64_t settled);

static inline bool am_best_is_busy(const am_best *best)
{
    return best->left || best->sifted.count || (best->held.count && best->settled > best->record);
}

/* Leaves the next rows that are certain in best->ready. False: out of memory. */
bool am_best_next(am_best *best);

void am_best_release(am_best *best);

#endif
