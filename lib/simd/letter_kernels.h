/* The kernels that read letters as they are, where there are too few to be worth slicing. */
#ifndef AM_SIMD_LETTER_KERNELS_H
#define AM_SIMD_LETTER_KERNELS_H

#include "base/cancel.h"
#include "base/candidate_ends.h"

enum { AM_WORD_LANES = 16 }; /* stretches or patterns in one call, each in 32 bits */

/* Up to 32 pattern letters, against which stretches of text are checked. */
typedef struct {
    uint32_t matches[32]; /* by a letter's low 5 bits: the rows that match, the last in bit 31 */
    uint32_t rows, k;
} am_lane_pattern;

/* Patterns of up to 32 rows, one in each lane, laid out as in am_lane_pattern. */
typedef struct {
    uint32_t matches[32][AM_WORD_LANES];
    uint32_t rows[AM_WORD_LANES];   /* a bit for each */
    uint32_t excess[AM_WORD_LANES]; /* their number less k + 1 */
} am_lane_patterns;

enum { AM_LANE_CHUNK = 16, AM_MEASURED_ENDS = 8, AM_TRACE_LANES = 16, AM_MAX_LANE_EDITS = 15 };

/* Matches of DNA in 32 letters at most. Bases are in the order A, C, T, G of their two bits. */
typedef struct {
    uint32_t low[AM_TRACE_LANES], high[AM_TRACE_LANES]; /* of the letters, the last in bit 0 */
    uint32_t rows_of[4][AM_TRACE_LANES];                /* by base, the last row in bit 31 */
    uint32_t rows[AM_TRACE_LANES];                      /* a bit for each, the last in bit 0 */
    uint32_t count, edits;

    /* The results. Diagonal g is at AM_MAX_LANE_EDITS + 1 + g, and one that a wavefront lacks but
     * the next has, has all rows left. */
    uint32_t mismatches[AM_TRACE_LANES]; /* on diagonal 0 */
    uint32_t left[AM_MAX_LANE_EDITS + 1][2 * AM_MAX_LANE_EDITS + 3]
                 [AM_TRACE_LANES]; /* by wavefront */
    uint32_t through[AM_MAX_LANE_EDITS + 1]
                    [AM_TRACE_LANES]; /* wavefront d: bit d - g, if none is left */
} am_lane_traces;

/* Adjacent diagonals of a pattern against a text, one in each byte of a vector. */
typedef struct {
    const uint8_t *symbols; /* row i compares symbol i ... */
    const uint8_t *codes;   /* ... with code i + lane */
    size_t rows;
    const uint8_t (*mismatches)[32]; /* 0 or 1, by symbol and code; NULL compares for equality */
    uint32_t window, k;
    void *ring; /* `window` vectors */
} am_diagonals;

enum { AM_DIAGONAL_CHUNK = 64 };

enum { AM_MAX_FLANK_ERRORS = 8, AM_FLANK_LANES = 16 };

/* The 32 letters on either side of many copies of a seed, against those of one more copy. The four
 * planes are two bits of the letters ahead and two of those behind, the nearest in bit 0. */
typedef struct {
    const uint32_t *planes[4]; /* by copy; AM_FLANK_LANES more are read */
    uint64_t text[4];          /* these start AM_MAX_FLANK_ERRORS letters within the seed */
    uint32_t k, drift;
    uint32_t needed; /* letters on both sides together */
} am_flanks;

enum { AM_MAX_SHORT_TEXT = 2048, AM_MAX_SHORT_ROWS = 24, AM_MAX_SHORT_ERRORS = 7, AM_CLASSES = 4 };

/* The last letters of some needles against one short text, whose letters are folded to four
 * classes. The text is not read past its end. */
typedef struct {
    const uint8_t *text;
    size_t length;
    uint8_t classes[32]; /* by a letter's low 5 bits: its class, in the top two bits */
    uint32_t rows, k;
    size_t count;
    /* For a few needles: by needle and row, a bit for each class that matches. */
    const uint8_t *sets;
    /* For a set, in groups of half a vector's bits: by group, by the classes of two letters and by
     * row, a vector whose halves have the needles that match the one and the other. */
    const uint8_t *pairs;
} am_short_search;

/* For the first `count` stretches, the last row's value less k + 1 at the last letters,
 * backwards. Returns a bit for each stretch whose letters all lie from '@' to 127. */
typedef uint32_t am_measure_kernel(const am_lane_pattern *pattern, const uint8_t *text,
                                   const int32_t starts[AM_WORD_LANES], size_t count, size_t length,
                                   int32_t excess[AM_MEASURED_ENDS][AM_WORD_LANES]);

typedef void am_trace_lanes_kernel(am_lane_traces *task);

/* For each chunk of the text, a bit for each pattern that ends within k in it. */
typedef void am_screen_patterns_kernel(const am_lane_patterns *patterns, const uint8_t *text,
                                       size_t length, uint16_t *hits);

/* For each chunk of rows, a bit for each lane where a window within k ends in that chunk. Rows
 * before the first count as mismatches. */
typedef void am_count_diagonals_kernel(const am_diagonals *task, uint64_t *hits);

/* A bit for each of up to 64 copies whose flanks may align so many letters within k errors. */
typedef uint64_t am_screen_flanks_kernel(const am_flanks *task, size_t first, size_t count);

/* These two widen each needle's range to the ends at which its rows are within k edits. */
typedef void am_screen_short_kernel(const am_short_search *task, am_range *ends);
typedef void am_screen_short_set_kernel(const am_short_search *task, am_range *ends);

enum {
    AM_STRIPE_WORDS = 8,
    AM_STRIPE_ROWS = 64 * AM_STRIPE_WORDS,
    AM_STRIPE_LAG = AM_STRIPE_WORDS - 1 /* the columns by which its last word trails its first */
};

/* How a row of a DP table changes from one column to the next. 0 is no change. */
enum { AM_RISES = 1, AM_FALLS = 2 };

/* By word, the steps that a trace takes from each cell: X with both bits, I with only the first, D
 * with only the second, and = with neither. Word w is at am_stripe_slot(w). */
typedef uint64_t am_stripe_steps[2][AM_STRIPE_WORDS];

static inline size_t am_stripe_slot(size_t word)
{
    return word % 2 * (AM_STRIPE_WORDS / 2) + word / 2;
}

/* Some columns of AM_STRIPE_ROWS rows of a DP table. The column before them rises in each row. */
typedef struct {
    const uint64_t (*masks)[AM_STRIPE_WORDS]; /* by code: the rows that match it */
    /* By column. AM_STRIPE_LAG more are read on each side, and those before have to be a code
     * whose mask is the padding: the rows at the top that only pass the row above on. */
    const uint16_t *codes;
    uint8_t
        *changes; /* by column: of the row above, and then of the last. As many more are read. */
    size_t columns;
    am_stripe_steps *steps; /* NULL, or by column plus word */
} am_stripe;

/* Returns by how much the last row changes in all. */
typedef int64_t am_advance_stripe_kernel(const am_stripe *stripe);

#endif
