/* Which searches an index's q and step serve, and the choice of both. */
#ifndef AM_QGRAM_SHAPE_H
#define AM_QGRAM_SHAPE_H

#include "qgram/format.h"

/* SLEQ needs samples that do not overlap, so it takes every so many of the stored ones. */
static inline size_t am_sleq_step(size_t q, size_t step)
{
    return am_round_up(q, step);
}

/* A piece of a pattern this long is sure to hold a sample where it matches exactly. */
static inline size_t am_sure_length(size_t q, size_t step)
{
    return q + step - 1;
}

uint64_t am_shortest_indexed(size_t q, size_t step, uint64_t k, uint64_t drift);

/* Fills in q and step where they are 0. */
am_status am_choose_shape(am_index_options *options, am_error *error);

#endif
