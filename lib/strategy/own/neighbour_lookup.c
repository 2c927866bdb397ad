/*
 * Takes a needle's q-grams through three stages, each of which prefetches for the next: a
 * q-gram gives its bucket; its items give diagonals; and a vector's worth of diagonals is
 * checked on the packed text. No list is merged or counted, since a check costs little more.
 */
#include "strategy/own/neighbours.h"

enum { AHEAD = 32, LINE_ITEMS = AM_CACHE_LINE / sizeof(uint32_t) };

typedef struct {
    am_lookup_work *work;
    am_neighbour_scratch *room;
    size_t lanes;
    /* Where the bands start, which is below 0 for some. */
    uint64_t starts[3 * AM_MAX_LANES + AM_BAND_LOOKAHEAD];
    size_t count;
    bool is_prefetched;
} pending;

/* Checks the oldest, and prefetches the text of the rest. */
static bool check_some(pending *found)
{
    am_lookup_work *work = found->work;
    const am_stored_text *text = &work->segment->text;
    size_t count = am_min(found->count, found->lanes);
    am_band_batch batch = {found->starts, count, 0};
    memset(found->starts + found->count, 0, AM_BAND_LOOKAHEAD * sizeof *found->starts);
    for (size_t i = 0; !found->is_prefetched && i < am_min(count, AM_BAND_LOOKAHEAD); i++)
        am_prefetch_band(text->bytes, found->starts[i], work->needle->length);
    if (!am_check_bands(&found->room->checker, text, &batch))
        return false;
    work->counts->candidates += count - (batch.count - batch.sure);
    for (size_t i = 0; i < batch.count; i++) {
        int64_t diagonal = (int64_t)found->starts[i] + work->needle->drift;
        if (!(i < batch.sure ? am_lookup_add_checked(work, diagonal)
                             : am_lookup_add(work, diagonal, diagonal)))
            return false;
    }
    found->is_prefetched = true;
    found->count -= count;
    memmove(found->starts, found->starts + count, found->count * sizeof *found->starts);
    return true;
}

static inline bool take_list(pending *found, const am_stored_table *table, am_list list,
                             uint64_t step, uint64_t offset)
{
    for (size_t done = 0; done < list.count;) {
        size_t count = found->count, stop = am_min(list.count, done + found->lanes);
        for (; done < stop; done++) {
            uint64_t sample;
            bool is_own = am_list_item(table, list, done, &sample);
            found->starts[count] = sample * step - offset;
            count += is_own;
        }
        found->count = count;
        if (count >= 2 * found->lanes && !check_some(found))
            return false;
    }
    return true;
}

static bool search_table(pending *found, const am_stored_table *stored, uint64_t *items)
{
    am_lookup_work *work = found->work;
    const am_neighbour_scratch *room = found->room;
    const am_stored_table table = *stored;
    const uint32_t *grams = room->neighbours.grams.items, *places = room->gram_places.items;
    size_t total = room->gram_places.count;
    uint64_t step = work->index->header.step, drift = work->needle->drift;
    bool whole = am_stretch_is_whole(work), only_prices = work->only_prices;
    am_list lists[AHEAD] = {{0}};
    for (size_t i = 0; i < total + 2 * (size_t)AHEAD; i++) {
        size_t listed = i - AHEAD, taken = listed - AHEAD; /* both wrap at first */
        am_list *list = &lists[i % AHEAD];
        if (i < total)
            __builtin_prefetch(table.starts + am_bucket(table.header, am_spread(grams[i])));
        if (taken < total && !only_prices &&
            !take_list(found, &table, whole ? *list : am_lookup_clip(work, &table, *list), step,
                       places[taken] + drift))
            return false;
        if (listed < total) {
            *list = am_table_list(&table, am_spread(grams[listed]));
            *items += list->count;
            __builtin_prefetch(list->items);
            __builtin_prefetch(list->items + am_min(list->count, LINE_ITEMS));
        }
    }
    return true;
}

static bool search_edges(am_lookup_work *work, const am_neighbour_scratch *room,
                         const am_edge_table *edges)
{
    const uint32_t *grams = room->neighbours.grams.items;
    const am_key_filter present = edges->table.present;
    for (size_t i = 0, count = room->gram_places.count; i < count; i++) {
        if (!am_key_filter_has(present, am_spread(grams[i])))
            continue;
        am_tuple_cursor cursor = am_tuple_find(&edges->table, am_spread(grams[i]));
        for (uint32_t place; am_tuple_next(&cursor, &place);) {
            int64_t diagonal = (int64_t)(edges->samples.items[place] * work->index->header.step) -
                               room->gram_places.items[i];
            if (!am_lookup_add(work, diagonal, diagonal))
                return false;
        }
    }
    return true;
}

bool am_look_up_neighbours(am_lookup_work *work)
{
    const am_stored_segment *segment = work->segment;
    pending found;
    am_neighbour_scratch *room = found.room =
        am_scratch(&work->scratches, &am_neighbour_scratch_kind, 1);
    AM_ASSERT(room);
    found.work = work;
    found.lanes = 8 * (size_t)work->context->kernels->bytes;
    found.count = 0;
    found.is_prefetched = false;
    uint64_t items = 0;
    for (size_t t = 0; t < segment->gram_table_count; t++)
        if (!search_table(&found, am_index_table(work->index, segment->gram_tables + t), &items))
            return false;
    if (work->only_prices) {
        double others = 0;
        for (size_t t = 0; t < segment->gram_table_count; t++)
            others += am_items_of_other_keys(work->index, segment->gram_tables + t);
        work->price_ns += am_fmax((double)items - others * (double)room->gram_places.count, 0) *
                          am_neighbour_item_ns(work->context, work->needle);
        return true;
    }
    work->counts->inspected += items * work->index->header.q;
    while (found.count > 0)
        if (!check_some(&found))
            return false;
    return !room->edges ||
           search_edges(work, room, room->edges + (segment - work->index->segments.items));
}
