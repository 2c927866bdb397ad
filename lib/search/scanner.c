#include "search/scanner.h"

#include "core/error.h"
#include "core/numbers.h"
#include "search/finder.h"

#include <stdlib.h>

/* A block with more hits than this is searched a portion at a time. */
enum { MAX_HITS = 1 << 17 };

typedef struct {
    am_block block;
    bool planned;
    size_t searched; /* ends up to here are in `hits`, or given */
    size_t portion;  /* ends to search at once */
    am_buffer hits;
    size_t given;
    char apart[AM_CACHE_LINE];
} job;

typedef struct {
    am_engine engine;
    am_plan plan;
    am_cutter cutter;
    uint32_t want;
    job *jobs;
    am_finder *finders;
    size_t slots, workers;
} scanner;

static am_fill fill(void *context, size_t slot)
{
    scanner *self = context;
    job *next = &self->jobs[slot];
    am_fill filled = am_cutter_fill(&self->cutter, &next->block);
    if (filled != AM_FILL_READY)
        return filled;
    next->planned = !am_plan_skips(&self->plan, next->block.length);
    next->searched = next->block.after;
    next->portion = SIZE_MAX;
    next->hits.size = next->given = 0;
    return !next->planned || am_plan_make(&self->plan) ? AM_FILL_READY : AM_FILL_FAILED;
}

/* The last end of the next portion: with its context, that fills a block of the planned length. */
static size_t portion_end(const scanner *self, const job *current)
{
    size_t stop = am_less(current->searched, self->cutter.before) + self->cutter.capacity;
    size_t through =
        stop >= current->block.length ? current->block.through : stop - self->cutter.beyond;
    return current->searched + am_min(through - current->searched, current->portion);
}

static bool search_next_portion(const scanner *self, am_finder *finder, job *current,
                                am_counts *counts)
{
    for (;;) {
        size_t through = portion_end(self, current), ends = through - current->searched;
        am_portion portion = {&current->block, current->searched, through, current->planned,
                              ends > 1 ? MAX_HITS : SIZE_MAX};
        am_found found = am_find(finder, portion, &current->hits, counts);
        if (found == AM_FOUND_TOO_MANY) {
            current->portion = am_divide_up(ends, 8);
            continue;
        }
        counts->letters += ends;
        current->searched = through;
        current->given = 0;
        if (AM_COUNT(current->hits, am_hit) < MAX_HITS / 4)
            current->portion = am_max(current->portion, 2 * ends);
        return found == AM_FOUND_ALL;
    }
}

static bool add_row(const scanner *self, am_finder *finder, const am_block *block, am_hit hit,
                    am_rows *rows)
{
    const am_segment *segment = (const am_segment *)block->segments.data + hit.segment;
    return am_add_row(&finder->work.verifier, &self->plan.setting.query->variants[hit.variant],
                      (am_span){block->text + segment->offset, segment->length},
                      (am_end){hit.end - segment->offset, hit.distance}, segment->record,
                      segment->position, self->want, rows);
}

static am_step step(void *context, size_t worker, size_t slot, am_rows *rows)
{
    scanner *self = context;
    job *current = &self->jobs[slot];
    am_finder *finder = &self->finders[worker];
    am_step outcome = AM_STEP_MORE;
    while (outcome == AM_STEP_MORE && !am_rows_full(rows)) {
        if (current->given < AM_COUNT(current->hits, am_hit)) {
            am_hit hit = ((const am_hit *)current->hits.data)[current->given++];
            if (!add_row(self, finder, &current->block, hit, rows))
                return AM_STEP_FAILED;
        } else if (current->searched >= current->block.through) {
            rows->settled = current->block.settled;
            outcome = AM_STEP_LAST;
        } else if (!search_next_portion(self, finder, current, &rows->counts)) {
            return AM_STEP_FAILED;
        }
    }
    am_rows_link(rows, self->want);
    return outcome;
}

static const char *strategy(const am_engine *engine)
{
    return ((const scanner *)engine)->plan.leader->name;
}

static void free_scanner(am_engine *engine)
{
    scanner *self = (scanner *)engine;
    for (size_t i = 0; i < self->slots; i++) {
        am_block_free(&self->jobs[i].block);
        am_buffer_free(&self->jobs[i].hits);
    }
    for (size_t i = 0; i < self->workers; i++)
        am_finder_release(&self->finders[i]);
    am_cutter_free(&self->cutter);
    am_plan_release(&self->plan);
    free(self->jobs);
    free(self->finders);
    free(self);
}

am_status am_scanner_new(const am_query *query, const am_matcher_options *options,
                         am_engine **engine, am_error *error)
{
    scanner *self = am_allocate(1, sizeof *self);
    if (!self)
        return am_out_of_memory(error);
    self->engine =
        (am_engine){{self, fill, step}, &self->cutter, query->patterns, strategy, free_scanner};
    *engine = &self->engine;
    am_status status = am_plan_init(&self->plan, query, options, error);
    if (status != AM_OK)
        return status;
    self->want = options->want;
    self->cutter.capacity = self->plan.setting.block_length;
    self->cutter.workers = options->threads;
    am_finder_context(query, &self->cutter.before, &self->cutter.beyond);
    self->jobs = am_allocate(am_driver_slots(options->threads), sizeof *self->jobs);
    self->finders = am_allocate(options->threads, sizeof *self->finders);
    if (!self->jobs || !self->finders)
        return am_out_of_memory(error);
    self->slots = am_driver_slots(options->threads);
    for (; self->workers < options->threads; self->workers++) {
        self->finders[self->workers].plan = &self->plan;
        self->finders[self->workers].report = options->report;
    }
    return AM_OK;
}
