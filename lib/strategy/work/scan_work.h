/* What a strategy for scans works with. It sees a block as one text, even where that is several
 * records end to end: a match across two is only a false candidate. */
#ifndef AM_STRATEGY_WORK_SCAN_WORK_H
#define AM_STRATEGY_WORK_SCAN_WORK_H

#include "strategy/algorithms.h"
#include "strategy/costs.h"

/* What one thread has learnt about one needle's filter from the blocks so far. */
typedef struct {
    int32_t extra_rows; /* scan: rows beyond its estimate */
    uint8_t rest;       /* blocks to go before the filter is tried again */
    uint8_t failures;   /* times in a row that it did not pay */
} am_filter_history;

typedef struct {
    uint32_t needle;
    int32_t first, last; /* ends */
    uint32_t padding;    /* for AM_SORT_QUADS() */
} am_set_candidate;

/* What the filters that serve many needles at once have found. */
typedef struct {
    AM_ARRAY(am_set_candidate) list, spare;
    size_t limit;         /* on the list's length */
    double spent, budget; /* nanoseconds */
    bool failed;          /* out of memory */
} am_set_candidates;

static inline void am_set_candidates_add(am_set_candidates *found, uint32_t needle, int64_t first,
                                         int64_t last)
{
    found->failed |=
        !AM_APPEND(found->list, (am_set_candidate){needle, (int32_t)first, (int32_t)last, 0});
}

static inline bool am_set_filter_may_go_on(const am_set_candidates *found)
{
    return !found->failed && found->spent <= found->budget && found->list.count <= found->limit;
}

/* The exact samples so far of the sequence of samples that starts with sample `sequence`. */
typedef struct {
    uint32_t sequence, count;
} am_sample_counter;

/* The longest word of the pattern that starts at a letter of the text, and its node. */
typedef struct {
    uint32_t length, node;
} am_statistic;

/* Memory that the strategies keep from block to block, so that a warm matcher allocates nothing. */
#define AM_SCAN_STORAGE(X)                                                                         \
    X(size_t, plane_offsets)              /* scan and the tuple filters */                         \
    X(uint8_t, lane_state)                /* scan and gather */                                    \
    X(uint8_t, packed_text)               /* tables, and gather */                                 \
    X(uint16_t, lane_hits)                /* patterns in lanes */                                  \
    X(am_sample_counter, sample_counters) /* leq */                                                \
    X(uint64_t, zone_sums)                /* laq */                                                \
    X(uint32_t, offset_sums)              /* laq-regions */                                        \
    X(int32_t, unshared_copies)           /* composition */                                        \
    X(uint32_t, recent_tuples)            /* composition */                                        \
    X(uint8_t, frames)                    /* let, translated */                                    \
    X(bool, is_suffix)                    /* exact */                                              \
    X(am_statistic, statistics)           /* landau-vishkin */                                     \
    X(int32_t, wave)                      /* landau-vishkin */                                     \
    X(uint32_t, column)                   /* dp */

/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define AM_DECLARE_STORAGE(type, name) AM_ARRAY(type) name;

/* One thread's view of a block. */
struct am_scan_work {
    const am_plan_context *context;
    am_span text;
    am_candidate_ends candidates;
    am_set_candidates set_candidates;
    am_planes planes;
    bool is_packed;             /* `packed_text` has this text */
    am_filter_history *history; /* of the needle in hand */
    bool is_screened;           /* its filter has told all that the screen could */
    am_verifier verifier;
    uint64_t inspected; /* letters read */

    /* For a strategy that filters and verifies parts of the pattern on its own. */
    am_candidate_ends partial_ends;
    am_ranges partial_ranges;
    am_ends verified_ends;

    am_uint32s jump_starts; /* of let */

    AM_SCAN_STORAGE(AM_DECLARE_STORAGE)
};

void am_scan_work_attach(am_scan_work *work, const am_plan_context *context);
void am_scan_work_release(am_scan_work *work);

enum { AM_PACKED_MARGIN = 96 };

/* The text, which is DNA, in two bits a letter, with AM_PACKED_MARGIN letters on either
 * side. An ambiguity code becomes one of its bases. NULL: out of memory. */
const uint8_t *am_scan_work_packed(am_scan_work *work);

/* The scan's filter, for a needle that has no tables. */
bool am_scan_unprepared(const am_needle *needle, am_scan_work *work);

/* Leaves the whole block to verification. */
static inline void am_mark_everything(am_scan_work *work)
{
    am_candidates_add(&work->candidates, 1, (int64_t)work->text.length);
}

#endif
