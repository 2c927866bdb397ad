/*
 * Diagonal transitions (Ukkonen 1985; Myers 1986), a diagonal at a time. limits.c and the vector
 * kernels have loops of their own.
 *
 * Row i of diagonal g aligns i pattern letters with i + g text letters. Wavefront d holds, for each
 * diagonal, the furthest row that d edits reach. An entry of the next wavefront comes from its own
 * diagonal by a substitution, from the one above by a pattern letter that the text lacks, or from
 * the one below by an extra text letter; and then slides down its diagonal over matching letters.
 *
 * Users differ only in how they slide, so they pass that as a function, and all is inlined.
 */
#ifndef AM_VERIFY_DIAGONALS_H
#define AM_VERIFY_DIAGONALS_H

#include <stddef.h>
#include <stdint.h>

#define AM_ALWAYS_INLINE static inline __attribute__((always_inline))

/* Far enough below 0 that no number of edits brings it back. */
enum { AM_UNREACHED = -(1 << 30) };
#define AM_WIDE_UNREACHED (INT64_MIN / 2)

/*
 * Defines, for rows of one type:
 * - `wave`: the diagonals `low` to `high`, of which `rows[0]` is the first;
 * - `wave_row()`: a diagonal's row, which outside the wave is unreached;
 * - `wave_start()`: wave 0, in which every diagonal starts at row 0;
 * - `wave_advance()`: the wave after `from`. A letter is `unit` rows. The two may share memory if a
 *   diagonal has the same address in both.
 * The last two return the furthest row. `slide` gets a row that may be unreached or past the end,
 * and returns what is to be stored.
 */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define AM_DEFINE_WAVEFRONT(wave, row_type, unreached)                                             \
    typedef struct {                                                                               \
        row_type *rows;                                                                            \
        row_type low, high;                                                                        \
    } wave;                                                                                        \
    typedef row_type wave##_slide(const void *on, row_type row, row_type diagonal);                \
                                                                                                   \
    AM_ALWAYS_INLINE row_type wave##_row(wave from, row_type diagonal)                             \
    {                                                                                              \
        return diagonal >= from.low && diagonal <= from.high ? from.rows[diagonal - from.low]      \
                                                             : (unreached);                        \
    }                                                                                              \
                                                                                                   \
    AM_ALWAYS_INLINE row_type wave##_start(wave to, wave##_slide *slide, const void *on)           \
    {                                                                                              \
        row_type furthest = (unreached);                                                           \
        for (row_type diagonal = to.low; diagonal <= to.high; diagonal++) {                        \
            row_type row = to.rows[diagonal - to.low] = slide(on, 0, diagonal);                    \
            furthest = row > furthest ? row : furthest;                                            \
        }                                                                                          \
        return furthest;                                                                           \
    }                                                                                              \
                                                                                                   \
    AM_ALWAYS_INLINE row_type wave##_advance(wave from, wave to, row_type unit,                    \
                                             wave##_slide *slide, const void *on)                  \
    {                                                                                              \
        row_type below = wave##_row(from, to.low - 1), same = wave##_row(from, to.low),            \
                 furthest = (unreached);                                                           \
        for (row_type diagonal = to.low; diagonal <= to.high; diagonal++) {                        \
            row_type above = wave##_row(from, diagonal + 1),                                       \
                     row = (same > above ? same : above) + unit;                                   \
            row = to.rows[diagonal - to.low] = slide(on, row > below ? row : below, diagonal);     \
            furthest = row > furthest ? row : furthest;                                            \
            below = same;                                                                          \
            same = above;                                                                          \
        }                                                                                          \
        return furthest;                                                                           \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

AM_DEFINE_WAVEFRONT(am_wavefront, int32_t, AM_UNREACHED)

/* For rows that carry something more in their low bits. */
AM_DEFINE_WAVEFRONT(am_wide_wavefront, int64_t, AM_WIDE_UNREACHED)

/* The diagonals within `radius` of 0, with diagonal 0 at `centre`. */
static inline am_wavefront am_wavefront_around(int32_t *centre, int32_t radius)
{
    return (am_wavefront){centre - radius, -radius, radius};
}

#endif
