/* What the traces share: diagonal transitions from a match's end backwards. */
#ifndef AM_VERIFY_PROBLEM_H
#define AM_VERIFY_PROBLEM_H

#include "base/numbers.h"
#include "verify/diagonals.h"
#include "verify/verify.h"

static inline bool has_exact_tail(const am_needle *needle, am_span text, size_t end)
{
    size_t tail = needle->exact_tail;
    return end >= tail + needle->exact_head &&
           am_matches_exactly(needle, needle->length - tail, tail, text.letters + end - tail);
}

/* The part of the pattern between its exact ends, and the text that is left for it. */
typedef struct {
    const am_needle *needle;
    const uint8_t *symbols_end, *text_end;
    const uint8_t *anchor; /* NULL, or the only letter at which a match may start */
    int32_t length, available;
    const uint64_t *stops; /* NULL, or by diagonal: a bit for each row at which a slide stops */
} problem;

/* The exact ends have to fit before `end`. */
static inline problem problem_at(const am_needle *needle, am_span text, size_t end, size_t distance)
{
    size_t tail = needle->exact_tail, exact = tail + needle->exact_head;
    return (problem){needle,
                     needle->symbols + needle->length - tail,
                     text.letters + end - tail,
                     needle->anchor & AM_AT_START ? text.letters : NULL,
                     (int32_t)(needle->length - exact),
                     (int32_t)(am_min(end, needle->length + distance) - exact),
                     NULL};
}

static inline int32_t last_row(const problem *task, int32_t diagonal)
{
    return task->length < task->available - diagonal ? task->length : task->available - diagonal;
}

AM_ALWAYS_INLINE int32_t slide(const void *on, int32_t row, int32_t diagonal)
{
    const problem *task = on;
    int32_t stop = last_row(task, diagonal);
    row = row < stop ? row : stop;
    if (row < 0 || row + diagonal < 0)
        return AM_UNREACHED;
    if (task->stops)
        return row + __builtin_ctzll(task->stops[diagonal] >> row);
    while (row < stop && am_matches(task->needle->alphabet, task->symbols_end[-1 - row],
                                    task->text_end[-1 - row - diagonal]))
        row++;
    return row;
}

/* Whether the rules let a match start on this diagonal. */
static inline bool may_start(const problem *task, int32_t diagonal)
{
    size_t head = task->needle->exact_head;
    const uint8_t *start = task->text_end - (task->length + diagonal) - head;
    return (!task->anchor || start == task->anchor) &&
           am_matches_exactly(task->needle, 0, head, start);
}

static inline bool is_start(const problem *task, am_wavefront last, int32_t diagonal)
{
    return am_wavefront_row(last, diagonal) == task->length && may_start(task, diagonal);
}

/* Of the rows that X, I and D reach on a diagonal, the furthest up to `limit`, and its edit. Ties
 * go to a substitution, so that gaps are avoided. */
static inline int32_t furthest_edit(const int32_t rows[3], int32_t diagonal, int32_t limit,
                                    char *edit)
{
    int32_t best = AM_UNREACHED;
    for (size_t i = 0; i < 3; i++) {
        int32_t row = rows[i] < limit ? rows[i] : limit;
        if (row >= 0 && row + diagonal >= 0 && row > best) {
            best = row;
            *edit = "XID"[i];
        }
    }
    return best;
}

static inline char *repeat(char *steps, char step, int32_t count)
{
    memset(steps, step, (size_t)count);
    return steps + count;
}

/* The problem has rows. */
bool am_trace_by_stripes(am_verifier *verifier, const problem *task, uint32_t distance,
                         bool with_steps, size_t *span);

bool am_trace_limited(am_verifier *verifier, const am_needle *needle, am_span text, am_end end,
                      bool with_steps, size_t *span);

#endif
