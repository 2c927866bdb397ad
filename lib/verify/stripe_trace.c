/*
 * The start and the steps of a costly match, with the ties of trace.c, in memory linear in its
 * length. The table runs from the match's end backwards. A pass over some rows keeps a few edges.
 * The way back then takes the rows between each two of those in the same manner, until they are one
 * stripe, whose steps are kept. There the cell to reach and its value are known, which leaves so
 * narrow a band that all the later passes cost less than the first.
 */
#include "verify/problem.h"
#include "verify/stripes.h"

enum { KEPT_EDGES = 32, MOST_LEVELS = 3 };
_Static_assert(AM_MAX_PATTERN_LENGTH <= AM_STRIPE_ROWS * KEPT_EDGES * KEPT_EDGES * KEPT_EDGES,
               "the last level has single stripes");

typedef struct {
    am_edge edge;
    size_t changes; /* where they start in the verifier's `kept_changes` */
} kept_edge;

typedef struct {
    am_dp_table table;
    kept_edge kept[MOST_LEVELS * KEPT_EDGES];
    size_t count;
    am_goal cell; /* that the way back has come to, with its value */
    char *steps;
} tracer;

/* Moves an edge to the goal's row, and keeps it and some others on the way. */
static bool keep_edges(tracer *self, am_edge *edge, am_goal goal, bool keeps)
{
    am_verifier *verifier = self->table.verifier;
    int64_t stripes = (goal.row - am_stripe_end(&self->table, edge->row) + AM_STRIPE_ROWS - 1) /
                          AM_STRIPE_ROWS +
                      1,
            more_rows = (stripes - 1) / KEPT_EDGES * AM_STRIPE_ROWS;
    while (edge->row < goal.row && am_narrow_edge(&self->table, edge, goal)) {
        AM_ASSERT(self->count < sizeof self->kept / sizeof *self->kept);
        self->kept[self->count++] = (kept_edge){*edge, verifier->kept_changes.count};
        int64_t row = am_stripe_end(&self->table, edge->row) + more_rows;
        if (!AM_APPEND_ALL(verifier->kept_changes, verifier->stripe_changes.items + edge->first + 1,
                           keeps ? (size_t)(edge->last - edge->first) : 0) ||
            !am_move_edge(&self->table, edge, row < goal.row ? row : goal.row, goal, false))
            return false;
    }
    return true;
}

/* Walks up one stripe, to the edge above it. */
static bool walk_back(tracer *self, am_edge edge)
{
    am_goal *cell = &self->cell;
    int64_t top = edge.row, end = am_stripe_end(&self->table, top), row = cell->row,
            column = cell->last;
    if (!am_move_edge(&self->table, &edge, end, *cell, true))
        return false;
    am_stripe_steps *steps = self->table.verifier->stripe_steps.items;
    while (row > top) {
        size_t bit = (size_t)(AM_STRIPE_ROWS - 1 - (end - row)), word = bit / 64;
        unsigned kind = 1;
        if (column > edge.first) {
            const uint64_t *planes =
                &steps[(size_t)(column - edge.first - 1) + word][0][am_stripe_slot(word)];
            kind = (planes[0] >> bit % 64 & 1) | (planes[AM_STRIPE_WORDS] >> bit % 64 & 1) << 1;
        }
        *self->steps++ = "=IDX"[kind];
        cell->bound -= kind != 0;
        row -= kind != 2;
        column -= kind != 1;
    }
    *cell = (am_goal){row, column, column, cell->bound};
    return true;
}

static bool find_steps(tracer *self)
{
    am_verifier *verifier = self->table.verifier;
    while (self->count) {
        kept_edge own = self->kept[--self->count];
        memcpy(verifier->stripe_changes.items + own.edge.first + 1,
               verifier->kept_changes.items + own.changes,
               (size_t)(own.edge.last - own.edge.first));
        verifier->kept_changes.count = own.changes;
        if (!(am_stripe_end(&self->table, own.edge.row) == self->cell.row
                  ? walk_back(self, own.edge)
                  : keep_edges(self, &own.edge, self->cell, true)))
            return false;
    }
    self->steps = repeat(self->steps, 'D', (int32_t)self->cell.last);
    return true;
}

/* Of the columns at which a match may start, the nearest to its own length; the later of two. */
static int64_t nearest_start(const am_dp_table *table, const problem *task, am_edge edge,
                             int64_t distance)
{
    int64_t best = -1, value = edge.first_value;
    for (int64_t column = edge.first; column <= edge.last; value += am_change_at(table, ++column))
        if (value == distance && (best < 0 || column - table->rows <= table->rows - best) &&
            may_start(task, (int32_t)(column - table->rows)))
            best = column;
    return best;
}

bool am_trace_by_stripes(am_verifier *verifier, const problem *task, uint32_t distance,
                         bool with_steps, size_t *span)
{
    const am_needle *needle = task->needle;
    tracer self;
    self.table = (am_dp_table){
        verifier, needle->alphabet, task->symbols_end - 1, task->text_end - (task->available > 0),
        -1,       task->length,     task->available,       false};
    self.count = verifier->kept_changes.count = 0;
    if (!am_dp_table_open(&self.table))
        return false;
    am_edge edge = am_top_edge(&self.table);
    am_goal goal = {task->length, task->anchor ? task->available : 0, task->available, distance};
    if (!keep_edges(&self, &edge, goal, with_steps))
        return false;
    int64_t start = nearest_start(&self.table, task, edge, distance);
    AM_ASSERT(edge.row == task->length && start >= 0);
    *span = (size_t)start + needle->exact_head + needle->exact_tail;
    if (!with_steps)
        return true;
    self.cell = (am_goal){task->length, start, start, distance};
    self.steps = repeat(verifier->steps.items, '=', (int32_t)needle->exact_head);
    if (!find_steps(&self))
        return false;
    verifier->steps.count =
        (size_t)(repeat(self.steps, '=', (int32_t)needle->exact_tail) - verifier->steps.items);
    return true;
}
