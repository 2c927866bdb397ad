/*
 * A needle says which features it has, and each fast path which of them it supports. So a path
 * declines a rule that it has never heard of, and the general path serves that instead.
 */
#ifndef AM_PATTERN_FEATURES_H
#define AM_PATTERN_FEATURES_H

#include <stdbool.h>
#include <stdint.h>

enum {
    AM_HAS_EXACT_ENDS = 1 << 0,
    AM_HAS_LIMITS = 1 << 1, /* it may have gaps, but not every mix of k edits */
    AM_HAS_ANCHOR = 1 << 2,
    AM_HAS_SLICE = 1 << 3,
    AM_HAS_OVERHANG = 1 << 4,
    AM_HAS_CODONS = 1 << 5,
    AM_HAS_ANY_AMBIGUITY = 1 << 6,
    AM_ALL_FEATURES = (1 << 12) - 1,

    /* A match depends on where in its record it lies. */
    AM_PLACE_FEATURES = AM_HAS_ANCHOR | AM_HAS_SLICE | AM_HAS_OVERHANG
};

/* A path's own bit among a needle's features turns that path off. Tests and `bench/run paths` set
 * those, to compare its rows and its time with the general path's. */
typedef enum {
    AM_SHORT_TEXT_PATH = 1 << 12,
    AM_PATTERN_LANES_PATH = 1 << 13,
    AM_UNPLANNED_PATH = 1 << 14,
    AM_PIECE_CHECK_PATH = 1 << 15,
    AM_GATHER_PATH = 1 << 16,
    AM_ANCHORED_TABLE_PATH = 1 << 17,
    AM_BAND_CHECK_PATH = 1 << 18,
    AM_FLANK_PATH = 1 << 19,
    AM_LANE_VERIFY_PATH = 1 << 20,
    AM_UNLIMITED_PATH = 1 << 21,
    AM_LANE_TRACE_PATH = 1 << 22,
    AM_STOPS_PATH = 1 << 23,
    AM_STRIPES_PATH = 1 << 24,
    AM_LAST_PATH = AM_STRIPES_PATH
} am_fast_path;

/* A filter supports all features, since no rule gives a whole match that the plain distance lacks.
 */
static inline bool am_may_take(am_fast_path path, uint32_t supported, uint32_t features)
{
    return !(features & ((AM_ALL_FEATURES & ~supported) | path));
}

#endif
