#include "local/plan.h"

#include "base/error.h"
#include "base/numbers.h"

/* Room for `length` codes between two margins of zeros. */
static uint8_t *with_margins(am_bytes *storage, size_t length, size_t margin)
{
    uint8_t *room = AM_RENEW(*storage, length + 2 * margin);
    if (!room)
        return NULL;
    memset(room, 0, margin);
    memset(room + margin + length, 0, margin);
    return room + margin;
}

/* Adds a range, or lengthens the last if the two touch. */
static bool add_range(am_ranges *ranges, size_t first, size_t last)
{
    am_range *previous = ranges->count ? ranges->items + ranges->count - 1 : NULL;
    if (!previous || first > (size_t)previous->last + 1)
        return AM_APPEND(*ranges, (am_range){(uint32_t)first, (uint32_t)last});
    previous->last = (uint32_t)last;
    return true;
}

static bool list_degenerate(am_windows *windows)
{
    const am_query *query = windows->query;
    for (size_t at = 0, first = 0; at < windows->length; at++) {
        if (!am_is_ambiguous(&query->alphabet, windows->symbols[at]))
            continue;
        size_t stop = am_min(at, windows->length - query->window) + 1;
        first = am_max(first, am_sub_saturated(at + 1, query->window));
        for (size_t end; (first = am_next_window(query, first, stop, false)) < stop; first = end) {
            end = am_next_window(query, first, stop, true);
            if (!add_range(&windows->degenerate, first, end - 1))
                return false;
        }
    }
    return true;
}

static bool join_needles(am_windows *windows, const am_query *query)
{
    const am_needle *last = &query->needles[query->count - 1];
    windows->query = query;
    windows->shape = *last;
    windows->shape.length = query->window;
    windows->shape.words = (uint32_t)am_divide_up(query->window, 64);
    windows->length = (size_t)(last->symbols - query->symbols) + last->length;
    /* As far as a tuple, an extension or a vector of diagonals can reach. */
    windows->margin = (size_t)query->window + 2 * (size_t)last->k + 128;
    uint8_t *symbols = with_margins(&windows->storage, windows->length, windows->margin);
    if (!symbols)
        return false;
    windows->shape.symbols = windows->symbols = memcpy(symbols, query->symbols, windows->length);
    return list_degenerate(windows);
}

am_status am_local_plan_init(am_local_plan *plan, const am_query *query,
                             const am_matcher_options *options, am_error *error)
{
    am_plan_context *context = &plan->windows.context;
    const am_needle *window = &plan->windows.shape;
    am_plan_context_init(context, AM_FOR_WINDOWS, query, options);
    context->windows = &plan->windows;
    context->block_length = am_scan_for_windows.block_length;
    am_plan_context_complete(context);
    if (!join_needles(&plan->windows, query))
        return am_out_of_memory(error);
    am_status status = AM_OK;
    if (options->strategy)
        status = am_choose_named(context, options->strategy, window, 1, &plan->algorithm, error);
    else
        plan->algorithm = am_choose_cheapest(context, window).of_all.algorithm;
    if (status == AM_OK && plan->algorithm->prepare &&
        !(plan->tables = plan->algorithm->prepare(context, window)))
        return am_out_of_memory(error);
    return status;
}

void am_local_plan_release(am_local_plan *plan)
{
    if (plan->tables)
        plan->algorithm->release(plan->tables);
    AM_FREE(plan->windows.storage);
    AM_FREE(plan->windows.degenerate);
}

static void cover_ambiguity(am_window_work *work)
{
    const am_windows *windows = work->windows;
    for (size_t i = 0; i < windows->degenerate.count && am_window_work_may_go_on(work); i++)
        am_search_area(work, (am_area){windows->degenerate.items[i], work->ends});
    am_ranges *ranges = &work->ambiguous_ends;
    ranges->count = 0;
    for (size_t at = 0; windows->shape.alphabet->any && at < work->ends.last; at++) {
        size_t last = am_min(at + windows->shape.length + windows->shape.drift, work->ends.last);
        if (am_is_ambiguous(windows->shape.alphabet, work->codes[at]) && last >= work->ends.first)
            work->failed |= !add_range(ranges, am_max(at + 1, work->ends.first), last);
    }
    for (size_t i = 0; i < ranges->count && am_window_work_may_go_on(work); i++)
        am_search_area(work, (am_area){am_whole_area(work).windows, ranges->items[i]});
}

void am_local_filter(const am_local_plan *plan, am_window_work *work, am_span text, am_range ends)
{
    const am_windows *windows = work->windows = &plan->windows;
    am_scan_work_attach(&work->base, &windows->context);
    work->base.text = text;
    work->ends = ends;
    work->boxes.count = work->candidates = 0;
    uint8_t *codes = with_margins(&work->code_storage, text.length, windows->margin);
    work->failed = !codes || !AM_RENEW(work->reaches, 4 * ((size_t)windows->shape.k + 2));
    if (work->failed)
        return;
    for (size_t at = 0; at < text.length; at++)
        codes[at] = windows->shape.alphabet->code[text.letters[at]];
    work->codes = codes;
    plan->algorithm->find_windows(plan->tables, work);
    if (plan->algorithm->compares_letters)
        cover_ambiguity(work);
    am_cut_out_skipped(work);
}

void am_window_work_release(am_window_work *work)
{
    am_scan_work_release(&work->base);
    AM_FREE_ALL(&work->code_storage, &work->boxes, &work->recent_boxes, &work->view.masks,
                &work->reaches, &work->ambiguous_ends);
}
