/* A strategy for an index names the ends in one segment where one pattern may match. */
#ifndef AM_STRATEGY_INDEXED_H
#define AM_STRATEGY_INDEXED_H

#include "core/rows.h"
#include "qgram/index.h"
#include "qgram/packed_check.h"

/* Ends from `first` to `last`, both included, in the segment's text. */
typedef struct {
    uint64_t first, last;
} am_window;

/* One thread's look-up of one variant in one segment. */
typedef struct {
    const am_index *index;
    const am_stored_segment *segment;
    const am_variant *variant;
    am_stored_pattern pattern;
    am_buffer storage;
    am_buffer keys;    /* uint64_t, by the q-gram's place in the pattern */
    am_buffer lists;   /* am_list, by place, then by table */
    am_buffer weights; /* uint64_t, by place: the items in its lists */
    am_buffer scratch[3];
    am_buffer windows; /* the result, in any order */
    double budget;     /* nanoseconds; a strategy that would need more gives up */
    am_counts *counts;
} am_probe;

typedef enum { AM_PROBED, AM_PROBE_TOO_COSTLY, AM_PROBE_FAILED } am_probed;

typedef struct {
    const char *name, *summary;
    const char *(*declines)(const am_index *index, const am_variant *variant);
    /* Runs after am_probe_look_up(). */
    am_probed (*filter)(am_probe *probe);
} am_index_strategy;

extern const am_index_strategy am_strategy_sleq, am_strategy_home_sets;
enum { AM_INDEX_STRATEGIES = 2 };

const am_index_strategy *am_index_strategy_at(size_t number);
const am_index_strategy *am_index_strategy_named(const char *name);

/* What both decline: the q-grams of a text letter that matches several are not stored. */
const char *am_ambiguity_declines(const am_index *index, const am_variant *variant);

/* These three return false if memory runs out. */
bool am_probe_set_variant(am_probe *probe, const am_variant *variant);
bool am_probe_look_up(am_probe *probe, const am_stored_segment *segment);

/* Adds the ends for the pattern's start on diagonals `first` to `last`, if any lie in the text. */
bool am_probe_add(am_probe *probe, int64_t first, int64_t last);

/* Drops the windows that the packed text rules out. */
void am_probe_weed(am_probe *probe);

/* What a candidate costs to rule out, and an item of a list to count, in nanoseconds. */
double am_probe_candidate_ns(const am_probe *probe);
#define AM_ITEM_NS 3.0

/* Takes from the budget. False if it does not reach. */
static inline bool am_probe_spend(am_probe *probe, double ns)
{
    return (probe->budget -= ns) >= 0;
}

void am_probe_release(am_probe *probe);

#endif
