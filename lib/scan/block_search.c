/*
 * The filters for the whole set run first. Then each needle that may have candidates goes through
 * three steps: its filter marks ends; the marks become sorted ranges; and the verifier computes the
 * distances there, one record part at a time. The ends that are sites become hits.
 */
#include "scan/block_search.h"

#include "base/numbers.h"
#include "scan/filtering.h"
#include "verify/lane_verify.h"

/* The search of one portion. Ranges count from `origin`, where the work's text starts. */
typedef struct {
    am_block_search *self;
    am_portion portion;
    size_t origin;
    const am_record_part *parts;

    am_hits *hits;
    am_counts *counts;
} search;

static am_allowed_text allowed_in(const search *state, const am_needle *needle, size_t part)
{
    return am_allowed_in_part(&state->self->plan->context.query->rules, state->portion.block, part,
                              needle->strand);
}

static bool choose_hits(const search *state, size_t number, size_t part)
{
    const am_needle *needle = &state->self->plan->context.query->needles[number];
    return state->self->chooser.ends.count == 0 ||
           am_choose_hits(&state->self->chooser, &state->portion, needle,
                          (am_hit){.needle = (uint32_t)number, .part = (uint32_t)part},
                          allowed_in(state, needle, part), state->hits);
}

static bool verify_ranges(const search *state, size_t number, const am_range *ranges, size_t count)
{
    am_block_search *self = state->self;
    const am_needle *needle = &self->plan->context.query->needles[number];
    am_lane_verifier lanes;
    am_lane_verifier_start(&lanes, self->plan->context.kernels, needle, self->work.text, ranges,
                           count);
    size_t part = 0;
    for (size_t i = 0; i < count; i++)
        for (size_t first = state->origin + ranges[i].first, last = state->origin + ranges[i].last;
             first <= last;) {
            size_t next = am_block_part(state->portion.block, part, first);
            if (next != part && !choose_hits(state, number, part))
                return false;
            part = next;
            size_t offset = state->parts[part].offset;
            am_range inside = {(uint32_t)(first - offset),
                               (uint32_t)am_min(last - offset, state->parts[part].length)};
            bool is_whole = inside.last - inside.first == ranges[i].last - ranges[i].first;
            if (!(is_whole && am_lanes_know(&lanes, i, inside.last)
                      ? am_lanes_verify(&lanes, i, inside.last, &self->chooser.ends)
                      : am_verify_allowed(&self->work.verifier, needle,
                                          allowed_in(state, needle, part), inside,
                                          &self->chooser.ends)))
                return false;
            first = offset + inside.last + 1;
        }
    return choose_hits(state, number, part);
}

/* The letters that verification covers: each range's ends, and the pattern's length before them. */
static uint64_t covered(const am_needle *needle, const am_range *ranges, size_t count)
{
    uint64_t letters = 0;
    for (size_t i = 0, done = 0; i < count; done = ranges[i++].last)
        letters += ranges[i].last -
                   am_max(done, am_sub_saturated(ranges[i].first, needle->length + needle->drift));
    return letters;
}

static bool find_needle(const search *state, am_filtering *filtering, size_t number)
{
    am_block_search *self = state->self;
    am_scan_work *work = &self->work;
    const am_needle *needle = &self->plan->context.query->needles[number];
    work->history = self->histories.items + number;
    /* Running on through a gap costs less than starting again, if it is no longer than the run-up.
     */
    uint32_t gap = needle->drift ? (uint32_t)am_min(needle->length, 64) : 0;
    bool filtered = am_filtering_mark(filtering, number);
    if (!am_candidates_take(&work->candidates, gap, &self->ranges) || !filtered)
        return false;
    state->counts->verified += covered(needle, self->ranges.items, self->ranges.count);
    return verify_ranges(state, number, self->ranges.items, self->ranges.count);
}

static bool open_work(am_block_search *self, am_range wanted, size_t ahead)
{
    am_scan_work *work = &self->work;
    am_scan_work_attach(work, &self->plan->context);
    am_planes_open(&work->planes, work->text.letters, work->text.length, ahead);
    size_t count = work->context->query->count + AM_MAX_SHARED_FILTERS;
    work->is_packed = false;
    if (!self->histories.items && !AM_RENEW_ZEROED(self->histories, count))
        return false;
    return am_candidates_open(&work->candidates, wanted);
}

static am_found filter_and_verify(const search *state)
{
    am_block_search *self = state->self;
    am_scan_work *work = &self->work;
    size_t count = self->plan->context.query->count, max_hits = state->portion.max_hits;
    am_filtering filtering = {self->plan, work, .counts = state->counts};
    work->inspected = work->candidates.count = 0;
    work->set_candidates.limit = max_hits == SIZE_MAX ? SIZE_MAX : 4 * max_hits;
    if (!am_filtering_start(&filtering, self->histories.items + count))
        return work->set_candidates.failed ? AM_FIND_FAILED : AM_FOUND_TOO_MANY;
    for (size_t number = 0; (number = am_filtering_next(&filtering, number)) < count; number++) {
        if (!find_needle(state, &filtering, number) || am_must_stop(&work->verifier))
            return AM_FIND_FAILED;
        if (state->hits->count > max_hits)
            return AM_FOUND_TOO_MANY;
    }
    state->counts->inspected += work->inspected;
    state->counts->candidates += work->candidates.count;
    return AM_FOUND_ALL;
}

static am_found verify_everything(const search *state, am_range wanted)
{
    for (size_t number = 0; number < state->self->plan->context.query->count; number++) {
        state->counts->inspected += wanted.last;
        state->counts->verified += wanted.last;
        if (!verify_ranges(state, number, &wanted, 1))
            return AM_FIND_FAILED;
    }
    return AM_FOUND_ALL;
}

am_found am_search_portion(am_block_search *self, am_portion portion, am_hits *hits,
                           am_counts *counts)
{
    const am_query *query = self->plan->context.query;
    const am_block *block = portion.block;
    AM_ASSERT(portion.after < portion.through && portion.through <= block->length);
    size_t before, beyond;
    am_row_context(query, &before, &beyond);
    size_t origin = am_sub_saturated(portion.after, before);
    size_t stop = am_min(portion.through + beyond, block->length);
    search state = {self, portion, origin, block->parts.items, hits, counts};
    /* The ends that the portion reports, and those that may outrank them. */
    am_range wanted = {(uint32_t)(am_sub_saturated(portion.after, beyond) + 1 - origin),
                       (uint32_t)(stop - origin)};
    self->work.text = (am_span){block->text + origin, stop - origin};
    self->chooser.ends.count = hits->count = 0;
    am_found found = AM_FIND_FAILED;
    if (am_plan_skips(self->plan, block->length))
        found = verify_everything(&state, wanted);
    else if (open_work(self, wanted, block->length - stop + block->ahead))
        found = filter_and_verify(&state);
    if (found != AM_FOUND_ALL)
        return found;
    bool overhangs = query->rules.overhang;
    if (overhangs && !am_add_overhangs(&self->chooser, &self->work.verifier, query, &portion, hits))
        return AM_FIND_FAILED;
    if (overhangs && hits->count > portion.max_hits)
        return AM_FOUND_TOO_MANY;
    return am_sort_hits(&self->chooser, hits, !overhangs) ? AM_FOUND_ALL : AM_FIND_FAILED;
}

void am_block_search_release(am_block_search *self)
{
    am_scan_work_release(&self->work);
    am_plan_let_go(self->held);
    AM_FREE(self->histories);
    AM_FREE(self->ranges);
    am_hit_chooser_release(&self->chooser);
}
