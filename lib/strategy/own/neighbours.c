/*
 * Look-ups with errors, for an index of DNA: after Myers's neighbourhoods (1994), and the
 * approximate q-samples of Navarro, Sutinen, Tanninen and Tarhio (2000).
 *
 * Needles of one shape share a plan of probes (see probe_plan.h) that is the cheapest for random
 * text. A needle whose lists turn out long gets a plan of its own, which avoids its repeats. Then
 * the neighbours of all probes are listed once, and neighbour_lookup.c takes them to each segment.
 */
#include "strategy/own/neighbours.h"

#include "qgram/shape.h"
#include "strategy/sutinen_tarhio/sampling.h"
#include "strategy/work/plain_pattern.h"

static void release_scratch(void *kept)
{
    am_neighbour_scratch *room = kept;
    am_neighbours_release(&room->neighbours);
    am_probe_planner_release(&room->planner);
    AM_FREE(room->own_plan.probes);
    am_band_checker_release(&room->checker);
}

const am_scratch_kind am_neighbour_scratch_kind = {sizeof(am_neighbour_scratch), 2,
                                                   release_scratch};

static double band_batch_ns(const am_kernels *kernels, const am_needle *needle)
{
    /* Most batches are left once chance has put every lane beyond k. */
    double rows = (double)am_min(am_band_rows(needle), 4 * (size_t)needle->k + 32),
           cells = rows * (2 * needle->drift + 1 + AM_BAND_ROW_CELLS) * AM_BAND_CELL_CELLS;
    return cells * am_costs_of(kernels).cell_ns * 8 * kernels->bytes;
}

double am_neighbour_item_ns(const am_plan_context *context, const am_needle *needle)
{
    const am_kernels *kernels = context->kernels;
    if (!am_band_rows(needle))
        return am_lookup_candidate_ns(context->index, needle);
    return (context->index->stored_letters < AM_CACHED_LETTERS ? AM_NEAR_BAND_NS : AM_FAR_BAND_NS) +
           (needle->drift ? band_batch_ns(kernels, needle) / (8 * kernels->bytes) : 0);
}

static am_probe_costs costs_for(const am_plan_context *context, const am_needle *needle)
{
    const am_index *index = context->index;
    return (am_probe_costs){index->header.q, index->header.step,
                            AM_NEIGHBOUR_NS + am_fetch_ns(index) +
                                am_expected_items(index) * am_neighbour_item_ns(context, needle),
                            .most_errors = AM_MAX_PROBE_ERRORS};
}

/* As a plan sees the needle that it is made for. */
static am_needle shape_of(const am_plan_context *context, const am_needle *needle,
                          am_probe_costs *costs)
{
    am_needle shape = *needle;
    *costs = costs_for(context, needle);
    costs->unseen_codes = am_unseen_codes(context->index, needle);
    shape.degenerate = needle->degenerate > costs->unseen_codes ? needle->degenerate : 0;
    return shape;
}

static void release(void *tables)
{
    AM_FREE(((am_probe_plan *)tables)->probes);
    free(tables);
}

static void *prepare(const am_plan_context *context, const am_needle *needle)
{
    am_probe_costs costs;
    am_needle shape = shape_of(context, needle, &costs);
    am_probe_planner planner = {0};
    am_probe_plan *plan = am_allocate(1, sizeof *plan);
    bool made = plan && am_plan_probes(&shape, &costs, &planner, plan);
    am_probe_planner_release(&planner);
    return am_tables_if(made, plan, release);
}

static double planned_ns(const void *tables)
{
    return ((const am_probe_plan *)tables)->ns;
}

static const char *declines(const am_plan_context *context, const am_needle *needle)
{
    if (needle->alphabet->kind != AM_ALPHABET_DNA)
        return "it lists the neighbours of q-grams only for DNA";
    const char *reason = am_ambiguity_declines(context->index, needle);
    /* For `auto`, the cost tells the rest. A lack of memory is left for prepare() to report. */
    am_probe_plan *plan = reason || !context->is_named ? NULL : prepare(context, needle);
    if (plan && plan->ns >= AM_NEVER_NS)
        reason = "it needs a pattern long enough for probes of up to 3 errors that add up to k + "
                 "1, with a million q-grams at most";
    if (plan)
        release(plan);
    return reason;
}

/* Planning and checking both grow with k, and in a genome many items are of repeats. With samples
 * to spare, `sleq` counts nearly all of those away without reading the text. */
static bool is_better_counted(const am_index *index, const am_needle *needle)
{
    enum { HIGH_K = 7, SPARE_SAMPLES = 2 };
    size_t q = index->header.q, step = index->header.step;
    return needle->k >= HIGH_K && 2 * step > am_sleq_step(q, step) &&
           am_sampled_span(needle, q) / am_sleq_step(q, step) >
               am_plain_errors(needle) + SPARE_SAMPLES;
}

static double cost(const am_plan_context *context, const am_needle *needle)
{
    am_probe_costs costs;
    am_needle shape = shape_of(context, needle, &costs);
    double scan_ns = (double)context->index->stored_letters * am_cell_ns(context) * 2 * needle->k;
    return is_better_counted(context->index, needle) ||
                   am_probe_planning_ns(&shape, &costs) > AM_MIN_LOOKUP_NS + scan_ns / 32
               ? AM_NEVER_NS
               : 0;
}

/* Adds the lengths of the exact q-grams' lists to their weights. */
static void weigh(am_lookup_work *work, const am_probe *probes, size_t count)
{
    const am_index *index = work->index;
    const uint64_t *keys = work->keys.items;
    uint64_t *weights = work->weights.items;
    size_t grams = work->keys.count;
    for (size_t i = 0; i < index->segments.count; i++)
        for (size_t t = 0; t < index->segments.items[i].gram_table_count; t++) {
            const am_stored_table table =
                *am_index_table(index, index->segments.items[i].gram_tables + t);
            for (const am_probe *probe = probes; probe < probes + count; probe++)
                for (size_t place = probe->first; place <= probe->last && place < grams; place++)
                    __builtin_prefetch(table.starts + am_bucket(table.header, keys[place]));
            for (const am_probe *probe = probes; probe < probes + count; probe++)
                for (size_t place = probe->first; place <= probe->last && place < grams; place++) {
                    am_list list = am_table_list(&table, keys[place]);
                    __builtin_prefetch(list.items);
                    weights[place] += list.count;
                }
        }
}

/* Returns their sum. */
static double find_excess(am_lookup_work *work, am_neighbour_scratch *room, const am_probe *probes,
                          size_t count)
{
    /* A bucket holds a few items of other keys too. */
    double usual = am_expected_items(work->index) + 3 * (double)work->index->gram_table_count,
           item_ns = am_neighbour_item_ns(work->context, work->needle);
    memset(work->weights.items, 0, AM_BYTES_OF(work->weights));
    weigh(work, probes, count);
    uint64_t usual_items = (uint64_t)usual, sum = 0;
    for (size_t place = 0; place < work->keys.count; place++) {
        uint64_t items = am_sub_saturated(work->weights.items[place], usual_items);
        room->excess_ns.items[place] = (float)(int64_t)items * (float)item_ns;
        sum += items;
    }
    return (double)sum * item_ns;
}

/* NULL if memory runs out. */
static const am_probe_plan *fit_plan(am_lookup_work *work, am_neighbour_scratch *room,
                                     const am_probe_plan *shared)
{
    size_t grams = work->keys.count;
    if (!AM_RENEW(work->weights, grams) || !AM_RENEW(room->excess_ns, grams))
        return NULL;
    double excess = find_excess(work, room, shared->probes.items, shared->probes.count);
    am_probe_costs costs = costs_for(work->context, work->needle);
    double fetching = (double)grams * am_fetch_ns(work->index);
    if (excess <= fetching)
        return shared;
    costs.excess_ns = room->excess_ns.items;
    costs.most_errors = (uint32_t)am_max(shared->most_errors, excess > AM_WORTH_ERRORS_NS);
    if (excess < 2 * (fetching + am_probe_planning_ns(work->needle, &costs)))
        return shared;
    find_excess(work, room, &(am_probe){0, (uint32_t)grams - 1, 0, 0}, 1);
    if (!am_plan_probes(work->needle, &costs, &room->planner, &room->own_plan))
        return NULL;
    return room->own_plan.ns < shared->ns + 4 * excess ? &room->own_plan : shared;
}

static bool list_grams(am_lookup_work *work, am_neighbour_scratch *room, am_probe probe)
{
    size_t q = work->index->header.q;
    am_uint32s *grams = &room->neighbours.grams;
    for (uint32_t place = probe.first; place <= probe.last; place++) {
        am_piece piece = am_probe_piece(probe, place, work->index->header.step);
        if (probe.errors == 0 && piece.length >= q && !work->needle->degenerate) {
            uint64_t gram = am_packed_at(work->pattern.bytes, place) & ((UINT64_C(1) << 2 * q) - 1);
            if (!AM_APPEND(*grams, (uint32_t)gram) || !AM_APPEND(room->gram_places, place))
                return false;
            continue;
        }
        if ((!room->edges && !(room->edges = am_edge_tables(work->index))) ||
            !am_list_neighbours(work->needle, piece, q, &room->neighbours))
            return false;
        size_t added = grams->count - room->gram_places.count;
        uint32_t *places = AM_PUSH(room->gram_places, added);
        if (!places)
            return false;
        for (size_t i = 0; i < added; i++)
            places[i] = place;
    }
    return true;
}

static bool begin(const void *tables, am_lookup_work *work)
{
    const am_probe_plan *plan = tables;
    am_neighbour_scratch *room = am_scratch(&work->scratches, &am_neighbour_scratch_kind, 1);
    /* There is none only if a named strategy was accepted without memory. */
    if (!room || plan->probes.count == 0 || !(plan = fit_plan(work, room, plan)))
        return false;
    room->neighbours.grams.count = room->gram_places.count = 0;
    room->edges = NULL;
    const am_kernels *kernels = work->context->kernels;
    am_band_checker_open(&room->checker, kernels, &work->pattern,
                         (size_t)(band_batch_ns(kernels, work->needle) /
                                  am_lookup_candidate_ns(work->index, work->needle)));
    for (size_t i = 0; i < plan->probes.count; i++)
        if (!list_grams(work, room, plan->probes.items[i]))
            return false;
    work->price_ns += AM_NEIGHBOUR_NS * (double)room->gram_places.count +
                      am_fetch_ns(work->index) * (double)room->gram_places.count;
    return true;
}

static size_t few_keys(const void *tables, const am_index *index, const am_needle *needle,
                       uint64_t *keys)
{
    const am_probe_plan *plan = tables;
    size_t q = index->header.q, count = 0;
    for (size_t i = 0; plan->grams <= AM_FEW_KEYS && i < plan->probes.count; i++)
        for (size_t place = plan->probes.items[i].first;
             place <= plan->probes.items[i].last && place + q <= needle->length; place++)
            keys[count++] = am_spread(am_pack_symbols(needle->symbols + place, q));
    return count;
}

const am_algorithm am_neighbourhoods = {
    .declines = declines,
    .cost = cost,
    .cost_by_tables = planned_ns,
    .prepare = prepare,
    .release = release,
    .begin_lookup = begin,
    .few_keys = few_keys,
    .look_up = am_look_up_neighbours,
};
