/*
 * Sutinen and Tarhio's SLEQ (2.2 to 2.4): LEQ with the samples looked up in an index. The step is
 * given, so s follows from it (Theorem 1). The lists are merged into a hash table of counters
 * that is sized by them, so nothing is ever proportional to the text.
 *
 * Any k + s of the r zones have s exact samples among them, so the zones with the longest lists
 * are left out for as long as that saves more than the candidates it adds.
 */
#include "strategy/work/lookup_work.h"

#include "qgram/shape.h"
#include "strategy/sutinen_tarhio/sampling.h"
#include "strategy/work/plain_pattern.h"

#include <stdlib.h>

/* The places before and after one in the pattern that have the same q-gram, plus 1; 0 for none. */
typedef struct {
    uint32_t earlier, later;
} twin_places;

typedef struct {
    uint64_t weight; /* the items in its lists */
    size_t number;
} weighed_zone;

enum { RECENT_BITS = 8, MAX_COUNTER_BITS = 23, COUNTERS_PER_ITEM = 12 };

typedef struct {
    am_lookup_work *work;
    am_sampling sampling;
    size_t stride; /* stored samples for each one used */
    const twin_places *twins;
    uint8_t *counters; /* by a sequence's hash: those that collide only add candidates */
    unsigned counter_shift;
    uint8_t threshold;
    int64_t recent[1 << RECENT_BITS]; /* diagonals that are candidates already */
} merge;

static am_sampling sampling_of(const am_index *index, const am_needle *needle)
{
    size_t q = index->header.q, step = am_sleq_step(q, index->header.step);
    return (am_sampling){q, step, am_sampled_span(needle, q) / step};
}

static const char *declines(const am_plan_context *context, const am_needle *needle)
{
    const am_index *index = context->index;
    if (sampling_of(index, needle).samples <= am_plain_errors(needle))
        return "it needs (m - k - q + 1) / h > k, with each ambiguity code counted in k";
    return am_ambiguity_declines(index, needle);
}

/* Samples may not overlap. For each sample that counts, the lists also hold the stored ones in
 * between. */
static double cost(const am_plan_context *context, const am_needle *needle)
{
    const am_index *index = context->index;
    am_sampling sampling = sampling_of(index, needle);
    double lists = (double)(am_plain_errors(needle) + 2) * (double)(sampling.step + needle->drift),
           items = lists * (am_expected_items(index) + (double)index->gram_table_count);
    /* With no sample to spare, every item is a candidate. */
    bool checks_all = sampling.samples == am_plain_errors(needle) + 1;
    return (double)needle->length * am_fetch_ns(index) + items * AM_LIST_ITEM_NS +
           (checks_all ? lists * am_expected_items(index) * am_lookup_candidate_ns(index, needle)
                       : 0);
}

static const twin_places *find_twins(am_lookup_work *work)
{
    static const am_scratch_kind by_key = {.item_size = sizeof(uint32_t)};
    static const am_scratch_kind by_place = {.item_size = sizeof(twin_places)};
    const uint64_t *keys = work->keys.items;
    size_t grams = work->keys.count, bits = am_bits_for(grams) + 2, mask = ((size_t)1 << bits) - 1;
    twin_places *found = am_scratch(&work->scratches, &by_place, grams);
    uint32_t *latest = am_scratch(&work->scratches, &by_key, mask + 1);
    if (!found || !latest)
        return NULL;
    memset(latest, 0, (mask + 1) * sizeof *latest);
    for (uint32_t place = 0; place < grams; place++) {
        size_t slot = keys[place] >> (64 - bits);
        while (latest[slot] && keys[latest[slot] - 1] != keys[place])
            slot = (slot + 1) & mask;
        found[place] = (twin_places){latest[slot], 0};
        if (latest[slot])
            found[latest[slot] - 1].later = place + 1;
        latest[slot] = place + 1;
    }
    return found;
}

static size_t zone_stop(const merge *state, size_t number)
{
    size_t step = state->sampling.step;
    return am_min(number * step + am_zone_slack(state->work->needle, step) + 1,
                  state->work->keys.count);
}

static int by_weight(const void *first, const void *second)
{
    const weighed_zone *a = first, *b = second;
    return a->weight != b->weight ? (a->weight > b->weight) - (a->weight < b->weight)
                                  : (a->number > b->number) - (a->number < b->number);
}

static void weigh_zones(const merge *state, weighed_zone *zones)
{
    const uint64_t *weights = state->work->weights.items;
    for (size_t number = 0; number < state->sampling.samples; number++) {
        size_t start = number * state->sampling.step, stop = zone_stop(state, number);
        zones[number] = (weighed_zone){0, number};
        for (size_t place = start; place < stop; place++)
            zones[number].weight += state->twins[place].earlier > start ? 0 : weights[place];
    }
    qsort(zones, state->sampling.samples, sizeof *zones, by_weight);
}

static bool add_candidate(merge *state, int64_t diagonal, size_t spread)
{
    int64_t *recent = &state->recent[am_spread((uint64_t)diagonal) >> (64 - RECENT_BITS)];
    if (*recent == diagonal && !spread)
        return true;
    *recent = diagonal;
    return am_lookup_add(state->work, diagonal - (int64_t)spread, diagonal);
}

/* Counts one list for one zone. Its q-gram lies from `offset` to `offset + spread` in the zone.
 */
static bool count_list(merge *state, const am_stored_table *stored, am_list list, size_t number,
                       size_t offset, size_t spread)
{
    /* Copies, since a store to a counter could alias anything. */
    const am_stored_table table = *stored;
    uint8_t *counters = state->counters, threshold = state->threshold;
    size_t stride = state->stride, shift = state->counter_shift;
    for (size_t i = 0; i < list.count; i++) {
        uint64_t sample;
        bool counts = am_list_item(&table, list, i, &sample);
        if (stride > 1) {
            counts &= sample % stride == 0;
            sample /= stride;
        }
        uint8_t *counter = &counters[am_spread(sample - number) >> shift];
        *counter += counts & (*counter < threshold);
        /* The last exact sample to be counted finds the threshold reached, and tells the diagonal.
         */
        if ((counts & (*counter == threshold)) &&
            !add_candidate(state, (int64_t)((sample - number) * state->sampling.step - offset),
                           spread))
            return false;
    }
    return true;
}

static void prefetch_list(am_list list)
{
    enum { LINE_ITEMS = AM_CACHE_LINE / sizeof(uint32_t), MOST_ITEMS = 12 * LINE_ITEMS };
    for (size_t i = 0; i < am_min(list.count, MOST_ITEMS); i += LINE_ITEMS)
        __builtin_prefetch(list.items + i);
}

static bool count_zone(merge *state, size_t number)
{
    const am_lookup_work *work = state->work;
    size_t start = number * state->sampling.step, stop = zone_stop(state, number),
           tables = work->segment->gram_table_count;
    for (size_t place = start; place < stop; place++) {
        size_t last = place;
        if (state->twins[place].earlier > start)
            continue;
        while (state->twins[last].later && state->twins[last].later <= stop)
            last = state->twins[last].later - 1;
        if (place + 1 < stop)
            prefetch_list(work->lists.items[(place + 1) * tables]);
        for (size_t t = 0; t < tables; t++)
            if (!count_list(state, am_index_table(work->index, work->segment->gram_tables + t),
                            work->lists.items[place * tables + t], number, place - start,
                            last - place))
                return false;
    }
    return true;
}

static bool filter(am_lookup_work *work)
{
    static const am_scratch_kind by_diagonal = {.item_size = sizeof(uint8_t)};
    static const am_scratch_kind by_zone = {.item_size = sizeof(weighed_zone)};
    if (!am_lookup_fetch_lists(work))
        return false;
    merge state = {work, sampling_of(work->index, work->needle), .twins = find_twins(work)};
    state.stride = state.sampling.step / work->index->header.step;
    weighed_zone *zones = am_scratch(&work->scratches, &by_zone, state.sampling.samples);
    if (!state.twins || !zones)
        return false;
    weigh_zones(&state, zones);

    size_t errors = am_plain_errors(work->needle), used = 0;
    uint64_t items = 0;
    while (used <= errors)
        items += zones[used++].weight;
    double checking = (double)items * am_lookup_candidate_ns(work->index, work->needle);
    while (used < am_min(state.sampling.samples, errors + UINT8_MAX) &&
           (double)zones[used].weight * AM_LIST_ITEM_NS < checking * (1 - AM_SURVIVING_SHARE)) {
        items += zones[used++].weight;
        checking *= AM_SURVIVING_SHARE;
    }
    work->price_ns +=
        (double)work->keys.count * AM_LIST_NS * (double)work->segment->gram_table_count +
        (double)items * AM_LIST_ITEM_NS + checking;
    if (work->only_prices)
        return true;

    unsigned bits = (unsigned)am_min(am_bits_for(COUNTERS_PER_ITEM * items + 2), MAX_COUNTER_BITS);
    state.threshold = (uint8_t)(used - errors);
    state.counter_shift = 64 - bits;
    if (!(state.counters = am_scratch(&work->scratches, &by_diagonal, (size_t)1 << bits)))
        return false;
    memset(state.counters, 0, (size_t)1 << bits);
    for (size_t i = 0; i < 1 << RECENT_BITS; i++)
        state.recent[i] = INT64_MIN;
    work->counts->inspected += items * state.sampling.q;
    for (size_t i = 0; i < used; i++)
        if (!count_zone(&state, zones[i].number))
            return false;
    return true;
}

const am_algorithm am_sleq = {
    .declines = declines,
    .cost = cost,
    .look_up = filter,
};
