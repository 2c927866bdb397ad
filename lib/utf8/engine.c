/*
 * Blocks are cut from the bytes, with room for the longest letters in their context. Each group has
 * a scanning engine, which is never driven: it only finds hits in views, and makes their rows.
 */
#include "utf8/engine.h"

#include "base/error.h"
#include "scan/engine.h"
#include "scan/hits.h"
#include "simd/kernels.h"
#include "utf8/view.h"

/* One thread's state. */
typedef struct {
    am_utf8_view view;
    am_hits hits;
    am_hit_chooser chooser;
    char apart[AM_CACHE_LINE];
} searcher;

typedef struct {
    const am_utf8_group *group;
    am_block_engine *scan;
} member;

typedef struct {
    am_block_engine base;
    AM_ARRAY(member) members;
    size_t workers;
    searcher searchers[];
} utf8_engine;

static bool prepare(am_block_engine *base, const am_block *block)
{
    const utf8_engine *self = (utf8_engine *)base;
    for (size_t i = 0; i < self->members.count; i++) {
        am_block_engine *scan = self->members.items[i].scan;
        if (scan->prepare && !scan->prepare(scan, block))
            return false;
    }
    return true;
}

static bool take_hits(const searcher *own, const am_utf8_group *group, const am_block *block,
                      am_hits *hits)
{
    for (size_t i = 0, part = 0; i < own->hits.count; i++) {
        am_hit hit = own->hits.items[i];
        hit.end = am_original_end(&own->view, hit.end);
        hit.needle += (uint32_t)group->first;
        hit.part = (uint32_t)(part = am_block_part(block, part, hit.end));
        if (!AM_APPEND(*hits, hit))
            return false;
    }
    return true;
}

static am_found find_group(utf8_engine *self, const member *each, size_t worker,
                           am_portion original, am_hits *hits, am_rows *rows)
{
    searcher *own = &self->searchers[worker];
    if (!am_utf8_view_open(&own->view, &self->base, &each->group->narrowing, original))
        return AM_FIND_FAILED;
    am_portion portion = own->view.portion;
    for (size_t last = portion.through; portion.after < last; portion.after = portion.through) {
        portion.through = am_min(last, am_portion_limit(each->scan, portion.block, portion.after));
        am_found found = each->scan->find(each->scan, worker, portion, &own->hits, rows);
        if (found != AM_FOUND_ALL || am_is_cancelled(self->base.engine.cancelled))
            return found;
        if (!take_hits(own, each->group, original.block, hits))
            return AM_FIND_FAILED;
        if (hits->count > portion.max_hits)
            return AM_FOUND_TOO_MANY;
    }
    return AM_FOUND_ALL;
}

static am_found find(am_block_engine *base, size_t worker, am_portion portion, am_hits *hits,
                     am_rows *rows)
{
    utf8_engine *self = (utf8_engine *)base;
    hits->count = 0;
    for (size_t i = 0; i < self->members.count && !am_is_cancelled(base->engine.cancelled); i++) {
        am_found found = find_group(self, &self->members.items[i], worker, portion, hits, rows);
        if (found != AM_FOUND_ALL)
            return found;
    }
    return self->members.count == 1 || am_sort_hits(&self->searchers[worker].chooser, hits, true)
               ? AM_FOUND_ALL
               : AM_FIND_FAILED;
}

static const member *member_with(const utf8_engine *self, size_t pattern)
{
    const member *found = self->members.items;
    for (size_t count = self->members.count; count > 1; count -= count / 2)
        found += found[count / 2].group->first <= pattern ? count / 2 : 0;
    return found;
}

static bool add_row(am_block_engine *base, size_t worker, const am_block *block, am_hit hit,
                    am_rows *rows)
{
    utf8_engine *self = (utf8_engine *)base;
    const member *owner = member_with(self, hit.needle);
    am_utf8_view *view = &self->searchers[worker].view;
    if (!am_utf8_view_open(view, base, &owner->group->narrowing,
                           (am_portion){block, hit.end - 1, hit.end, 1}))
        return false;
    am_hit seen = {(uint32_t)view->portion.through,
                   {hit.needle - (uint32_t)owner->group->first},
                   hit.distance,
                   am_is_original(view) ? hit.part : 0};
    if (!owner->scan->add_row(owner->scan, worker, view->portion.block, seen, rows))
        return false;
    am_match *row = &AM_LAST(rows->matches);
    const am_record_part *part = &block->parts.items[hit.part];
    size_t bytes = base->want
                       ? hit.end - am_original_end(view, seen.end - (size_t)(row->end - row->start))
                       : 0;
    row->pattern = hit.needle;
    row->end = part->position + (hit.end - part->offset);
    row->start = base->want ? row->end - bytes : UINT64_MAX;
    return !(base->want & AM_WANT_TEXT) ||
           (AM_APPEND_ALL(rows->strings, (const char *)block->text + hit.end - bytes, bytes) &&
            AM_APPEND(rows->strings, '\0'));
}

static bool try_short_path(am_engine *engine, am_rows **rows)
{
    am_input *input = engine->input;
    am_engine *scan = &((utf8_engine *)engine)->members.items->scan->engine;
    input->is_new = input->is_new && input->count == 1 &&
                    input->pieces->length <= AM_MAX_SHORT_TEXT &&
                    am_is_ascii((const uint8_t *)input->pieces->letters, input->pieces->length);
    return scan->more_rows(scan, rows);
}

static void restart(am_engine *engine)
{
    const utf8_engine *self = (utf8_engine *)engine;
    am_block_engine_restart(engine);
    for (size_t i = 0; i < self->members.count; i++)
        self->members.items[i].scan->engine.cancelled = engine->cancelled;
}

/* The groups are not sent to other processes, so every job stays here. */
static const am_query *no_patterns(const am_engine *engine, size_t slot, size_t *first,
                                   size_t *stop)
{
    (void)engine;
    (void)slot;
    *first = *stop = 0;
    return NULL;
}

static const char *strategy(const am_engine *engine)
{
    const am_engine *scan = &((const utf8_engine *)engine)->members.items->scan->engine;
    return scan->strategy(scan);
}

static void free_engine(am_engine *engine)
{
    utf8_engine *self = (utf8_engine *)engine;
    for (size_t i = 0; i < self->members.count; i++)
        self->members.items[i].scan->engine.free(&self->members.items[i].scan->engine);
    for (searcher *own = self->searchers; own < self->searchers + self->workers; own++) {
        am_utf8_view_release(&own->view);
        AM_FREE(own->hits);
        am_hit_chooser_release(&own->chooser);
    }
    AM_FREE(self->members);
    am_block_engine_release(&self->base);
    free(self);
}

static am_status add_member(utf8_engine *self, const am_utf8_group *group,
                            const am_matcher_options *options, am_error *error)
{
    am_engine *made = NULL;
    am_status status = am_scan_engine_new(&group->query, options, &made, error);
    am_block_engine *scan = (am_block_engine *)made, *base = &self->base;
    if (scan)
        self->members.items[self->members.count++] = (member){group, scan};
    if (status != AM_OK || !scan) {
        if (error && error->item != UINT64_MAX)
            error->item += group->first;
        return status;
    }
    scan->engine.input = base->engine.input;
    scan->want = options->want ? (options->want & AM_WANT_CIGAR) | AM_WANT_START : 0;
    /* One letter is spare for a cut through a letter, and one for what a view leaves out. */
    base->cutter.before =
        am_max(base->cutter.before, AM_LONGEST_LETTER * (scan->cutter.before + 2));
    base->cutter.beyond =
        am_max(base->cutter.beyond, AM_LONGEST_LETTER * (scan->cutter.beyond + 2));
    base->block_length = am_max(base->block_length, scan->block_length);
    return AM_OK;
}

am_status am_utf8_engine_new(const am_query *summary, const am_utf8_groups *groups,
                             const am_matcher_options *options, am_engine **engine, am_error *error)
{
    if (options->circular)
        return AM_FAIL(
            error, AM_ERROR_ARGUMENT,
            "records in the utf8 alphabet cannot be circular; leave one or the other out");
    utf8_engine *self = am_allocate(1, sizeof *self + options->threads * sizeof(searcher));
    if (!self)
        return am_out_of_memory(error);
    am_block_engine *base = &self->base;
    *base = (am_block_engine){{.strategy = strategy, .free = free_engine},
                              .prepare = prepare,
                              .find = find,
                              .add_row = add_row};
    *engine = &base->engine;
    self->workers = options->threads;
    if (!am_block_engine_init(base, summary, options) || !AM_RESERVE(self->members, groups->count))
        return am_out_of_memory(error);
    base->engine.restart = restart;
    base->engine.patterns_of = no_patterns;
    am_status status = AM_OK;
    for (size_t i = 0; status == AM_OK && i < groups->count; i++)
        status = add_member(self, groups->items[i], options, error);
    /* Each group has scratch memory for a block on each thread, so many get shorter blocks. */
    base->block_length = am_max(base->block_length / am_min(1 + groups->count / 8, 8),
                                3 * (base->cutter.before + base->cutter.beyond));
    const member *first = self->members.items;
    if (status == AM_OK && self->members.count == 1 && first->group->narrowing.keeps_ascii &&
        first->scan->engine.more_rows && !am_depends_on_place(summary))
        base->engine.more_rows = try_short_path;
    return status;
}
