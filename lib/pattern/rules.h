/* Where and how the patterns of a query may match; see doc/rules.md. */
#ifndef AM_PATTERN_RULES_H
#define AM_PATTERN_RULES_H

#include "approxmatch.h"
#include "base/numbers.h"
#include "pattern/features.h"

/* All are for the forward strand. */
typedef struct {
    uint32_t k;
    double error_rate;
    uint32_t exact_prefix, exact_suffix;
    uint32_t max_gaps, max_mismatches, max_insertions,
        max_deletions; /* UINT32_MAX for any number */
    int64_t within_start, within_stop;
    uint32_t anchor, overhang, min_overlap;
} am_rules;

/* Letters of a record. */
typedef struct {
    uint64_t first, stop;
} am_slice;

am_rules am_rules_of(const am_pattern_options *options);
uint32_t am_features_of(const am_pattern_options *options);

static inline uint32_t am_ends_on_strand(uint32_t ends, uint32_t strand)
{
    return strand == AM_STRAND_FORWARD || ends % AM_AT_BOTH == 0 ? ends : ends ^ AM_AT_BOTH;
}

static inline am_slice am_slice_of(const am_rules *rules, uint32_t strand, uint64_t length)
{
    int64_t start = rules->within_start, stop = rules->within_stop;
    am_slice slice = {
        start < 0 ? am_sub_saturated(length, -(uint64_t)start) : am_min((uint64_t)start, length),
        stop <= 0 ? am_sub_saturated(length, -(uint64_t)stop) : am_min((uint64_t)stop, length)};
    slice.stop = am_max(slice.first, slice.stop);
    return strand == AM_STRAND_FORWARD ? slice
                                       : (am_slice){length - slice.stop, length - slice.first};
}

/* The part of the slice that a match of up to `longest` letters can lie in. */
am_slice am_letters_that_matter(const am_rules *rules, uint32_t strand, uint64_t length,
                                uint64_t longest);

/* The most letters that a slice can have, or UINT64_MAX. */
uint64_t am_widest_slice(const am_rules *rules);

/* How far from a record's end the slice of a strand may have a border that moves with that end. */
uint64_t am_slice_lookahead(const am_rules *rules, uint32_t strand);

#endif
