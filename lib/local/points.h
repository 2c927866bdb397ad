/* Verifies boxes, each point once, and hands on the points that match. */
#ifndef AM_LOCAL_POINTS_H
#define AM_LOCAL_POINTS_H

#include "core/blocks.h"
#include "local/local.h"

/* `count` points that follow each other along a diagonal and have one distance. */
typedef struct {
    size_t variant, segment;
    uint32_t window, end; /* of the first: among all variants, and in the block */
    uint32_t count, distance;
    uint32_t lane;  /* below AM_STRIP. The points of a diagonal come in order, in one lane. */
    bool is_lowest; /* no adjacent end of the same window costs less */
} am_points;

enum { AM_STRIP = 64 };

typedef struct {
    const am_block *block;
    size_t origin; /* of the work's text in the block */
    /* False stops the verification. */
    bool (*take)(void *context, const am_points *points);
    void *context;
    uint64_t verified; /* grows by the windows that were verified */
} am_point_sink;

/* False if the sink said so or, with work->failed, if memory ran out. */
bool am_verify_boxes(am_local_work *work, am_point_sink *sink);

/* The variant that has a position of the joined symbols. */
size_t am_variant_at(const am_query *query, size_t position);

static inline size_t am_variant_offset(const am_query *query, size_t variant)
{
    return (size_t)(query->variants[variant].symbols - query->symbols);
}

#endif
