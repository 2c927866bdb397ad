/*
 * Streaks arrive a batch at a time, in no order within it. Each starts as a run of its own. They
 * are sorted together with the streaks that were still open, so that those which may touch lie near
 * each other, and touching ones are united. A run is closed, and becomes a row, once the search has
 * passed the last end that could touch it.
 */
#include "local/runs.h"

#include "base/numbers.h"

#include <stdlib.h>

static int compare(int64_t a, int64_t b)
{
    return (a > b) - (a < b);
}

static int compare_line(const am_run_member *a, const am_run_member *b, int64_t shift)
{
    return 4 * compare((int64_t)a->record, (int64_t)b->record) + 2 * compare(a->needle, b->needle) +
           compare(a->diagonal + shift, b->diagonal);
}

static int by_place(const void *first, const void *second)
{
    const am_run_member *a = first, *b = second;
    return 2 * compare_line(a, b, 0) + compare(a->first, b->first);
}

static int by_output_order(const void *first, const void *second)
{
    const am_run *a = first, *b = second;
    return 16 * compare((int64_t)a->record, (int64_t)b->record) +
           8 * compare((int64_t)a->frontier, (int64_t)b->frontier) +
           4 * compare(a->needle, b->needle) + 2 * compare(a->first.window, b->first.window) +
           compare((int64_t)a->first.end, (int64_t)b->first.end);
}

static uint32_t root_of(am_run_node *nodes, uint32_t number)
{
    for (; nodes[number].parent != number; number = nodes[number].parent)
        nodes[number].parent = nodes[nodes[number].parent].parent;
    return number;
}

/* Whether `a` is the better corner: further out, then cheaper, then further out in the text. */
static bool is_outer(am_corner a, am_corner b, int outwards)
{
    return 4 * outwards * compare(a.window, b.window) + 2 * compare(b.distance, a.distance) +
               outwards * compare((int64_t)a.end, (int64_t)b.end) >
           0;
}

static void unite(am_run_node *nodes, const am_run_member *first, const am_run_member *second)
{
    uint32_t kept = root_of(nodes, first->run), joined = root_of(nodes, second->run);
    if (kept == joined)
        return;
    nodes[joined].parent = kept;
    am_run *run = &nodes[kept].run;
    const am_run *other = &nodes[joined].run;
    if (is_outer(other->first, run->first, -1))
        run->first = other->first;
    if (is_outer(other->last, run->last, 1))
        run->last = other->last;
    run->least = (uint32_t)am_min(run->least, other->least);
    run->start = am_min(run->start, other->start);
    run->frontier = am_max(run->frontier, other->frontier);
    run->distances += other->distances;
    run->windows += other->windows;
}

static bool touch(const am_run_member *a, const am_run_member *b, int64_t shift)
{
    return compare_line(a, b, shift) == 0 && a->first <= b->last + 1 && b->first <= a->last + 1;
}

static void unite_touching(am_run_node *nodes, const am_run_member *members, size_t count,
                           bool gaps)
{
    for (size_t i = 0, above = 0; i < count; i++) {
        const am_run_member *own = &members[i];
        if (i + 1 < count && touch(own, own + 1, 0))
            unite(nodes, own, own + 1);
        for (; gaps && above < count; above++) {
            int line = compare_line(own, &members[above], 1);
            if (line < 0 || (line == 0 && members[above].last + 1 >= own->first))
                break;
        }
        for (size_t other = above; gaps && other < count && touch(own, &members[other], 1); other++)
            unite(nodes, own, &members[other]);
    }
}

static bool add_streaks(am_run_joiner *joiner, const am_run *streaks, size_t count)
{
    for (const am_run *streak = streaks; count > 0; count--, streak++) {
        uint32_t number = (uint32_t)joiner->runs.count;
        am_run_member place = {
            streak->record,      (int64_t)streak->first.end - streak->first.window,
            streak->needle,      streak->first.window,
            streak->last.window, number};
        if (!AM_APPEND(joiner->runs, (am_run_node){*streak, number, 0}) ||
            !AM_APPEND(joiner->members, place))
            return false;
    }
    return true;
}

/* A point can touch one that ends up to two letters later. */
static bool is_at_frontier(const am_rows *rows, uint64_t record, uint64_t end)
{
    return record >= rows->settled && record == rows->frontier_record &&
           end + 2 > rows->frontier_end;
}

/* Moves the runs that have ended to `closed`, and keeps what the others may be joined by. */
static bool separate(am_run_joiner *joiner, const am_rows *rows)
{
    am_run_node *nodes = joiner->runs.items;
    am_run_member *members = joiner->members.items;
    size_t kept_members = 0, kept_runs = 0, count = joiner->runs.count;
    for (size_t i = 0; i < joiner->members.count; i++)
        if (is_at_frontier(rows, members[i].record,
                           (uint64_t)(members[i].diagonal + members[i].last))) {
            members[i].run = root_of(nodes, members[i].run);
            members[kept_members++] = members[i];
        }
    joiner->closed.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        bool is_root = nodes[i].parent == i,
             open = is_root && is_at_frontier(rows, nodes[i].run.record, nodes[i].run.frontier);
        if (is_root && !open && !AM_APPEND(joiner->closed, nodes[i].run))
            return false;
        nodes[i].renumbered = (uint32_t)kept_runs;
        if (open) {
            nodes[kept_runs].run = nodes[i].run;
            nodes[kept_runs].parent = (uint32_t)kept_runs;
            kept_runs++;
        }
    }
    for (size_t i = 0; i < kept_members; i++)
        members[i].run = nodes[members[i].run].renumbered;
    joiner->members.count = kept_members;
    joiner->runs.count = kept_runs;
    return true;
}

static am_match row_of(const am_query *query, const am_run *run)
{
    const am_needle *needle = &query->needles[run->needle];
    uint64_t length = (uint64_t)run->last.window + query->window - run->first.window;
    double mean = run->windows ? (double)run->distances / (double)run->windows : run->least;
    am_match row = {.record = run->record,
                    .start = run->start,
                    .end = run->frontier,
                    .pattern = needle->pattern,
                    .distance = run->least,
                    .strand = needle->strand,
                    .differences = (uint64_t)(mean * (double)length / query->window + 0.5)};
    AM_ASSERT(row.start < row.end);
    am_set_pattern_span(&row, needle, run->first.window, length);
    return row;
}

bool am_join_runs(am_run_joiner *joiner, am_rows *rows)
{
    if (!add_streaks(joiner, rows->streaks.items, rows->streaks.count))
        return false;
    rows->streaks.count = 0;
    size_t count = joiner->members.count;
    if (count == 0)
        return true;
    qsort(joiner->members.items, count, sizeof(am_run_member), by_place);
    unite_touching(joiner->runs.items, joiner->members.items, count,
                   joiner->query->widest_drift > 0);
    if (!separate(joiner, rows))
        return false;
    count = joiner->closed.count;
    am_match *matches = AM_RENEW(rows->matches, count);
    if (count > 1)
        qsort(joiner->closed.items, count, sizeof(am_run), by_output_order);
    for (size_t i = 0; matches && i < count; i++)
        matches[i] = row_of(joiner->query, joiner->closed.items + i);
    return matches != NULL;
}

void am_run_joiner_reset(am_run_joiner *joiner)
{
    joiner->members.count = joiner->runs.count = 0;
}

void am_run_joiner_release(am_run_joiner *joiner)
{
    AM_FREE_ALL(&joiner->members, &joiner->runs, &joiner->closed);
}
