/*
 * The vector kernels. Each is written once over vector.h and compiled for every instruction set.
 *
 * Most of them work on *sliced* text. A block is cut into as many equal stretches as a vector has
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
#ifndef AM_SIMD_KERNELS_H
#define AM_SIMD_KERNELS_H

#include "approxmatch.h"
#include "base/cancel.h"
#include "base/candidate_ends.h"

enum {
    AM_CODE_PLANES = 4,   /* slicing keeps 4 bits of each letter */
    AM_TILE = 8,          /* kernels may read this many columns past those they need */
    AM_COUNTER_BITS = 24, /* enough for any distance */
    AM_SCREEN_LANES = 16  /* stretches or patterns in one call of a screen */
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

/* Up to 32 pattern letters, against which stretches of text are checked. */
typedef struct {
    uint32_t matches[32]; /* by a letter's low 5 bits: the rows that match, the last in bit 31 */
    uint32_t rows, k;
} am_screen;

/* Patterns of up to 32 rows, one in each lane, laid out as in am_screen. */
typedef struct {
    uint32_t matches[32][AM_SCREEN_LANES];
    uint32_t rows[AM_SCREEN_LANES];   /* a bit for each */
    uint32_t excess[AM_SCREEN_LANES]; /* their number less k + 1 */
} am_lane_patterns;

enum { AM_LANE_CHUNK = 16, AM_MEASURED_ENDS = 8, AM_TRACE_LANES = 16, AM_MAX_LANE_EDITS = 15 };

/* Matches of DNA in 32 letters at most. Bases are in the order A, C, T, G of their two bits. */
typedef struct {
    uint32_t low[AM_TRACE_LANES], high[AM_TRACE_LANES]; /* of the letters, the last in bit 0 */
    uint32_t rows_of[4][AM_TRACE_LANES];                /* by base, the last row in bit 31 */
    uint32_t rows[AM_TRACE_LANES];                      /* a bit for each, the last in bit 0 */
    uint32_t count, edits;

    /* The results. Diagonal g is at AM_MAX_LANE_EDITS + 1 + g, and one that a wave lacks but the
     * next has, has all rows left. */
    uint32_t mismatches[AM_TRACE_LANES]; /* on diagonal 0 */
    uint32_t left[AM_MAX_LANE_EDITS + 1][2 * AM_MAX_LANE_EDITS + 3][AM_TRACE_LANES]; /* by wave */
    uint32_t through[AM_MAX_LANE_EDITS + 1]
                    [AM_TRACE_LANES]; /* wave d: bit d - g, if none is left */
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

/* A pattern against bands of 2 drift + 1 diagonals in DNA of two bits a letter, one in each lane.
 * The text is read up to 9 bytes beyond each band's last letter. */
typedef struct {
    const uint8_t *text;
    const uint64_t
        *starts; /* of each band's first diagonal; AM_BAND_LOOKAHEAD more are prefetched */
    size_t count;
    const uint8_t *bases; /* by row: two bits, or AM_ANY_BASE */
    uint32_t rows, k, drift;
    void *scratch; /* am_band_scratch() bytes */
    size_t few;    /* so few lanes are not worth going on for */
} am_bands;

enum {
    AM_ANY_BASE = 4,
    AM_BAND_LOOKAHEAD = 48,
    AM_BAND_CHUNK = 32,
    AM_MAX_BAND_ROWS = 512,
    AM_MAX_LANES = 512
};

enum { AM_PIECE_CHECKS = 128, AM_MAX_PIECE_CHECK_K = 7 };

/* Patterns of up to 28 letters, each against a band of text, all in two bits a letter. Entries past
 * `count` are read. */
typedef struct {
    uint64_t bases[AM_PIECE_CHECKS];
    uint64_t care[AM_PIECE_CHECKS]; /* the low bit of each letter that has to match */
    uint64_t near[AM_PIECE_CHECKS], far[AM_PIECE_CHECKS]; /* the text from the first diagonal on */
    size_t count;
    uint32_t k, drift;
} am_piece_checks;

/* A pattern from an exact end outward, against AM_BAND_CHUNK letters of text. */
typedef struct {
    uint16_t
        offsets[AM_BAND_CHUNK]; /* by row, in bytes; there are AM_BAND_CHUNK vectors for a base */
    uint8_t count;  /* with drift, a multiple of 4 that leaves room for it; or else of 8 */
    uint8_t enough; /* further rows are compared only while a place in the vector is within k */
    uint8_t k, drift;
} am_outward_rows;

/* Patterns against places of DNA that is packed as for am_bands. */
typedef struct {
    const uint8_t *text;
    const uint64_t *starts; /* of each place's letters; AM_BAND_LOOKAHEAD more are prefetched */
    size_t count;
    bool leftward; /* the first row is aligned with the last letter */
    const am_outward_rows *patterns;
    size_t pattern_count;
    void *scratch; /* am_gathered_scratch() bytes */
    void (*found)(void *context, size_t pattern, size_t place);
    void *context;
} am_gathered;

enum { AM_MAX_GATHERED_K = 7, AM_GATHERED_VECTORS = 2, AM_GATHERED_PLANES = 168 };

/* The start of one read against other reads, which are packed as for am_bands. An alignment starts
 * free of cost in one of the first `width` columns, and counts while it is within the limit of the
 * diagonal that it is on. */
typedef struct {
    const uint8_t *text;
    const uint64_t *starts; /* of each lane's first column; AM_BAND_LOOKAHEAD more are prefetched */
    size_t count;
    const uint8_t *bases;   /* by row: two bits, or AM_NO_BASE */
    size_t rows, width;     /* 1 to AM_MAX_OVERLAP_BAND */
    size_t columns;         /* an alignment that gets this far has passed */
    const uint32_t *limits; /* by diagonal; they never rise */
    size_t few;             /* so few lanes pass as soon as chance alone would have ended them */
    const atomic_bool *cancelled;
    void *scratch; /* am_overlap_scratch() bytes */
} am_overlap_bands;

enum { AM_NO_BASE = 4, AM_MAX_OVERLAP_BAND = 1 << 21 };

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

typedef struct {
    uint32_t isa;
    uint32_t bytes; /* in a vector */

    /* Writes the first lane_length columns of the code planes. `codes` goes by a letter's low 5
     * bits. `scratch` holds am_slice_scratch() bytes. */
    void (*slice)(const uint8_t *text, size_t length, const uint8_t codes[32],
                  const am_sliced *sliced, void *scratch);
    /* Writes the remaining columns of the code planes. */
    void (*extend)(const am_sliced *sliced);
    void (*derive)(const am_sliced *sliced, const am_derivation *derivations, size_t count);

    /* Two bits a letter, which `bases` has by its low 5 bits. Writes up to a vector more. */
    void (*pack)(const uint8_t *text, size_t length, const uint8_t bases[32], uint8_t *packed);
    /* Lists the pairs of letters, of a multiple of 8, at whose second a word of the set starts. The
     * set has a bit for each word of 6 to 32 bits. Returns their number. */
    size_t (*sift)(const uint8_t *packed, size_t count, const uint64_t *set, unsigned bits,
                   uint16_t *kept);

    /* These three stop early when the candidates' budget is spent, or the search is cancelled. */

    /* Hits where the rows end within k edits. Needs row_count + k extra columns. */
    void (*scan_edit)(const am_pass *pass);
    /* Hits where the rows start with at most k of them unmatched. Each row's offset includes its
     * column, and row_count is a multiple of 8. */
    void (*scan_hamming)(const am_pass *pass);
    /* Hits where every family has a tuple whose rows all match. Offsets as for scan_hamming. */
    void (*find_tuples)(const am_pass *pass, const am_tuple_family *families, size_t count);

    /* A bit for each stretch that holds the rows within k edits. `length` is a multiple of 4. */
    uint32_t (*screen)(const am_screen *screen, const uint8_t *text,
                       const int32_t starts[AM_SCREEN_LANES], size_t length);

    /* For the first `count` stretches, the last row's value less k + 1 at the last letters,
     * backwards. Returns a bit for each stretch whose letters all lie from '@' to 127. */
    uint32_t (*measure)(const am_screen *screen, const uint8_t *text,
                        const int32_t starts[AM_SCREEN_LANES], size_t count, size_t length,
                        int32_t excess[AM_MEASURED_ENDS][AM_SCREEN_LANES]);

    void (*trace_lanes)(am_lane_traces *task);

    /* For each chunk of the text, a bit for each pattern that ends within k in it. */
    void (*screen_patterns)(const am_lane_patterns *patterns, const uint8_t *text, size_t length,
                            uint16_t *hits);

    /* For each chunk of rows, a bit for each lane where a window within k ends in that chunk. Rows
     * before the first count as mismatches. */
    void (*count_diagonals)(const am_diagonals *task, uint64_t *hits);

    /* A bit for each band in which the rows align within k edits. False if it stopped early, with
     * a few left that have passed only some rows. */
    bool (*check_bands)(const am_bands *task, uint64_t *passed);

    /* Leaves 0 in `near` for each pattern that aligns within k edits. */
    void (*check_pieces)(am_piece_checks *task);

    /* Tells of each pattern and place whose rows align within k from the first letter on. */
    void (*check_gathered)(const am_gathered *task);

    /* For each lane, the first and last diagonal on which an alignment has passed the rows or the
     * columns; `first` is UINT32_MAX if there is none. */
    void (*check_overlaps)(const am_overlap_bands *task, am_range *passed);

    /* A bit for each of up to 64 copies whose flanks may align so many letters within k errors. */
    uint64_t (*screen_flanks)(const am_flanks *task, size_t first, size_t count);

    /* These two widen each needle's range to the ends at which its rows are within k edits. */
    void (*screen_short)(const am_short_search *task, am_range *ends);
    void (*screen_short_set)(const am_short_search *task, am_range *ends);
} am_kernels;

/* The start may lie outside the text, which is harmless in a prefetch but undefined in a pointer.
 */
static inline void am_prefetch_band(const uint8_t *text, uint64_t start, size_t length)
{
    uintptr_t at = (uintptr_t)text + (uintptr_t)(start / 4);
    /* NOLINTBEGIN(performance-no-int-to-ptr) */
    __builtin_prefetch((const void *)at);
    if (length > AM_BAND_CHUNK)
        __builtin_prefetch((const void *)(at + AM_BAND_CHUNK / 2));
    /* NOLINTEND(performance-no-int-to-ptr) */
}

/* An odd number keeps the planes in different cache sets. */
static inline size_t am_band_columns(size_t length, size_t drift)
{
    return (length + 2 * drift + AM_BAND_CHUNK - 1) / AM_BAND_CHUNK * AM_BAND_CHUNK + 1;
}

static inline size_t am_band_scratch(const am_kernels *kernels, size_t length, size_t drift)
{
    return (4 * am_band_columns(length, drift) + 3 * (2 * drift + 2)) * kernels->bytes;
}

static inline size_t am_gathered_scratch(const am_kernels *kernels)
{
    return (size_t)AM_GATHERED_VECTORS * AM_GATHERED_PLANES * kernels->bytes;
}

static inline size_t am_overlap_columns(const am_overlap_bands *task)
{
    return am_band_columns(task->rows + task->width, 4);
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
