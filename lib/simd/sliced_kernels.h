/*
 * The kernels that scan *sliced* text. A block is cut into as many equal stretches as a vector has
 * bits: the lanes. A plane holds one bit for each letter, and its column j is a vector with that
 * bit for letter j of every lane. With vectors of 3 bits, and the plane of the letter A:
 *
 *     text      A C G A   T A A C   G G T A
 *               lane 0    lane 1    lane 2
 *
 *     column    0 1 2 3   4 5
 *     lane 0    1 0 0 1   0 1      Columns 4 and 5 repeat the start of the next lane,
 *     lane 1    0 1 1 0   0 0      so that a match can run on past the end of its own.
 *     lane 2    0 0 0 1   . .
 *
 * So the next letter is the next vector in memory, and one logic instruction advances a comparison
 * or a DP cell at up to 512 places in the text. Slicing writes four *code planes*, one for each bit
 * of a letter's code, and the plane of any set of letters is derived from those. Kernels work on a
 * *tile* of adjacent columns at a time, which they keep in registers.
 */
#ifndef AM_SIMD_SLICED_KERNELS_H
#define AM_SIMD_SLICED_KERNELS_H

#include "base/cancel.h"
#include "base/candidate_ends.h"

enum {
    AM_CODE_PLANES = 4,  /* slicing keeps 4 bits of each letter */
    AM_TILE = 8,         /* kernels may read this many columns past those they need */
    AM_COUNTER_BITS = 24 /* enough for any distance */
};

/* Text that will be searched next. A pass fetches some as it goes, so that memory is busy
 * while the processor computes. */
typedef struct {
    const uint8_t *next;
    size_t lines;
} am_ahead;

typedef struct {
    uint8_t *planes;
    size_t stride;      /* bytes from one plane to the next */
    size_t lane_length; /* letters in a lane: a multiple of the vector's bytes */
    size_t columns;     /* in each plane; those past lane_length repeat the next lane's start */
    size_t fetched;     /* letters at the start that were fetched ahead */
    am_ahead *ahead;
} am_sliced;

/* A plane to compute from the code planes: set where the code is in `codes`, or is not. */
typedef struct {
    uint32_t plane;
    uint16_t codes;
    bool inverted;
} am_derivation;

/* One pass over sliced text. A hit at text position p marks the ends p + first to p + last. */
typedef struct {
    const am_sliced *sliced;
    const size_t *rows; /* for each pattern letter, the byte offset of the plane where it matches */
    size_t row_count;
    uint32_t k;
    am_candidate_ends *candidates;
    int64_t first, last;
    void *state;    /* edit: 2 vectors for each row */
    bool backwards; /* edit: the text is read from right to left, and hits are where the rows start
                     */
    /* A hit counts only where these are set as well. Each offset includes its column. */
    const size_t *guards;
    size_t guard_count;
    const atomic_bool *cancelled; /* or NULL */
} am_pass;

/* Tuples that lie one after another in a pass's rows. */
typedef struct {
    const uint32_t *sizes;
    size_t count;
} am_tuple_family;

/* Writes the first lane_length columns of the code planes. `codes` goes by a letter's low 5
 * bits. `scratch` holds am_slice_scratch() bytes. */
typedef void am_slice_kernel(const uint8_t *text, size_t length, const uint8_t codes[32],
                             const am_sliced *sliced, void *scratch);
/* Writes the remaining columns of the code planes. */
typedef void am_extend_kernel(const am_sliced *sliced);
typedef void am_derive_kernel(const am_sliced *sliced, const am_derivation *derivations,
                              size_t count);

/* These three stop early when the candidates' budget is spent, or the search is cancelled. */

/* Hits where the rows end within k edits. Needs row_count + k extra columns. */
typedef void am_scan_edit_kernel(const am_pass *pass);
/* Hits where the rows start with at most k of them unmatched. Each row's offset includes its
 * column, and row_count is a multiple of 8. */
typedef void am_scan_hamming_kernel(const am_pass *pass);
/* Hits where every family has a tuple whose rows all match. Offsets as for scan_hamming. */
typedef void am_find_tuples_kernel(const am_pass *pass, const am_tuple_family *families,
                                   size_t count);

#endif
