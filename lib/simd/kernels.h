/* The vector kernels. Each is written once over vector.h and compiled for every instruction set. */
#ifndef AM_SIMD_KERNELS_H
#define AM_SIMD_KERNELS_H

#include "approxmatch.h"
#include "simd/letter_kernels.h"
#include "simd/packed_kernels.h"
#include "simd/sliced_kernels.h"

/* Each kernel, and who calls it. The tests do not link without a trial for each. */
/* clang-format off */
#define AM_KERNELS(X) \
    X(slice)            /* simd/planes.c */ \
    X(extend)           /* simd/planes.c */ \
    X(derive)           /* simd/planes.c */ \
    X(scan_edit)        /* strategy/own/scan.c */ \
    X(scan_hamming)     /* strategy/own/scan.c */ \
    X(find_tuples)      /* strategy/pevzner_waterman/tuple_filter.c */ \
    X(measure)          /* verify/lane_verify.c */ \
    X(advance_stripe)   /* verify/stripes.c */ \
    X(trace_lanes)      /* verify/lane_trace.c */ \
    X(screen_patterns)  /* strategy/own/pattern_lanes.c */ \
    X(screen_short)     /* scan/short_text.c */ \
    X(screen_short_set) /* scan/short_text.c */ \
    X(screen_flanks)    /* strategy/pevzner_waterman/seeds.c */ \
    X(count_diagonals)  /* strategy/crochemore_iliopoulos_pissis/bit_vector.c */ \
    X(pack)             /* strategy/work/scan_work.c */ \
    X(sift)             /* strategy/own/piece_lookup.c */ \
    X(check_pieces)     /* strategy/own/piece_checks.c */ \
    X(check_signatures) /* strategy/own/letter_lookup.c */ \
    X(check_gathered)   /* strategy/own/gather_filter.c */ \
    X(check_bands)      /* verify/band_check.c */ \
    X(check_overlaps)   /* overlap/lanes.c */
/* clang-format on */

#define AM_KERNEL_FIELD(name) am_##name##_kernel *(name);

typedef struct {
    uint32_t isa;
    uint32_t bytes; /* in a vector */
    AM_KERNELS(AM_KERNEL_FIELD)
} am_kernels;

static inline size_t am_band_scratch(const am_kernels *kernels, size_t length, size_t drift)
{
    return (4 * am_band_columns(length, drift) + 3 * (2 * drift + 2)) * kernels->bytes;
}

static inline size_t am_gathered_scratch(const am_kernels *kernels)
{
    return (size_t)AM_GATHERED_VECTORS * AM_GATHERED_PLANES * kernels->bytes;
}

static inline size_t am_overlap_scratch(const am_kernels *kernels, const am_overlap_bands *task)
{
    return 8 * am_overlap_columns(task) * kernels->bytes;
}

static inline size_t am_slice_scratch(const am_kernels *kernels, size_t lane_length)
{
    return (AM_CODE_PLANES * lane_length + kernels->bytes) * kernels->bytes;
}

/* The kernels for an AM_ISA_ value, or NULL if this build or this processor lacks them. */
const am_kernels *am_kernels_for(uint32_t isa);

const char *am_isa_name(uint32_t isa);

#endif
