/*
 * Diagonal transitions from the query's end backwards. An alignment starts free of cost on any
 * diagonal p, with the target's first p letters before it, and is an overlap when it has used them
 * up.
 */
#include "overlap/align.h"

#include "suffix_tree/statistics.h"
#include "verify/diagonals.h"

enum { FIRST_BUDGET = 16 };

/* A cell is a diagonal's furthest row, times ROW, plus the prefix that its alignment started with:
 * so that one comparison, with no branch, chooses both. */
#define ROW (INT64_C(1) << 32)

/* The wavefronts run backwards, so their diagonal g is that of the prefix -g. */
typedef struct {
    uint64_t unknown_bits;
    am_span query, target;
    am_overlap_task task;
    uint32_t edits;      /* of the wavefront in hand */
    am_overlap *reached; /* from the shortest prefix on: the first overlap that came within reach */
    int64_t shortest;
} band;

AM_ALWAYS_INLINE int64_t slide(const void *context, int64_t cell, int64_t negated)
{
    const band *on = context;
    if (cell < 0)
        return cell;
    int64_t diagonal = -negated, row = cell / ROW,
            stop = (int64_t)am_min(on->query.length, (size_t)diagonal);
    const uint8_t *query = on->query.letters + on->query.length - 8,
                  *target = on->target.letters + diagonal - 8;
    for (; row < stop; row += 8) {
        uint64_t letters = am_load64(query - row),
                 different = (letters ^ am_load64(target - row)) | (letters & on->unknown_bits);
        if (__builtin_expect(different != 0, 1)) {
            row += __builtin_clzll(different) / 8;
            break;
        }
    }
    row = row < stop ? row : stop;
    if (row == diagonal && on->reached[diagonal - on->shortest].distance == UINT32_MAX)
        on->reached[diagonal - on->shortest] =
            (am_overlap){on->task.query, on->task.target, (uint32_t)row, (uint32_t)cell, on->edits};
    return row * ROW + cell % ROW;
}

/* A diagonal beyond the target's length is reached only by leaving query letters out. */
AM_ALWAYS_INLINE int64_t slide_from_prefix(const void *context, int64_t row, int64_t negated)
{
    const band *on = context;
    return -negated <= (int64_t)on->target.length ? slide(on, row - negated, negated)
                                                  : AM_WIDE_UNREACHED;
}

/* An alignment has either been on one of the task's diagonals, or has still to get there. */
static am_wide_wavefront narrowed(am_wide_wavefront whole, am_overlap_task task, int64_t radius)
{
    int64_t low = -task.high - radius, high = radius - task.low;
    low = low > whole.low ? low : whole.low;
    return (am_wide_wavefront){whole.rows + (low - whole.low), low,
                               high < whole.high ? high : whole.high};
}

/* Appends the overlaps that have `budget` edits at most. */
static bool align_within(const am_reads *reads, am_overlap_task task, size_t budget,
                         am_aligner *aligner, am_overlaps *found)
{
    am_span query = am_read_side(reads, task.query), target = am_read_side(reads, task.target);
    size_t shortest = am_sub_saturated((size_t)task.low, budget),
           longest =
               am_min((size_t)task.high, am_min(query.length, target.length) + budget) + budget,
           width = am_sub_saturated(longest + 1, shortest);
    am_wide_wavefront wave = {AM_RENEW(aligner->wave, width), -(int64_t)longest,
                              -(int64_t)shortest};
    am_overlap *reached = AM_RENEW(aligner->reached, width);
    if (!wave.rows || !reached)
        return false;
    for (size_t i = 0; i < width; i++)
        reached[i].distance = UINT32_MAX;
    band on = {reads->unknown_bits, query, target, task, 0, reached, (int64_t)shortest};
    am_wide_wavefront_start(wave, slide_from_prefix, &on);
    am_wide_wavefront last = wave;
    for (on.edits = 1; on.edits <= budget && !am_is_cancelled(reads->cancelled); on.edits++) {
        am_wide_wavefront next = narrowed(wave, task, (int64_t)am_max(on.edits, budget - on.edits));
        am_wide_wavefront_advance(last, next, ROW, slide, &on);
        last = next;
    }
    for (size_t i = 0; i < width; i++)
        if (reached[i].distance != UINT32_MAX && reached[i].length >= reads->options.min_length &&
            reached[i].distance <= am_allowed_edits(reads, reached[i].length) &&
            !AM_APPEND(*found, reached[i]))
            return false;
    return true;
}

static void keep_best(am_overlaps *found, size_t first)
{
    am_overlap *list = found->items;
    for (size_t i = first + 1; i < found->count; i++)
        if (am_overlap_score(list[i]) > am_overlap_score(list[first]))
            list[first] = list[i];
    found->count = am_min(found->count, first + 1);
}

bool am_align_overlaps(const am_reads *reads, am_overlap_task task, int64_t least_score,
                       am_aligner *aligner, am_overlaps *found)
{
    /* An overlap is at most its edits longer than its diagonal. */
    size_t longest = am_min(am_read_side(reads, task.query).length,
                            (size_t)((double)task.high / (1 - reads->options.error_rate)) + 1);
    size_t most = am_allowed_edits(reads, longest), first = found->count;
    if (task.high < task.low || longest < reads->options.min_length)
        return true;
    if (reads->options.report == AM_REPORT_ALL)
        return align_within(reads, task, most, aligner, found);
    /* So with d edits it scores high - d at most, which tells how many are worth trying. */
    if (least_score != AM_ANY_SCORE)
        most = am_min(most, task.high > least_score ? (size_t)(task.high - least_score) : 0);
    for (size_t budget = least_score == AM_ANY_SCORE ? am_min(FIRST_BUDGET, most) : most;;) {
        found->count = first;
        if (!align_within(reads, task, budget, aligner, found))
            return false;
        keep_best(found, first);
        bool any = found->count > first;
        int64_t needed =
            any ? task.high - am_overlap_score(found->items[first]) - 1 : 2 * (int64_t)budget;
        if (am_is_cancelled(reads->cancelled) || budget == most || needed <= (int64_t)budget)
            return true;
        budget = am_min((size_t)needed, most);
    }
}

bool am_filter_by_jumps(const am_reads *reads, am_overlap_task *task)
{
    am_span query = am_read_side(reads, task->query), target = am_read_side(reads, task->target);
    uint8_t rank[256];
    for (size_t code = 0; code < 256; code++)
        rank[code] = (uint8_t)code;
    am_tree tree;
    bool built = am_tree_init(&tree, query.letters, query.length,
                              reads->unknown_bits ? AM_UNKNOWN_LETTER + 1 : 256);
    task->low = INT64_MAX;
    task->high = 0;
    /* With d edits, the prefix has l - d letters at least, and d + 1 jumps get past it. */
    for (size_t length = reads->options.min_length, jumps = 0, at = 0;
         built && length <= query.length; length++) {
        size_t edits = am_allowed_edits(reads, length);
        for (; jumps <= edits && at <= target.length; jumps++)
            at = am_jump(&tree, rank, target.letters, at, target.length);
        if (at > length - edits) {
            task->low = task->low < (int64_t)length ? task->low : (int64_t)length;
            task->high = (int64_t)length;
        }
    }
    am_tree_release(&tree);
    return built;
}
