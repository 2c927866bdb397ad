/* Reads as the overlap search compares them. */
#ifndef AM_OVERLAP_READS_H
#define AM_OVERLAP_READS_H

#include "base/array.h"
#include "base/cancel.h"
#include "base/numbers.h"
#include "verify/verify.h"

/* In dna and protein, the code of every letter that is not plain. It matches nothing, not even
 * itself. */
enum { AM_UNKNOWN_LETTER = 0x80, AM_READ_MARGIN = 16 };

/* Side 2i is read i, and side 2i + 1 is it reversed and, if it is DNA, complemented. */
typedef struct {
    am_overlap_options options;
    const atomic_bool *cancelled; /* or NULL */
    size_t count, longest;
    uint64_t unknown_bits;   /* AM_UNKNOWN_LETTER in each byte, or 0 for the bytes alphabet */
    am_bytes codes;          /* all sides end to end, with a margin around them */
    AM_ARRAY(size_t) starts; /* by side, and the end */
} am_reads;

/* False: out of memory. The buffers of `reads` are used again. */
bool am_reads_encode(am_reads *reads, const am_text *texts, size_t count);
void am_reads_release(am_reads *reads);

static inline am_span am_read_side(const am_reads *reads, size_t side)
{
    const size_t *starts = reads->starts.items;
    return (am_span){reads->codes.items + starts[side], starts[side + 1] - starts[side]};
}

static inline size_t am_allowed_edits(const am_reads *reads, size_t length)
{
    return am_errors_at_rate(reads->options.error_rate, length);
}

/*
 * The filters treat an overlap of a query with a target, and that of the reversed target with the
 * reversed query, as one. Its *reach* at some point is the letters of the target before that point
 * and of the query after it. With l letters and d edits, the reach is l - d at least everywhere.
 */
static inline size_t am_least_reach(const am_reads *reads)
{
    return reads->options.min_length - am_allowed_edits(reads, reads->options.min_length);
}

/* The most edits of an overlap that somewhere has this reach. */
static inline size_t am_edits_at_reach(const am_reads *reads, size_t reach)
{
    double rate = reads->options.error_rate;
    return (size_t)am_fmin((rate * (double)reach + 1e-6) / (1 - rate),
                           (double)am_allowed_edits(reads, reads->longest));
}

/* The greatest reach between sides of these lengths. */
static inline size_t am_greatest_reach(const am_reads *reads, size_t one, size_t other)
{
    return am_min(one, other) + am_edits_at_reach(reads, am_min(one, other));
}

static inline bool am_wants_orientation(const am_reads *reads, size_t query, size_t target)
{
    return reads->options.strand != ((query ^ target) & 1 ? AM_STRAND_FORWARD : AM_STRAND_REVERSE);
}

#endif
