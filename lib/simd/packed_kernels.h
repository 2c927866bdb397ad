/* The kernels for packed text, mostly DNA in two bits a letter, which check many scattered places
 * at once. */
#ifndef AM_SIMD_PACKED_KERNELS_H
#define AM_SIMD_PACKED_KERNELS_H

#include "base/cancel.h"
#include "base/candidate_ends.h"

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

enum { AM_SIGNED_LETTERS = 15, AM_MAX_SIGNED_DRIFT = 3, AM_SIGNATURE_LOOKAHEAD = 8 };

typedef struct {
    uint32_t first, count; /* signatures */
    uint32_t start;        /* in the text */
} am_signature_list;

/* Lists of signatures, each against one place of text that has four bits a letter. A signature has
 * AM_SIGNED_LETTERS such letters, of which 0 matches any, and above them its k. Both arrays are
 * read up to AM_SIGNATURE_LOOKAHEAD items further. */
typedef struct {
    const uint8_t *text;
    size_t offset; /* added to each start; no less than the drift */
    const uint64_t *signatures;
    const am_signature_list *lists;
    size_t count;
    uint32_t drift;
    void (*found)(void *context, size_t list, size_t signature);
    void *context;
} am_signature_lists;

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

/* Two bits a letter, which `bases` has by its low 5 bits. Writes up to a vector more. */
typedef void am_pack_kernel(const uint8_t *text, size_t length, const uint8_t bases[32],
                            uint8_t *packed);
/* Lists the pairs of letters, of a multiple of 8, at whose second a word of the set starts. The
 * set has a bit for each word of 6 to 32 bits. Returns their number. */
typedef size_t am_sift_kernel(const uint8_t *packed, size_t count, const uint64_t *set,
                              unsigned bits, uint16_t *kept);

/* A bit for each band in which the rows align within k edits. False if it stopped early, with
 * a few left that have passed only some rows. */
typedef bool am_check_bands_kernel(const am_bands *task, uint64_t *passed);

/* Leaves 0 in `near` for each pattern that aligns within k edits. */
typedef void am_check_pieces_kernel(am_piece_checks *task);

/* Tells of each signature that has at most k letters which the text has on no diagonal within the
 * drift. */
typedef void am_check_signatures_kernel(const am_signature_lists *task);

/* Tells of each pattern and place whose rows align within k from the first letter on. */
typedef void am_check_gathered_kernel(const am_gathered *task);

/* For each lane, the first and last diagonal on which an alignment has passed the rows or the
 * columns; `first` is UINT32_MAX if there is none. */
typedef void am_check_overlaps_kernel(const am_overlap_bands *task, am_range *passed);

/* A word of letters may lie across two cache lines. The start may lie outside the text, which is
 * harmless in a prefetch but undefined in a pointer.
 */
static inline void am_prefetch_band(const uint8_t *text, uint64_t start, size_t length)
{
    uintptr_t at = (uintptr_t)text + (uintptr_t)(start / 4);
    /* NOLINTBEGIN(performance-no-int-to-ptr) */
    __builtin_prefetch((const void *)at);
    __builtin_prefetch((const void *)(at + (length > AM_BAND_CHUNK ? 2 : 1) * sizeof(uint64_t)));
    /* NOLINTEND(performance-no-int-to-ptr) */
}

/* An odd number keeps the planes in different cache sets. */
static inline size_t am_band_columns(size_t length, size_t drift)
{
    return (length + 2 * drift + AM_BAND_CHUNK - 1) / AM_BAND_CHUNK * AM_BAND_CHUNK + 1;
}

static inline size_t am_overlap_columns(const am_overlap_bands *task)
{
    return am_band_columns(task->rows + task->width, 4);
}

#endif
