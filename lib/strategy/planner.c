#include "strategy/planner.h"

#include "base/numbers.h"
#include "verify/screen.h"

#include <stdlib.h>

/* A block and its planes should stay in a core's second-level cache. */
enum { BLOCK_LENGTH = 1 << 18, MAX_SCAN_BLOCKS = 16, FEWEST_IN_LANES = 3, REMEMBERED = 64 };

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
               (needles < FEWEST_IN_LANES ? AM_UNPLANNED_LETTERS : AM_UNPLANNED_SET_LETTERS);
}

typedef struct {
    const am_needle *needle;
    am_cheapest cheapest;
} ranking;

/* Needles of one shape cost about the same, and the same strategies decline them. */
static const am_cheapest *cheapest_for(const am_plan_context *context, const am_needle *needle,
                                       ranking *memory)
{
    ranking *known =
        &memory[(needle->length * 2 + needle->strand + needle->degenerate * 7 + needle->k * 13) %
                REMEMBERED];
    const am_needle *other = known->needle;
    if (!other || other->length != needle->length || other->k != needle->k ||
        other->degenerate != needle->degenerate || other->strand != needle->strand)
        *known = (ranking){needle, am_choose_cheapest(context, needle)};
    return &known->cheapest;
}

static bool choose_gathered(am_plan *plan, float *costs)
{
    bool made = am_choose_gathered(&plan->set, &plan->context, costs, plan->named != NULL);
    for (size_t i = 0; i < plan->set.gathered.count; i++) {
        am_uint32s needles = plan->set.gathered.items[i].needles;
        for (size_t j = 0; j < needles.count; j++)
            plan->choices[needles.items[j]].is_gathered = true;
    }
    return made;
}

/* `costs` is scratch for each needle. Gathering and tables of pieces take the needles that they
 * serve for less. The rest are either all free to use planes, which are then sliced once for all,
 * or none is. */
static bool choose_cheapest(am_plan *plan, size_t length, float *costs)
{
    const am_plan_context *context = &plan->context;
    const am_query *query = context->query;
    ranking memory[REMEMBERED] = {{0}};
    for (size_t i = 0; i < query->count; i++)
        costs[i] = (float)cheapest_for(context, &query->needles[i], memory)->of_all.ns;
    if ((!am_lanes_pay(context->kernels, length) && !choose_gathered(plan, costs)) ||
        !am_choose_tables(&plan->set, context, costs, false))
        return false;
    double slice_ns = am_planes_ns(context), with_planes = slice_ns, without = 0;
    size_t alone = 0;
    for (size_t i = 0; i < query->count; i++)
        if (costs[i] > 0 || plan->choices[i].is_gathered) {
            const am_cheapest *own = cheapest_for(context, &query->needles[i], memory);
            with_planes += own->of_all.ns;
            without += own->unsliced.ns;
            alone++;
        }
    bool slices = with_planes < without;
    const am_algorithm *leader = &am_scan;
    for (size_t i = 0, lead = 0; i < query->count; i++) {
        const am_needle *needle = &query->needles[i];
        am_choice *choice = &plan->choices[i];
        choice->algorithm = &am_piece_tables;
        if (costs[i] > 0 || plan->choices[i].is_gathered) {
            const am_cheapest *own = cheapest_for(context, needle, memory);
            choice->algorithm = (slices ? own->of_all : own->unsliced).algorithm;
            AM_ASSERT(choice->algorithm);
            if (choice->algorithm != &am_scan)
                choice->scan_ns = (float)(am_scan.cost(context, needle) +
                                          (slices ? 0 : slice_ns / (double)alone));
            choice->in_lanes =
                alone >= FEWEST_IN_LANES && am_screen_tells(needle) &&
                am_may_take(AM_PATTERN_LANES_PATH, AM_ALL_FEATURES, needle->features);
        }
        /* Boyer and Moore's majority vote. */
        const am_algorithm *first = choice->is_gathered ? &am_gather : choice->algorithm;
        leader = lead ? leader : first;
        lead = first == leader ? lead + 1 : lead - 1;
    }
    plan->commonest = am_strategy_of(leader);
    return true;
}

static bool prepare_choice(am_plan *plan, uint32_t number)
{
    const am_plan_context *context = &plan->context;
    const am_needle *needle = &context->query->needles[number];
    am_choice *choice = &plan->choices[number];
    choice->algorithm = plan->named ? plan->named : choice->algorithm;
    choice->end_ns = (float)am_verify_end_ns(needle);
    size_t width = 2 * needle->drift + 1;
    choice->range_ns = (float)am_fmax(
        am_rule_out_ns(context, needle, width) - choice->end_ns * (double)width, AM_MIN_RANGE_NS);
    if (choice->algorithm == &am_piece_tables)
        return true;
    return AM_APPEND(plan->alone, number) &&
           (!choice->in_lanes || am_add_to_lanes(&plan->set, context, number)) &&
           (!choice->algorithm->prepare ||
            (choice->tables = choice->algorithm->prepare(context, needle)));
}

bool am_plan_make(am_plan *plan, size_t length)
{
    if (plan->choices)
        return true;
    size_t count = plan->context.query->count;
    am_plan_context_complete(&plan->context);
    plan->choices = am_allocate(count, sizeof *plan->choices);
    float *costs = am_allocate(count, sizeof *costs);
    bool made = plan->choices && costs;
    if (made && !plan->named)
        made = choose_cheapest(plan, length, costs);
    if (made && plan->named == &am_gather)
        made = choose_gathered(plan, costs);
    if (made && plan->named == &am_piece_tables)
        made = am_choose_tables(&plan->set, &plan->context, costs, true);
    free(costs);
    for (uint32_t number = 0; made && number < count; number++)
        made = prepare_choice(plan, number);
    if (made && AM_APPEND(plan->alone, (uint32_t){UINT32_MAX}))
        return true;
    am_plan_release(plan);
    return false;
}

void am_plan_release(am_plan *plan)
{
    for (size_t i = 0; plan->choices && i < plan->context.query->count; i++)
        if (plan->choices[i].tables)
            plan->choices[i].algorithm->release(plan->choices[i].tables);
    free(plan->choices);
    plan->choices = NULL;
    am_pattern_set_release(&plan->set);
    AM_FREE(plan->alone);
}

static bool lower_by_gathering(am_plan *plan, float *costs, float *scratch)
{
    memcpy(scratch, costs, plan->context.query->count * sizeof *costs);
    bool made = am_choose_gathered(&plan->set, &plan->context, scratch, false);
    for (size_t i = 0; i < plan->set.gathered.count; i++) {
        const am_gather_group *group = &plan->set.gathered.items[i];
        for (size_t j = 0; j < group->needles.count; j++)
            costs[group->needles.items[j]] = (float)(group->ns / (double)group->needles.count);
    }
    am_plan_release(plan);
    return made;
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
            (float)cheapest_for(&plan.context, &query->needles[i], memory)->of_all.ns;
    if (!lower_by_gathering(&plan, estimate->alone_ns, estimate->in_table_ns)) {
        am_scan_estimate_release(estimate);
        return false;
    }
    estimate->sweep_ns = am_planes_ns(&plan.context);
    estimate->table_sweep_ns = am_estimate_table(&plan.context, estimate->alone_ns,
                                                 am_fmax(letters, 1), estimate->in_table_ns);
    return true;
}

void am_scan_estimate_release(am_scan_estimate *estimate)
{
    free(estimate->alone_ns);
    estimate->alone_ns = NULL;
}
