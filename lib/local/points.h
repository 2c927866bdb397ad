/*
 * Verifies boxes, each point once, and hands on the points that match.
 *
 * Without gaps, a count of mismatches slides along each diagonal. With gaps, the diagonals are
 * taken in strips of 64: the boxes of a strip are merged into a mask of lanes for each window, and
 * a window is verified once for all its lanes. Windows that match exactly need no table at all.
 */
#ifndef AM_LOCAL_POINTS_H
#define AM_LOCAL_POINTS_H

#include "pipeline/cutter.h"
#include "strategy/work/window_work.h"

/* `count` points that follow each other along a diagonal and have one distance. */
typedef struct {
    size_t needle, part;
    uint32_t window, end; /* of the first: among all needles, and in the block */
    uint32_t count, distance;
    uint32_t lane;  /* below AM_STRIP. The points of a diagonal come in order, in one lane. */
    bool is_lowest; /* no adjacent end of the same window costs less */
} am_points;

enum { AM_STRIP = 64 };

/* What the boxes of a strip say of one window. */
typedef struct {
    uint64_t lanes;
    int32_t seed; /* the lane of its seeds if they all have the same, or AM_NO_SEED */
} am_coverage;

typedef struct {
    AM_ARRAY(am_coverage) coverage;
    am_ends ends;
} am_point_storage;

typedef struct {
    am_point_storage *storage;
    const am_block *block;
    size_t origin; /* of the work's text in the block */
    /* False stops the verification. */
    bool (*take)(void *context, const am_points *points);
    void *context;
    uint64_t verified; /* grows by the windows that were verified */
} am_point_sink;

/* False if the sink said so, if the search is cancelled or, with work->failed, if memory ran out.
 */
bool am_verify_boxes(am_window_work *work, am_point_sink *sink);

/* The needle that has a position of the joined symbols. */
size_t am_needle_at(const am_query *query, size_t position);

static inline size_t am_needle_offset(const am_query *query, size_t needle)
{
    return (size_t)(query->needles[needle].symbols - query->symbols);
}

#endif
