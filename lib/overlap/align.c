/*
 * Diagonal transitions from the query's end backwards. An alignment starts free of cost on any
 * diagonal p, with the target's first p letters before it, and is an overlap when it has used them
 * up.
 */
#include "overlap/align.h"

#include "suffix_tree/statistics.h"

enum { FIRST_BUDGET = 8 };

/* The furthest cell of a diagonal, and the prefix that its alignment started with. */
typedef struct {
    int32_t row, prefix;
} cell;

typedef struct {
    const am_reads *reads;
    am_span query, target;
    int64_t low, high; /* the band */
    cell *cells;       /* by diagonal, with one more on each side */
} band;

static int32_t slide(const band *on, int32_t row, int64_t diagonal)
{
    int64_t stop = (int64_t)am_min(on->query.length, (size_t)diagonal);
    const uint8_t *query = on->query.letters + on->query.length - 8,
                  *target = on->target.letters + diagonal - 8;
    for (; row < stop; row += 8) {
        uint64_t letters = am_load64(query - row), different = (letters ^ am_load64(target - row)) |
                                                               (letters & on->reads->unknown_bits);
        if (different) {
            row += __builtin_clzll(different) / 8;
            break;
        }
    }
    return row < stop ? row : (int32_t)stop;
}

static void advance(const band *on, size_t edits)
{
    cell left = {INT32_MIN, 0}, *own = on->cells;
    for (int64_t diagonal = on->low; diagonal <= on->high; diagonal++, own++) {
        /* A diagonal beyond the target's length is reached only by leaving query letters out. */
        cell best = {diagonal <= (int64_t)on->target.length ? 0 : INT32_MIN, (int32_t)diagonal};
        if (edits > 0) {
            best = (cell){own->row + 1, own->prefix};
            best = left.row + 1 > best.row ? (cell){left.row + 1, left.prefix} : best;
            best = own[1].row > best.row ? own[1] : best;
        }
        left = *own;
        *own = (cell){best.row < 0 ? INT32_MIN : slide(on, best.row, diagonal), best.prefix};
    }
}

/* Notes the overlaps that have come within reach at this cost. `reached` is by diagonal. */
static void note_finished(const band *on, am_overlap_task task, size_t edits, am_overlap *reached)
{
    for (int64_t length = on->low; length <= on->high; length++, reached++)
        if (on->cells[length - on->low].row == length && reached->distance == UINT32_MAX)
            *reached = (am_overlap){task.query, task.target, (uint32_t)length,
                                    (uint32_t)on->cells[length - on->low].prefix, (uint32_t)edits};
}

/* Appends the overlaps that have `budget` edits at most. */
static bool align_within(const am_reads *reads, am_overlap_task task, size_t budget,
                         am_buffer *waves, am_buffer *found)
{
    band on = {reads, am_read_side(reads, task.query), am_read_side(reads, task.target),
               .low = (int64_t)am_less((size_t)task.low, budget)};
    on.high =
        (int64_t)am_min((size_t)task.high, am_min(on.query.length, on.target.length) + budget) +
        (int64_t)budget;
    size_t width = am_less((size_t)on.high + 1, (size_t)on.low);
    if (!(on.cells = am_buffer_renew(waves, (width + 1) * (sizeof(cell) + sizeof(am_overlap)))))
        return false;
    am_overlap *reached = (am_overlap *)(on.cells + width + 1);
    for (size_t i = 0; i <= width; i++) {
        on.cells[i] = (cell){INT32_MIN, 0};
        reached[i].distance = UINT32_MAX;
    }
    for (size_t edits = 0; edits <= budget; edits++) {
        advance(&on, edits);
        note_finished(&on, task, edits, reached);
    }
    for (size_t i = 0; i < width; i++)
        if (reached[i].distance != UINT32_MAX && reached[i].length >= reads->options.min_length &&
            reached[i].distance <= am_allowed_edits(reads, reached[i].length) &&
            !am_buffer_append(found, &reached[i], sizeof *reached))
            return false;
    return true;
}

static void keep_best(am_buffer *found, size_t first)
{
    am_overlap *list = found->data;
    for (size_t i = first + 1; i < AM_COUNT(*found, am_overlap); i++)
        if (am_overlap_score(list[i]) > am_overlap_score(list[first]))
            list[first] = list[i];
    found->size = am_min(found->size, (first + 1) * sizeof *list);
}

bool am_align_overlaps(const am_reads *reads, am_overlap_task task, am_buffer *waves,
                       am_buffer *found)
{
    /* An overlap is at most its edits longer than its diagonal. */
    size_t longest = am_min(am_read_side(reads, task.query).length,
                            (size_t)((double)task.high / (1 - reads->options.error_rate)) + 1);
    size_t most = am_allowed_edits(reads, longest), first = AM_COUNT(*found, am_overlap);
    if (task.high < task.low || longest < reads->options.min_length)
        return true;
    if (reads->options.report == AM_REPORT_ALL)
        return align_within(reads, task, most, waves, found);
    for (size_t budget = am_min(FIRST_BUDGET, most);; budget = am_min(2 * budget, most)) {
        found->size = first * sizeof(am_overlap);
        if (!align_within(reads, task, budget, waves, found))
            return false;
        keep_best(found, first);
        /* No overlap with more edits than the budget could score above this. */
        int64_t bound = task.high - (int64_t)budget - 1;
        if (budget == most || (AM_COUNT(*found, am_overlap) > first &&
                               am_overlap_score(((am_overlap *)found->data)[first]) >= bound))
            return true;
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
