/*
 * The reports that pick among rows. Rows come in *groups* that are judged on their own: those of a
 * record, of a pattern, of both, or of the whole search. Within a group, those with one *key*
 * compete by their rank, which for a whole match is its distance. A row waits until its group ends,
 * unless it is exact and nothing before it is still in doubt.
 */
#ifndef AM_PIPELINE_BEST_H
#define AM_PIPELINE_BEST_H

#include "pattern/query.h"
#include "pipeline/packed_rows.h"

typedef struct {
    uint64_t group; /* its number from 1, or 0 for none */
    uint32_t rank;
} am_least_rank;

typedef struct {
    uint32_t want;
    const am_query *query;
    bool first_only, groups_records, groups_patterns;
    enum { AM_KEY_NONE, AM_KEY_PATTERN, AM_KEY_RECORD } key;
    AM_ARRAY(am_least_rank) least; /* by key */
    uint64_t group, record;
    uint32_t pattern;

    const am_match *next; /* of the batch that was given */
    size_t left;
    uint64_t settled;

    am_packed_rows held;
    uint64_t oldest_record; /* of the first row that is held */
    size_t sift_at;         /* the number of held rows at which the beaten ones are dropped */
    am_packed_rows sifted;  /* the rows that a sifting has still to judge */
    bool group_has_ended;
    am_rows ready;
} am_best;

/* Starts a search. `records` is NULL for a scan, whose rows come by record, and otherwise has the
 * number of an index's. False: out of memory. */
bool am_best_start(am_best *best, const am_query *query, const uint64_t *records,
                   const am_matcher_options *options);

/* Borrows a batch for as long as am_best_is_busy(). No later one has a record below `settled`. */
void am_best_give(am_best *best, const am_match_list *matches, uint64_t settled);

static inline bool am_best_group_is_settled(const am_best *best)
{
    return best->settled > (best->groups_records ? best->record : UINT64_MAX - 1);
}

static inline bool am_best_is_busy(const am_best *best)
{
    return best->left || best->sifted.count || (best->held.count && am_best_group_is_settled(best));
}

static inline uint64_t am_best_oldest_record(const am_best *best)
{
    return best->held.count ? best->oldest_record : UINT64_MAX;
}

/* Leaves the next rows that are certain in best->ready. False: out of memory. */
bool am_best_next(am_best *best);

void am_best_release(am_best *best);

#endif
