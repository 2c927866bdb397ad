#include "strategy/planner.h"

#include "core/error.h"
#include "core/numbers.h"
#include "strategy/literal.h"
#include "verify/screen.h"

#include <float.h>
#include <stdlib.h>

/* A block and its planes should stay in a core's second-level cache. */
enum { BLOCK_LENGTH = 1 << 18, MAX_SCAN_BLOCKS = 16, MAX_FAILURES = 5 };

static const double AMBIGUITY_PASS_NS = 0.5;

/* Long patterns need longer blocks: for their overlap, and for the scan's run-up in each lane. */
static size_t choose_block_length(const am_query *query, const am_kernels *kernels)
{
    size_t context = query->longest + 5 * query->widest_drift;
    size_t run_up = am_min(query->longest, 2 * query->widest_drift + 32) + query->widest_drift;
    size_t for_scan = am_min(4 * run_up * kernels->bytes * 8 / BLOCK_LENGTH, MAX_SCAN_BLOCKS);
    return am_max(am_max(for_scan, 1), am_divide_up(4 * context, BLOCK_LENGTH)) * BLOCK_LENGTH;
}

/* Nothing is known of bytes but the patterns, so they stand in for the text. */
static double bits_of_bytes(const am_query *query)
{
    double uses[256] = {0}, total = 0, pairs = 0;
    for (size_t i = 0; i < query->count; i++)
        for (size_t j = 0; j < query->variants[i].length; j++) {
            pairs += uses[query->variants[i].symbols[j]]++;
            total++;
        }
    double collisions = (pairs + 0.5) / (total * (total - 1) / 2 + 6);
    return am_least(am_most(-am_log2(collisions), 1), 3.7);
}

/* Real sequence is a little less than random, and slicing keeps 4 bits of a letter at most. */
static void estimate_bits(am_setting *setting)
{
    const am_alphabet *alphabet = &setting->query->alphabet;
    bool bytes = alphabet->kind == AM_ALPHABET_BYTES;
    setting->letter_bits = bytes                               ? bits_of_bytes(setting->query)
                           : alphabet->kind == AM_ALPHABET_DNA ? 1.92
                                                               : 3.8;
    for (size_t symbol = !bytes; symbol < alphabet->codes; symbol++) {
        int letters = bytes ? 1 : __builtin_popcount(alphabet->members[symbol]);
        setting->bits[symbol] = (float)am_most(setting->letter_bits - am_log2(letters), 0);
    }
}

void am_setting_complete(am_setting *setting)
{
    estimate_bits(setting);
    am_plane_map_init(&setting->planes, setting->query);
}

static am_status check_named(am_plan *plan, const char *name, am_error *error)
{
    if (!(plan->named = plan->leader = am_strategy_named(name)))
        return am_decline(name, "it does not scan text for whole patterns", NULL, error);
    const am_query *query = plan->setting.query;
    const char *const names[] = {"q", "step", "threshold", "samples"};
    const uint32_t values[] = {plan->setting.q, plan->setting.step, plan->setting.threshold,
                               plan->setting.samples};
    for (size_t i = 0; i < 4; i++)
        if (values[i] && !(plan->named->parameters >> i & 1))
            return AM_FAIL(error, AM_ERROR_ARGUMENT, "strategy %s has no parameter %s", name,
                           names[i]);
    estimate_bits(&plan->setting);
    for (size_t i = 0; plan->named->declines && i < query->count; i++) {
        const char *reason = plan->named->declines(&plan->setting, &query->variants[i]);
        if (reason)
            return am_decline(name, reason, &query->variants[i], error);
    }
    return AM_OK;
}

am_status am_plan_init(am_plan *plan, const am_query *query, const am_matcher_options *options,
                       am_error *error)
{
    am_setting *setting = &plan->setting;
    setting->query = query;
    setting->kernels = am_kernels_for(options->isa);
    setting->block_length = choose_block_length(query, setting->kernels);
    plan->leader = &am_strategy_scan;
    if (!options->strategy)
        return AM_OK;
    setting->q = options->q;
    setting->step = options->step;
    setting->threshold = options->threshold;
    setting->samples = options->samples;
    return check_named(plan, options->strategy, error);
}

bool am_plan_skips(const am_plan *plan, size_t length)
{
    return !plan->named && length * plan->setting.query->count < 1000;
}

/* The cheapest strategy that is not sliced, and the cheapest of all. */
static void find_cheapest(const am_setting *setting, const am_variant *variant,
                          const am_strategy *cheapest[2], double totals[2])
{
    double least[2] = {DBL_MAX, DBL_MAX};
    const am_strategy *strategy;
    for (size_t number = 0; (strategy = am_strategy_at(number)); number++) {
        if (!strategy->cost || (strategy->declines && strategy->declines(setting, variant)))
            continue;
        double cost = strategy->cost(setting, variant);
        if (strategy->literal && variant->alphabet->any)
            cost += AMBIGUITY_PASS_NS;
        for (size_t sliced = strategy->sliced; sliced < 2; sliced++)
            if (cost < least[sliced]) {
                least[sliced] = cost;
                cheapest[sliced] = strategy;
            }
    }
    totals[0] = am_least(totals[0] + am_least(least[0], DBL_MAX / 4), DBL_MAX / 4);
    totals[1] += least[1];
}

static bool choose_cheapest(am_plan *plan)
{
    const am_setting *setting = &plan->setting;
    size_t count = setting->query->count;
    const am_strategy *(*cheapest)[2] = am_allocate(count, sizeof *cheapest);
    if (!cheapest)
        return false;
    double slice_ns = am_planes_ns(&setting->planes, setting->kernels), totals[2] = {0, slice_ns};
    for (size_t i = 0; i < count; i++)
        find_cheapest(setting, &setting->query->variants[i], cheapest[i], totals);
    bool slices = totals[1] < totals[0];
    for (size_t i = 0, lead = 0; i < count; i++) {
        am_choice *choice = &plan->choices[i];
        choice->strategy = cheapest[i][slices];
        choice->scan_ns = (float)(am_strategy_scan.cost(setting, &setting->query->variants[i]) +
                                  (slices ? 0 : slice_ns / (double)count));
        /* Boyer and Moore's majority vote. */
        plan->leader = lead ? plan->leader : choice->strategy;
        lead = choice->strategy == plan->leader ? lead + 1 : lead - 1;
    }
    free(cheapest);
    return true;
}

static bool prepare_choice(const am_plan *plan, const am_variant *variant, am_choice *choice)
{
    const am_setting *setting = &plan->setting;
    if (plan->named)
        choice->strategy = plan->named;
    choice->end_ns = (float)am_verify_end_ns(variant);
    size_t width = 2 * variant->drift + 1;
    choice->range_ns = (float)am_most(
        am_rule_out_ns(setting->kernels, variant, width) - choice->end_ns * (double)width, 10);
    if (choice->strategy->prepare &&
        !(choice->tables = choice->strategy->prepare(setting, variant)))
        return false;
    return plan->named || choice->strategy == &am_strategy_scan ||
           (choice->scan_tables = am_strategy_scan.prepare(setting, variant));
}

bool am_plan_make(am_plan *plan)
{
    if (plan->choices)
        return true;
    const am_query *query = plan->setting.query;
    am_setting_complete(&plan->setting);
    plan->choices = am_allocate(query->count, sizeof *plan->choices);
    bool made = plan->choices && (plan->named || choose_cheapest(plan));
    for (size_t i = 0; made && i < query->count; i++)
        made = prepare_choice(plan, &query->variants[i], &plan->choices[i]);
    if (!made)
        am_plan_release(plan);
    return made;
}

void am_plan_release(am_plan *plan)
{
    for (size_t i = 0; plan->choices && i < plan->setting.query->count; i++) {
        if (plan->choices[i].tables)
            plan->choices[i].strategy->release(plan->choices[i].tables);
        if (plan->choices[i].scan_tables)
            am_strategy_scan.release(plan->choices[i].scan_tables);
    }
    free(plan->choices);
    plan->choices = NULL;
}

static bool run_choice(const am_choice *choice, const am_variant *variant, am_workspace *work)
{
    if (choice->strategy->literal && variant->alphabet->any)
        am_mark_ambiguous_text(variant, work->text, &work->marks);
    return choice->strategy->filter(choice->tables, variant, work);
}

bool am_plan_filter(const am_plan *plan, size_t number, am_workspace *work, am_counts *counts)
{
    const am_variant *variant = &plan->setting.query->variants[number];
    const am_choice *choice = &plan->choices[number];
    am_habit *habit = work->habit;
    work->marks.end_ns = choice->end_ns;
    work->marks.range_ns = choice->range_ns;
    work->marks.budget = DBL_MAX;
    if (!choice->scan_tables)
        return run_choice(choice, variant, work);

    if (habit->rest > 0) {
        habit->rest--;
    } else {
        /* The filter may spend on candidates what the scan would cost, and a few matches more. */
        work->marks.budget = choice->scan_ns * (double)work->text.length +
                             4 * (choice->range_ns + choice->end_ns * (4.0 * variant->drift + 1));
        if (!run_choice(choice, variant, work))
            return false;
        if (!am_marks_overspent(&work->marks)) {
            habit->failures = 0;
            return true;
        }
        /* Repeats come in long stretches, so each failure in a row doubles the pause. */
        am_marks_clear(&work->marks);
        habit->rest = (uint8_t)((1 << habit->failures) - 1);
        habit->failures += habit->failures < MAX_FAILURES;
    }
    counts->fallbacks++;
    return am_strategy_scan.filter(choice->scan_tables, variant, work);
}
