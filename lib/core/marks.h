/*
 * The ends that a strategy wants verified in one block. A bitmap takes them in any order and in
 * bounded memory, and gives them back sorted and merged.
 */
#ifndef AM_CORE_MARKS_H
#define AM_CORE_MARKS_H

#include "core/memory.h"

#include <float.h>

/* Ends from `first` to `last`, both included. */
typedef struct {
    uint32_t first, last;
} am_range;

typedef struct {
    am_buffer bits;      /* a bit for each end; all clear between uses */
    am_buffer summary;   /* a bit for each word of `bits` that is not zero */
    int64_t first, last; /* ends outside these are dropped */
    uint64_t candidates;
    /* What verifying the marks will take, in nanoseconds: so much for each end, and so much more
     * for each separate range. A strategy may add work of its own that grows on repeats. */
    double spent, end_ns, range_ns, budget;
} am_marks;

/* Readies the marks for a block whose ends of interest are `ends`. */
bool am_marks_open(am_marks *marks, am_range ends);
void am_marks_free(am_marks *marks);

/* Marks `first` to `last`, both included. False once the budget is spent: the caller may give up.
 */
bool am_marks_add(am_marks *marks, int64_t first, int64_t last);

static inline bool am_marks_overspent(const am_marks *marks)
{
    return marks->spent > marks->budget;
}

void am_marks_clear(am_marks *marks);

/* Moves the marks into `ranges`, as am_range, joining those that are at most `gap` ends apart. */
bool am_marks_take(am_marks *marks, uint32_t gap, am_buffer *ranges);

#endif
