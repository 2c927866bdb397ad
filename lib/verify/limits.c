/*
 * Distances and traces under limits on gaps and mismatches. They are those of trace.c, with a
 * wavefront for each pair of a number of mismatches and a number of gaps. The diagonal is then the
 * deletions less the insertions, so their own limits only rule diagonals out.
 */
#include "verify/problem.h"

typedef struct {
    int32_t mismatches, gaps, diagonal;
} state;

typedef struct {
    problem task;
    int32_t *rows;
    int32_t most_mismatches, most_gaps;
} table;

/* The wavefronts with g gaps have 2g + 1 diagonals each, so g^2 come before. */
static am_wavefront wave_of(const table *self, int32_t mismatches, int32_t gaps)
{
    if (mismatches < 0 || gaps < 0)
        return (am_wavefront){NULL, 0, -1};
    size_t each = ((size_t)self->most_gaps + 1) * ((size_t)self->most_gaps + 1);
    return am_wavefront_around(
        self->rows + (size_t)mismatches * each + (size_t)gaps * ((size_t)gaps + 1), gaps);
}

/* The furthest row, up to `limit`, that the last edit of a state reaches, and that edit. */
static int32_t best_edit(const table *self, state at, int32_t limit, char *edit)
{
    am_wavefront before_gap = wave_of(self, at.mismatches, at.gaps - 1);
    int32_t rows[] = {am_wavefront_row(wave_of(self, at.mismatches - 1, at.gaps), at.diagonal) + 1,
                      am_wavefront_row(before_gap, at.diagonal + 1) + 1,
                      am_wavefront_row(before_gap, at.diagonal - 1)};
    return furthest_edit(rows, at.diagonal, limit, edit);
}

static bool is_nearer(int32_t diagonal, int32_t other)
{
    return abs(diagonal) < abs(other) || (diagonal == -other && diagonal > 0);
}

/* Fills the wavefronts of one cost, and finds the state of the contract's start among them. */
static bool fill_waves(const table *self, int32_t cost, state *start)
{
    const am_rules *rules = self->task.needle->rules;
    bool found = false;
    for (int32_t gaps = 0; gaps <= cost && gaps <= self->most_gaps; gaps++) {
        if (cost - gaps > self->most_mismatches)
            continue;
        am_wavefront wave = wave_of(self, cost - gaps, gaps);
        for (state at = {cost - gaps, gaps, -gaps}; at.diagonal <= gaps; at.diagonal++) {
            char edit;
            int32_t row = cost ? best_edit(self, at, last_row(&self->task, at.diagonal), &edit) : 0;
            bool obeys = (uint32_t)(gaps - at.diagonal) / 2 <= rules->max_insertions &&
                         (uint32_t)(gaps + at.diagonal) / 2 <= rules->max_deletions;
            wave.rows[at.diagonal + gaps] =
                obeys ? slide(&self->task, row, at.diagonal) : AM_UNREACHED;
            if (is_start(&self->task, wave, at.diagonal) &&
                (!found || is_nearer(at.diagonal, start->diagonal))) {
                *start = at;
                found = true;
            }
        }
    }
    return found;
}

/* Sets the cheapest start, or one that costs more than `most`. */
static bool find_start(table *self, am_verifier *verifier, const am_needle *needle, am_span text,
                       am_end most, state *start)
{
    size_t gaps = am_min(needle->drift, most.distance),
           mismatches = am_min(needle->rules->max_mismatches, most.distance);
    *self = (table){problem_at(needle, text, most.end, gaps),
                    AM_RENEW(verifier->checkpoints, (mismatches + 1) * (gaps + 1) * (gaps + 1)),
                    (int32_t)mismatches, (int32_t)gaps};
    *start = (state){(int32_t)most.distance + 1, 0, 0};
    for (int32_t cost = 0; self->rows && cost <= (int32_t)most.distance; cost++) {
        if (am_must_stop(verifier))
            return false;
        if (fill_waves(self, cost, start))
            break;
    }
    return self->rows != NULL;
}

bool am_apply_limits(am_verifier *verifier, const am_needle *needle, am_span text, am_end *end)
{
    if (am_is_gapless(needle, text, *end))
        return true;
    table self;
    state start = {(int32_t)needle->k + 1, 0, 0};
    if (has_exact_tail(needle, text, end->end) &&
        !find_start(&self, verifier, needle, text, (am_end){end->end, needle->k}, &start))
        return false;
    end->distance = (uint32_t)(start.mismatches + start.gaps);
    return true;
}

bool am_trace_limited(am_verifier *verifier, const am_needle *needle, am_span text, am_end end,
                      bool with_steps, size_t *span)
{
    table self;
    state at;
    char *steps = AM_RENEW(verifier->steps, needle->length + end.distance);
    if (!steps || !find_start(&self, verifier, needle, text, end, &at))
        return false;
    AM_ASSERT(at.mismatches + at.gaps == (int32_t)end.distance);
    *span = (size_t)((int64_t)needle->length + at.diagonal);
    steps = repeat(steps, '=', (int32_t)needle->exact_head);
    int32_t row = self.task.length;
    while (with_steps && at.mismatches + at.gaps > 0) {
        char edit = 'X';
        int32_t reached = best_edit(&self, at, row, &edit);
        steps = repeat(steps, '=', row - reached);
        *steps++ = edit;
        row = reached - (edit != 'D');
        at = (state){at.mismatches - (edit == 'X'), at.gaps - (edit != 'X'),
                     at.diagonal + (edit == 'I') - (edit == 'D')};
    }
    verifier->steps.count =
        (size_t)(repeat(steps, '=', row + (int32_t)needle->exact_tail) - verifier->steps.items);
    return true;
}
