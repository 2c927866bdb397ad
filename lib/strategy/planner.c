/*
 * Each needle is first priced on its own, under the cheapest algorithm. The algorithms for sets
 * then claim those that they serve for less, each against what the later ones would ask. The rest
 * get algorithms and tables of their own.
 */
#include "strategy/planner.h"

#include "base/numbers.h"

#include <stdlib.h>

/* A block and its planes should stay in a core's second-level cache. */
enum { BLOCK_LENGTH = 1 << 18, MAX_SCAN_BLOCKS = 16, REMEMBERED = 64, LEAST_SAMPLE = 1 << 12 };

/* Long patterns need longer blocks: for their overlap, and for the scan's run-up in each lane. */
static size_t choose_block_length(const am_query *query, const am_kernels *kernels)
{
    size_t before, beyond;
    am_row_context(query, &before, &beyond);
    size_t context = before + beyond;
    size_t run_up = am_min(query->longest, 2 * query->widest_drift + 32) + query->widest_drift;
    size_t for_scan = am_min(12 * run_up * kernels->bytes * 8 / BLOCK_LENGTH, MAX_SCAN_BLOCKS);
    return am_max(am_max(for_scan, 1), am_divide_up(4 * context, BLOCK_LENGTH)) * BLOCK_LENGTH;
}

am_status am_plan_init(am_plan *plan, const am_query *query, const am_matcher_options *options,
                       am_error *error)
{
    am_plan_context *context = &plan->context;
    am_plan_context_init(context, AM_FOR_SCAN, query, options);
    context->block_length = choose_block_length(query, context->kernels);
    plan->commonest =
        options->strategy ? am_strategy_named(options->strategy) : am_strategy_of(&am_scan);
    if (!options->strategy)
        return AM_OK;
    am_plan_context_complete(context);
    return am_choose_named(context, options->strategy, query->needles, query->count, &plan->named,
                           error);
}

bool am_plan_skips(const am_plan *plan, size_t length)
{
    size_t needles = plan->context.query->count;
    return !plan->named &&
           am_may_take(AM_UNPLANNED_PATH, AM_ALL_FEATURES, plan->context.query->features) &&
           (uint64_t)length * needles <
               (needles < AM_FEWEST_IN_LANES ? AM_UNPLANNED_LETTERS : AM_UNPLANNED_SET_LETTERS);
}

typedef struct {
    const am_needle *needle;
    am_cheapest cheapest;
    double scan_ns;
} ranking;

/* Needles of one shape cost about the same, and the same strategies decline them. */
static const ranking *ranking_of(const am_plan_context *context, const am_needle *needle,
                                 ranking *memory)
{
    ranking *known =
        &memory[(needle->length * 2 + needle->strand + needle->degenerate * 7 + needle->k * 13) %
                REMEMBERED];
    const am_needle *other = known->needle;
    if (!other || other->length != needle->length || other->k != needle->k ||
        other->degenerate != needle->degenerate || other->strand != needle->strand)
        *known =
            (ranking){needle, am_choose_cheapest(context, needle), am_scan.cost(context, needle)};
    return known;
}

/* The cost of a needle that a named algorithm has to claim. */
static const float UNSERVED_NS = 1e9F;

/* The next algorithm for sets below strategy `*number` that does not decline every needle. */
static const am_algorithm *next_for_sets(const am_plan_context *context, size_t *number)
{
    while ((*number)-- > 0) {
        const am_strategy *strategy = am_strategy_at(*number);
        const am_algorithm *algorithm = strategy ? strategy->algorithms[AM_FOR_SCAN] : NULL;
        for (size_t i = 0; algorithm && algorithm->for_sets && i < context->query->count; i++)
            if (!algorithm->declines || !algorithm->declines(context, &context->query->needles[i]))
                return algorithm;
    }
    return NULL;
}

/* Lowers `costs` to what an algorithm would ask on long blocks, and adds that of its pass. */
static bool ask_price(const am_plan_context *context, const am_set_algorithm *set, float *costs,
                      double *pass_ns)
{
    if (!set->serves[AM_LONG_BLOCK])
        return true;
    void *claim = set->claim(context, costs, pass_ns);
    if (!claim)
        return false;
    set->release(claim);
    return true;
}

/* By needle. */
typedef struct {
    float *alone, *scanned, *offered, *asked;
} prices;

static bool add_shared_filter(am_plan *plan, const am_algorithm *algorithm, prices ns)
{
    const am_set_algorithm *set = algorithm->for_sets;
    size_t count = plan->context.query->count, claimed = 0;
    memcpy(ns.asked, ns.offered, count * sizeof *ns.asked);
    am_shared_filter made = {algorithm, set->claim(&plan->context, ns.asked, &(double){0}), 0, 0};
    if (!made.claim)
        return false;
    AM_ASSERT(plan->shared.count < AM_MAX_SHARED_FILTERS);
    for (size_t i = 0; i < count; i++) {
        if (ns.asked[i] == ns.offered[i])
            continue;
        claimed++;
        made.replaced_ns += ns.scanned[i];
        made.expected_ns += ns.asked[i];
        for (size_t size = 0; size < AM_BLOCK_SIZES; size++)
            plan->choices[i].shared[size] |=
                (uint8_t)((set->serves[size] || plan->named) << plan->shared.count);
    }
    if (!claimed || !AM_APPEND(plan->shared, made)) {
        set->release(made.claim);
        return !claimed;
    }
    /* A good part of what its needles are charged is for its tables. */
    plan->making_ns += plan->named ? 0 : made.expected_ns * plan->context.text_letters / 8;
    return !set->prepare || set->prepare(&plan->context, made.claim);
}

/* Offers the needles that are free at no more than the algorithms below strategy `number` ask. */
static bool make_offers(const am_plan *plan, const am_set_algorithm *set, size_t number, prices ns)
{
    size_t count = plan->context.query->count;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *shared = plan->choices[i].shared;
        bool is_taken = (shared[0] && set->serves[0]) || (shared[1] && set->serves[1]);
        ns.offered[i] = is_taken ? 0 : ns.alone[i];
    }
    /* The slowdown stands for the repeats, so their prices need no sample. */
    am_plan_context by_chance = plan->context;
    by_chance.sample.length = 0;
    for (const am_algorithm *later; (later = next_for_sets(&plan->context, &number));) {
        double pass_ns = 0,
               slowdown = later->for_sets->is_slowed_by_repeats ? AM_TABLE_SLOWDOWN : 1;
        memcpy(ns.asked, ns.offered, count * sizeof *ns.asked);
        if (!ask_price(&by_chance, later->for_sets, ns.asked, &pass_ns))
            return false;
        for (size_t i = 0; i < count; i++)
            ns.offered[i] =
                (float)am_fmin(ns.offered[i], slowdown * (ns.asked[i] + pass_ns / (double)count));
    }
    return true;
}

/* The needles on their own are either all free to use planes, which are then sliced once for all,
 * or none is. */
static void choose_for_the_rest(am_plan *plan, ranking *memory)
{
    const am_plan_context *context = &plan->context;
    const am_query *query = context->query;
    double slice_ns = am_planes_ns(context), with_planes = slice_ns, without = 0;
    size_t alone = 0;
    for (size_t i = 0; i < query->count; i++)
        if (!plan->choices[i].shared[AM_LONG_BLOCK]) {
            const am_cheapest *own = &ranking_of(context, &query->needles[i], memory)->cheapest;
            with_planes += own->of_all.ns;
            without += own->unsliced.ns;
            alone++;
        }
    bool slices = with_planes < without;
    const am_algorithm *leader = NULL;
    for (size_t i = 0, lead = 0; i < query->count; i++) {
        const am_needle *needle = &query->needles[i];
        am_choice *choice = &plan->choices[i];
        unsigned shared = choice->shared[AM_LONG_BLOCK];
        if (!shared) {
            const am_cheapest *own = &ranking_of(context, needle, memory)->cheapest;
            choice->algorithm = (slices ? own->of_all : own->unsliced).algorithm;
            /* The scan is what every other filter falls back on. */
            if (choice->algorithm != &am_scan)
                choice->scan_ns = (float)(am_scan.cost(context, needle) +
                                          (slices ? 0 : slice_ns / (double)alone));
        }
        /* Boyer and Moore's majority vote. */
        const am_algorithm *own =
            shared ? plan->shared.items[__builtin_ctz(shared)].algorithm : choice->algorithm;
        leader = lead ? leader : own;
        lead = own == leader ? lead + 1 : lead - 1;
    }
    plan->commonest = am_strategy_of(leader);
}

static bool choose_cheapest(am_plan *plan, am_block_size first_block, prices ns)
{
    const am_plan_context *context = &plan->context;
    ranking memory[REMEMBERED] = {{0}};
    for (size_t i = 0; i < context->query->count; i++) {
        const ranking *own = ranking_of(context, &context->query->needles[i], memory);
        ns.alone[i] = (float)own->cheapest.of_all.ns;
        ns.scanned[i] = (float)own->scan_ns;
    }
    size_t number = AM_MAX_STRATEGIES;
    /* If the text starts with a short block it may have no other, and is not worth their planning.
     */
    for (const am_algorithm *next; (next = next_for_sets(context, &number));)
        if ((first_block == AM_LONG_BLOCK || next->for_sets->serves[AM_SHORT_BLOCK]) &&
            !(make_offers(plan, next->for_sets, number, ns) && add_shared_filter(plan, next, ns)))
            return false;
    choose_for_the_rest(plan, memory);
    return true;
}

static bool choose_named(am_plan *plan, prices ns)
{
    for (size_t i = 0; i < plan->context.query->count; i++) {
        ns.offered[i] = UNSERVED_NS;
        plan->choices[i].algorithm = plan->named->scan ? plan->named : NULL;
    }
    return plan->named->scan || add_shared_filter(plan, plan->named, ns);
}

static bool prepare_choice(am_plan *plan, uint32_t number)
{
    const am_needle *needle = &plan->context.query->needles[number];
    am_choice *choice = &plan->choices[number];
    plan->making_ns += AM_PLAN_LETTER_NS * needle->length;
    choice->end_ns = (float)am_verify_end_ns(needle);
    choice->range_ns = (float)am_verify_entry_ns(needle);
    for (size_t size = 0; size < AM_BLOCK_SIZES; size++)
        if (!choice->shared[size] && !AM_APPEND(plan->alone[size], number))
            return false;
    return !choice->algorithm || !choice->algorithm->prepare ||
           (choice->tables = choice->algorithm->prepare(&plan->context, needle));
}

bool am_plan_make(am_plan *plan, am_span block)
{
    if (plan->choices)
        return true;
    size_t count = plan->context.query->count;
    plan->context.sample = block.length >= LEAST_SAMPLE ? block : (am_span){0};
    plan->making_ns = AM_PLAN_NS;
    am_plan_context_complete(&plan->context);
    plan->choices = am_allocate(count, sizeof *plan->choices);
    float *room = am_allocate(count, 4 * sizeof *room);
    bool made = plan->choices && room;
    if (made) {
        prices ns = {room, room + count, room + 2 * count, room + 3 * count};
        made =
            plan->named
                ? choose_named(plan, ns)
                : choose_cheapest(plan, am_size_of_block(plan->context.kernels, block.length), ns);
    }
    free(room);
    for (uint32_t number = 0; made && number < count; number++)
        made = prepare_choice(plan, number);
    for (size_t size = 0; made && size < AM_BLOCK_SIZES; size++)
        made = AM_APPEND(plan->alone[size], (uint32_t){UINT32_MAX});
    plan->context.sample = (am_span){0};
    if (!made)
        am_plan_release(plan);
    return made;
}

void am_plan_release(am_plan *plan)
{
    for (size_t i = 0; plan->choices && i < plan->context.query->count; i++)
        if (plan->choices[i].tables)
            plan->choices[i].algorithm->release(plan->choices[i].tables);
    free(plan->choices);
    plan->choices = NULL;
    for (size_t i = 0; i < plan->shared.count; i++)
        plan->shared.items[i].algorithm->for_sets->release(plan->shared.items[i].claim);
    AM_FREE(plan->shared);
    for (size_t size = 0; size < AM_BLOCK_SIZES; size++)
        AM_FREE(plan->alone[size]);
}

/* Lowers `costs` by the algorithms that repeats slow down, or by the others. */
static bool ask_prices(const am_plan_context *context, bool are_slowed, float *costs,
                       double *pass_ns)
{
    size_t number = AM_MAX_STRATEGIES;
    for (const am_algorithm *next; (next = next_for_sets(context, &number));)
        if (next->for_sets->is_slowed_by_repeats == are_slowed &&
            !ask_price(context, next->for_sets, costs, pass_ns))
            return false;
    return true;
}

bool am_estimate_scan(const am_query *query, const am_matcher_options *options, double letters,
                      am_scan_estimate *estimate)
{
    am_plan plan = {0};
    if (!(estimate->alone_ns = am_allocate(2 * (uint64_t)query->count, sizeof(float))))
        return false;
    estimate->in_table_ns = estimate->alone_ns + query->count;
    am_plan_init(&plan, query, options, NULL);
    /* A few needles tell enough of the letters. */
    am_query few = *query;
    few.count = am_min(few.count, REMEMBERED);
    plan.context.query = &few;
    am_plan_context_complete(&plan.context);
    plan.context.query = query;
    ranking memory[REMEMBERED] = {{0}};
    for (size_t i = 0; i < query->count; i++)
        estimate->alone_ns[i] =
            (float)ranking_of(&plan.context, &query->needles[i], memory)->cheapest.of_all.ns;
    plan.context.text_letters = am_fmax(letters, 1);
    estimate->sweep_ns = am_planes_ns(&plan.context);
    double pass_ns = estimate->table_sweep_ns = 0;
    bool made = ask_prices(&plan.context, false, estimate->alone_ns, &pass_ns);
    for (size_t i = 0; i < query->count; i++)
        estimate->in_table_ns[i] = estimate->alone_ns[i] += (float)(pass_ns / (double)query->count);
    made =
        made && ask_prices(&plan.context, true, estimate->in_table_ns, &estimate->table_sweep_ns);
    estimate->table_sweep_ns = am_fmax(estimate->table_sweep_ns, estimate->sweep_ns);
    if (!made)
        am_scan_estimate_release(estimate);
    return made;
}

void am_scan_estimate_release(am_scan_estimate *estimate)
{
    free(estimate->alone_ns);
    estimate->alone_ns = NULL;
}
