/*
 * Each read is filtered against the earlier ones, and the pairs that pass are aligned in both
 * directions. Their overlaps are then thinned to the best of each pair, or sorted, as the report
 * asks.
 */
#include "overlap/engine.h"

#include "base/error.h"

#include <stdlib.h>

enum { JOB_LETTERS = 1 << 16, ENOUGH_OVERLAPS = 1 << 16 };

typedef struct {
    size_t next, stop; /* reads */
    am_overlaps found; /* by the last step */
    char apart[AM_CACHE_LINE];
} job;

typedef struct {
    am_pair_scratch pairs;
    am_overlap_tasks tasks;
    am_aligner aligner;
    char apart[AM_CACHE_LINE];
} scratch;

typedef struct {
    am_engine engine;
    am_reads reads;
    am_pair_filter filter;
    am_pair_tuning tuning;
    bool one_pair, has_filter;
    size_t next_read, slots;
    job *jobs;
    scratch workers[];
} overlaps;

static am_fill fill(void *context, size_t slot)
{
    overlaps *self = context;
    job *next = &self->jobs[slot];
    if (self->next_read == self->reads.count)
        return AM_FILL_FINISHED;
    if (!self->has_filter && !self->one_pair &&
        !(self->has_filter = am_pair_filter_init(&self->filter, &self->reads, self->tuning)))
        return AM_FILL_FAILED;
    next->next = self->next_read;
    size_t enough = am_min(JOB_LETTERS, self->reads.codes.count / (8 * self->slots) + 1);
    for (size_t letters = 0; letters < enough && self->next_read < self->reads.count;
         self->next_read++)
        letters += am_read_side(&self->reads, 2 * self->next_read).length + 1;
    next->stop = self->next_read;
    return AM_FILL_READY;
}

static bool is_reversed(am_overlap overlap)
{
    return (overlap.query ^ overlap.target) & 1;
}

/* By the earlier read, then the orientation. The overlaps that are sorted together all have the
 * same later read. */
static int by_pair(const am_overlap *a, const am_overlap *b)
{
    return 2 * am_compare(am_min(a->query, a->target) / 2, am_min(b->query, b->target) / 2) +
           am_compare(is_reversed(*a), is_reversed(*b));
}

static int by_length(const void *first, const void *second)
{
    const am_overlap *a = first, *b = second;
    return 4 * by_pair(a, b) + 2 * am_compare(a->query, b->query) +
           am_compare(a->length, b->length);
}

static void keep_best_of_each_pair(am_overlaps *found, size_t first)
{
    am_overlap *list = found->items;
    size_t kept = first;
    for (size_t i = first; i < found->count; i++) {
        am_overlap *best =
            kept > first && by_pair(&list[kept - 1], &list[i]) == 0 ? &list[kept - 1] : NULL;
        int64_t lead = best ? am_overlap_score(list[i]) - am_overlap_score(*best) : 1;
        if (lead > 0 || (lead == 0 && list[i].distance < best->distance))
            *(best ? best : &list[kept++]) = list[i];
    }
    found->count = kept;
}

static bool align_both_ways(const am_reads *reads, am_overlap_task task, am_aligner *aligner,
                            am_overlaps *found)
{
    am_overlap_task mirrored = {task.target ^ 1, task.query ^ 1, task.low, task.high};
    size_t first = found->count;
    if (!am_align_overlaps(reads, task, AM_ANY_SCORE, aligner, found))
        return false;
    int64_t to_beat = found->count > first ? am_overlap_score(AM_LAST(*found)) : AM_ANY_SCORE;
    return am_align_overlaps(reads, mirrored, to_beat, aligner, found);
}

static bool search_read(const overlaps *self, scratch *own, size_t read, am_overlaps *found,
                        am_counts *counts)
{
    const am_reads *reads = &self->reads;
    size_t first = found->count;
    for (size_t side = 0; side < 2; side++) {
        if (!am_find_pairs(&self->filter, 2 * read + side, &own->pairs, &own->tasks))
            return false;
        counts->candidates += own->tasks.count;
        for (size_t i = 0; i < own->tasks.count && !am_is_cancelled(reads->cancelled); i++)
            if (!align_both_ways(reads, own->tasks.items[i], &own->aligner, found))
                return false;
    }
    if (found->count > first)
        qsort(found->items + first, found->count - first, sizeof(am_overlap), by_length);
    if (reads->options.report != AM_REPORT_ALL)
        keep_best_of_each_pair(found, first);
    return true;
}

static bool search_pair(const overlaps *self, scratch *own, am_overlaps *found, am_counts *counts)
{
    am_overlap_task task = {0, 2, 0, 0};
    if (!am_filter_by_jumps(&self->reads, &task))
        return false;
    counts->candidates += task.low <= task.high;
    return am_align_overlaps(&self->reads, task, AM_ANY_SCORE, &own->aligner, found);
}

static am_match row_of(const am_reads *reads, am_overlap overlap)
{
    uint64_t query_start =
        overlap.query % 2 ? 0 : am_read_side(reads, overlap.query).length - overlap.length;
    uint64_t start =
        overlap.target % 2 ? am_read_side(reads, overlap.target).length - overlap.prefix : 0;
    return (am_match){.record = overlap.target / 2,
                      .start = start,
                      .end = start + overlap.prefix,
                      .pattern = overlap.query / 2,
                      .distance = overlap.distance,
                      .strand = is_reversed(overlap) ? AM_STRAND_REVERSE : AM_STRAND_FORWARD,
                      .pattern_start = query_start,
                      .pattern_end = query_start + overlap.length,
                      .differences = overlap.distance};
}

static bool make_batch(const overlaps *self, const job *current, size_t batch, am_rows *rows)
{
    size_t first = batch * AM_BATCH_ROWS,
           count = am_min(current->found.count - first, AM_BATCH_ROWS);
    am_match *matches = AM_RENEW(rows->matches, count);
    for (size_t i = 0; matches && i < count; i++)
        matches[i] = row_of(&self->reads, current->found.items[first + i]);
    return matches != NULL;
}

static am_step step(void *context, size_t worker, size_t slot, am_rows *rows)
{
    overlaps *self = context;
    job *current = &self->jobs[slot];
    scratch *own = &self->workers[worker];
    current->found.count = 0;
    while (current->next < current->stop && current->found.count < ENOUGH_OVERLAPS &&
           !am_is_cancelled(self->reads.cancelled)) {
        size_t read = current->next++;
        rows->counts.letters += am_read_side(&self->reads, 2 * read).length;
        if (read > 0 &&
            !(self->one_pair ? search_pair(self, own, &current->found, &rows->counts)
                             : search_read(self, own, read, &current->found, &rows->counts)))
            return AM_STEP_FAILED;
    }
    rows->later_batches = am_sub_saturated(current->found.count, 1) / AM_BATCH_ROWS;
    if (!make_batch(self, current, 0, rows))
        return AM_STEP_FAILED;
    return current->next == current->stop ? AM_STEP_LAST : AM_STEP_MORE;
}

static bool trace(void *context, size_t worker, size_t slot, size_t batch, am_rows *rows)
{
    (void)worker;
    const overlaps *self = context;
    return make_batch(self, &self->jobs[slot], batch + 1, rows);
}

static const char *strategy(const am_engine *engine)
{
    const overlaps *self = (const overlaps *)engine;
    return self->one_pair ? "let" : self->filter.pieces.q ? "pigeonhole" : "all-pairs";
}

static void free_overlaps(am_engine *engine)
{
    overlaps *self = (overlaps *)engine;
    for (size_t i = 0; i < self->slots; i++)
        AM_FREE(self->jobs[i].found);
    for (scratch *own = self->workers; own < self->workers + self->reads.options.threads; own++) {
        am_pair_scratch_release(&own->pairs);
        AM_FREE_ALL(&own->tasks, &own->aligner.wave, &own->aligner.reached);
    }
    am_pair_filter_release(&self->filter);
    am_reads_release(&self->reads);
    free(self->jobs);
    free(self);
}

am_status am_overlap_engine_new(const am_overlap_options *options, am_pair_tuning tuning,
                                am_engine **engine, am_error *error)
{
    overlaps *self = am_allocate(1, sizeof *self + options->threads * sizeof(scratch));
    if (!self)
        return am_out_of_memory(error);
    self->engine =
        (am_engine){.jobs = {self, fill, step, trace}, .strategy = strategy, .free = free_overlaps};
    *engine = &self->engine;
    self->reads.options = *options;
    self->tuning = tuning;
    if (!(self->jobs = am_allocate(am_driver_slots(options->threads), sizeof *self->jobs)))
        return am_out_of_memory(error);
    self->slots = am_driver_slots(options->threads);
    return AM_OK;
}

am_status am_overlaps_start(am_engine *engine, const am_text *reads, size_t count, bool one_pair,
                            am_error *error)
{
    overlaps *self = (overlaps *)engine;
    uint64_t letters = 0;
    for (size_t i = 0; i < count; i++)
        if ((letters += reads[i].length) > AM_MAX_OVERLAP_LETTERS ||
            reads[i].length > AM_MAX_READ_LENGTH || i >= AM_MAX_OVERLAP_LETTERS / 2)
            return am_blame(error,
                            AM_FAIL(error, AM_ERROR_ARGUMENT,
                                    "the limits are %d letters in a read and %d in all; overlap "
                                    "fewer reads at a time",
                                    AM_MAX_READ_LENGTH, AM_MAX_OVERLAP_LETTERS),
                            i);
    self->one_pair = one_pair;
    self->next_read = 0;
    self->has_filter = false;
    self->reads.cancelled = engine->cancelled;
    am_pair_filter_release(&self->filter);
    return am_reads_encode(&self->reads, reads, count) ? AM_OK : am_out_of_memory(error);
}
