/* The distances in many narrow ranges of one short needle, with a range in each lane. */
#ifndef AM_VERIFY_LANE_VERIFY_H
#define AM_VERIFY_LANE_VERIFY_H

#include "verify/verify.h"

/* Takes the needle's first 32 symbols. Of the bytes from `first` to `stop`, which are multiples of
 * 32, those that have the same low 5 bits match whatever one of them does. */
void am_lane_pattern_init(am_lane_pattern *pattern, const am_needle *needle, size_t first,
                          size_t stop);

typedef struct {
    const am_kernels *kernels;
    const am_needle *needle;
    am_span text;
    const am_range *ranges;
    size_t count; /* 0 if lanes do not serve */

    am_lane_pattern pattern;
    size_t first, stop; /* the ranges in the lanes */
    size_t length;      /* of their stretches */
    uint32_t measured;  /* a bit for each lane */
    int32_t excess[AM_MEASURED_ENDS][AM_WORD_LANES];
} am_lane_verifier;

/* The ranges are sorted, and count from the text's start. */
void am_lane_verifier_start(am_lane_verifier *self, const am_kernels *kernels,
                            const am_needle *needle, am_span text, const am_range *ranges,
                            size_t count);

/* Whether it knows the distances in range `number`, whose record has `before` letters up to the
 * range's last end. The numbers rise from call to call. */
bool am_lanes_know(am_lane_verifier *self, size_t number, size_t before);

/* As am_verify(), for such a range, with `before` as its last end. */
bool am_lanes_verify(const am_lane_verifier *self, size_t number, size_t before, am_ends *ends);

#endif
