/*
 * The ends that a strategy wants verified in one block. A bitmap takes them in any order and in
 * bounded memory, and gives them back sorted and merged.
 */
#ifndef AM_BASE_CANDIDATE_ENDS_H
#define AM_BASE_CANDIDATE_ENDS_H

#include "base/array.h"

#include <float.h>

/* Ends from `first` to `last`, both included. */
typedef struct {
    uint32_t first, last;
} am_range;

typedef AM_ARRAY(am_range) am_ranges;

typedef struct {
    am_uint64s bits;     /* a bit for each end; all clear between uses */
    am_uint64s summary;  /* a bit for each word of `bits` that is not zero */
    int64_t first, last; /* ends outside these are dropped */
    uint64_t count;      /* of the calls that marked something */
    uint64_t top; /* a bit for each run of 2^top_shift words of the summary that has a mark */
    unsigned top_shift;
    /* What verifying the candidates will take, in nanoseconds: so much for each mark, for each new
     * end, and for each separate range. A strategy may add work of its own that grows on repeats.
     */
    double spent, mark_ns, end_ns, range_ns, budget;
} am_candidate_ends;

/* Readies the set for a block whose ends of interest are `ends`. */
bool am_candidates_open(am_candidate_ends *candidates, am_range ends);
void am_candidates_free(am_candidate_ends *candidates);

/* Marks `first` to `last`, both included. False once the budget is spent: the caller may give up.
 */
bool am_candidates_add(am_candidate_ends *candidates, int64_t first, int64_t last);

static inline bool am_candidates_overspent(const am_candidate_ends *candidates)
{
    return candidates->spent > candidates->budget;
}

void am_candidates_clear(am_candidate_ends *candidates);

/* Moves the candidates into `ranges`, joining those that are at most `gap` ends apart. */
bool am_candidates_take(am_candidate_ends *candidates, uint32_t gap, am_ranges *ranges);

#endif
