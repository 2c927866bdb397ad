/*
 * A block is filtered into boxes, and those are verified into points. With the report `all`, each
 * point is a hit. Otherwise a thread joins the points of each diagonal into streaks, which go to
 * the caller's thread in the batch of rows and are joined into runs there.
 */
#include "local/engine.h"

#include "base/error.h"
#include "base/numbers.h"
#include "base/sort.h"
#include "local/plan.h"
#include "local/points.h"
#include "local/runs.h"
#include "pipeline/block_engine.h"

enum { SPARE_BOXES = 1 << 18 };

/* A streak that may go on. Its windows count among all needles, and its ends in the block. */
typedef struct {
    am_run run;
    uint32_t part, first_window, next_window, next_end;
    bool is_open;
} streak;

/* One thread's state. */
typedef struct {
    am_window_work work;
    am_point_storage point_storage;
    am_window_view view; /* for tracing, which goes on while `work` verifies */
    am_hits spare_hits;
    streak lanes[AM_STRIP];
    /* Of the portion that is being verified. */
    const am_block *block;
    am_hits *hits;
    am_runs *streaks;
    size_t limit; /* on the number of either */
} searcher;

typedef struct {
    am_block_engine base;
    am_local_plan plan;
    am_run_joiner joiner;
    bool joins_runs;
    size_t workers;
    searcher searchers[];
} local_engine;

static bool take_as_hits(void *context, const am_points *points)
{
    searcher *self = context;
    am_hit *hits = AM_PUSH(*self->hits, points->count);
    for (uint32_t i = 0; hits && i < points->count; i++)
        hits[i] = (am_hit){points->end + i, .window = points->window + i, points->distance,
                           (uint32_t)points->part};
    self->work.failed |= !hits;
    return hits && self->hits->count <= self->limit;
}

static bool close_streak(searcher *self, streak *lane)
{
    if (!lane->is_open)
        return true;
    lane->is_open = false;
    self->work.failed |= !AM_APPEND(*self->streaks, lane->run);
    return !self->work.failed && self->streaks->count <= self->limit;
}

/* Gaps can make a later window start earlier, so each point is traced that could. */
static bool lower_start(searcher *self, am_run *run, const am_points *points)
{
    const am_record_part *part = self->block->parts.items + points->part;
    const am_needle *shape = &self->work.windows->shape;
    size_t gaps = shape->drift ? points->distance : 0;
    for (uint32_t i = 0; i < points->count; i++) {
        am_end end = {points->end + i - part->offset, points->distance};
        if (am_sub_saturated(part->position + end.end, shape->length + gaps) >= run->start)
            break;
        const am_needle *window =
            gaps ? am_view_window(&self->view, self->work.windows, points->window + i) : shape;
        size_t span;
        if (!window ||
            !am_align(&self->work.base.verifier, window,
                      (am_span){self->block->text + part->offset, part->length}, end, false, &span))
            return !(self->work.failed = true);
        run->start = am_min(run->start, part->position + end.end - span);
    }
    return true;
}

/* The least start of the streaks beside a point that starts one. They are of the same run, so
 * their start spares nearly all tracing. */
static uint64_t start_beside(const searcher *self, const am_points *point)
{
    uint64_t start = UINT64_MAX;
    for (uint32_t side = 0; side < 2; side++) {
        uint32_t shift = side ? 1 : UINT32_MAX, number = point->lane + shift;
        const streak *other = &self->lanes[number % AM_STRIP];
        if (other->is_open && other->part == point->part && other->run.needle == point->needle &&
            other->next_end - other->next_window == point->end - point->window + shift &&
            other->first_window <= point->window && point->window <= other->next_window)
            start = am_min(start, other->run.start);
    }
    return start;
}

static bool take_as_streaks(void *context, const am_points *points)
{
    searcher *self = context;
    streak *lane = &self->lanes[points->lane];
    am_run *run = &lane->run;
    if (!lane->is_open || lane->next_window != points->window || lane->next_end != points->end ||
        lane->part != points->part || run->needle != points->needle) {
        if (!close_streak(self, lane))
            return false;
        const am_record_part *part = self->block->parts.items + points->part;
        am_corner corner = {part->position + points->end - part->offset,
                            (uint32_t)(points->window -
                                       am_needle_offset(self->work.windows->query, points->needle)),
                            points->distance};
        *lane = (streak){{part->record, (uint32_t)points->needle, points->distance, corner,
                          .start = start_beside(self, points)},
                         (uint32_t)points->part,
                         points->window,
                         .is_open = true};
    }
    lane->next_window = points->window + points->count;
    lane->next_end = points->end + points->count;
    uint32_t later = lane->next_window - 1 - lane->first_window;
    run->last = (am_corner){run->first.end + later, run->first.window + later, points->distance};
    run->frontier = run->last.end;
    run->least = (uint32_t)am_min(run->least, points->distance);
    run->distances += points->is_lowest ? (uint64_t)points->count * points->distance : 0;
    run->windows += points->is_lowest ? points->count : 0;
    return lower_start(self, run, points);
}

static bool verify(searcher *own, am_point_sink *sink, bool joins_runs)
{
    bool whole = am_window_work_may_go_on(&own->work) && am_verify_boxes(&own->work, sink);
    for (size_t lane = 0; joins_runs && lane < AM_STRIP; lane++) {
        whole = whole && close_streak(own, &own->lanes[lane]);
        own->lanes[lane].is_open = false;
    }
    return whole;
}

static am_found find(am_block_engine *base, size_t worker, am_portion portion, am_hits *hits,
                     am_rows *rows)
{
    local_engine *self = (local_engine *)base;
    searcher *own = &self->searchers[worker];
    bool bounded = portion.max_hits != SIZE_MAX;
    size_t origin = am_sub_saturated(portion.after, base->cutter.before),
           kept = rows->streaks.count;
    /* However short the portion, each diagonal through it may have a box and a streak. */
    own->work.max_boxes = bounded ? SPARE_BOXES + 2 * self->plan.windows.length : SIZE_MAX;
    own->limit = bounded ? kept + own->work.max_boxes : SIZE_MAX;
    own->block = portion.block;
    own->hits = hits;
    own->streaks = &rows->streaks;
    hits->count = 0;
    am_local_filter(
        &self->plan, &own->work, (am_span){portion.block->text + origin, portion.through - origin},
        (am_range){(uint32_t)(portion.after + 1 - origin), (uint32_t)(portion.through - origin)});
    am_point_sink sink = {&own->point_storage,
                          portion.block,
                          origin,
                          self->joins_runs ? take_as_streaks : take_as_hits,
                          own,
                          0};
    if (!verify(own, &sink, self->joins_runs)) {
        rows->streaks.count = kept;
        return own->work.failed ? AM_FIND_FAILED : AM_FOUND_TOO_MANY;
    }
    rows->counts.inspected += portion.through - origin;
    rows->counts.candidates += own->work.candidates;
    rows->counts.verified += sink.verified;
    return AM_SORT_QUADS(*hits, own->spare_hits, am_hit, window) &&
                   AM_SORT_QUADS(*hits, own->spare_hits, am_hit, end)
               ? AM_FOUND_ALL
               : AM_FIND_FAILED;
}

static bool add_row(am_block_engine *base, size_t worker, const am_block *block, am_hit hit,
                    am_rows *rows)
{
    local_engine *self = (local_engine *)base;
    searcher *own = &self->searchers[worker];
    const am_windows *windows = &self->plan.windows;
    am_needle shape = windows->shape;
    shape.symbols += hit.window;
    const am_needle *window = shape.drift && base->want && hit.distance
                                  ? am_view_window(&own->view, windows, hit.window)
                                  : &shape;
    if (!window || !am_add_hit_row(base, &own->work.base.verifier, window, block, hit, rows))
        return false;
    size_t number = am_needle_at(windows->query, hit.window);
    am_set_pattern_span(&AM_LAST(rows->matches), &windows->query->needles[number],
                        hit.window - am_needle_offset(windows->query, number), shape.length);
    return true;
}

static void restart(am_engine *engine)
{
    am_block_engine_restart(engine);
    am_run_joiner_reset(&((local_engine *)engine)->joiner);
}

static bool join_runs(am_engine *engine, am_rows **rows)
{
    return am_join_runs(&((local_engine *)engine)->joiner, *rows);
}

static const char *strategy(const am_engine *engine)
{
    return am_strategy_of(((const local_engine *)engine)->plan.algorithm)->name;
}

static void free_engine(am_engine *engine)
{
    local_engine *self = (local_engine *)engine;
    for (searcher *own = self->searchers; own < self->searchers + self->workers; own++) {
        am_window_work_release(&own->work);
        AM_FREE_ALL(&own->point_storage.coverage, &own->point_storage.ends, &own->view.masks,
                    &own->spare_hits);
    }
    am_run_joiner_release(&self->joiner);
    am_local_plan_release(&self->plan);
    am_block_engine_release(&self->base);
    free(self);
}

am_status am_local_engine_new(const am_query *query, const am_matcher_options *options,
                              am_engine **engine, am_error *error)
{
    bool runs = options->report == AM_REPORT_SITES;
    if (!runs && options->report != AM_REPORT_ALL)
        return AM_FAIL(error, AM_ERROR_ARGUMENT,
                       "a search for windows takes the report sites, which gives runs, or all");
    if (options->circular)
        return AM_FAIL(error, AM_ERROR_ARGUMENT, "a search for windows cannot be circular");
    if (runs && (options->want & (AM_WANT_CIGAR | AM_WANT_TEXT)))
        return AM_FAIL(error, AM_ERROR_ARGUMENT,
                       "a run of windows has no CIGAR or text; ask for the report all");
    local_engine *self = am_allocate(1, sizeof *self + options->threads * sizeof(searcher));
    if (!self)
        return am_out_of_memory(error);
    am_block_engine *base = &self->base;
    *base = (am_block_engine){
        {.finish_rows = runs ? join_runs : NULL, .strategy = strategy, .free = free_engine},
        .find = find,
        .add_row = add_row};
    *engine = &base->engine;
    self->joiner.query = query;
    self->joins_runs = runs;
    for (; self->workers < options->threads; self->workers++)
        am_verifier_init(&self->searchers[self->workers].work.base.verifier, options->isa,
                         &base->engine.cancelled);
    am_status status = am_block_engine_init(base, query, options)
                           ? am_local_plan_init(&self->plan, query, options, error)
                           : am_out_of_memory(error);
    if (status != AM_OK)
        return status;
    base->engine.restart = restart;
    /* Whether a point is lowest depends on the ends next to it, hence one more on each side. */
    base->cutter.before = query->window + query->widest_drift + 1;
    base->cutter.beyond = 1;
    base->block_length = am_max(self->plan.algorithm->block_length, 8 * base->cutter.before);
    return AM_OK;
}
