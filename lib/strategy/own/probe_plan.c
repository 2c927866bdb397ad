/*
 * Call a probe's *latest* place T the last of its h places. With gaps, a sample can start x places
 * later, but only after x deletions. It is then a neighbour at T that starts with as many, so
 * nothing more has to be looked up; except in an exact tail, where no neighbour has deletions.
 *
 * The next probe counts other errors in either of two cases:
 * - It is *apart*: its places come after this probe's stop, so the two see different symbols. A
 *   probe can stop early to leave room. Each letter that its q-grams then lack makes 4 times as
 * many.
 * - It is *chained*: it sees a later sample that does not overlap this one. That starts H letters
 *   on, with H the first multiple of h from q up, and each of the e + 1 errors may shift it by one.
 *   Any more that shift it are errors to spare. So its own latest place is T + H + e + 1 or later,
 *   and the two may share symbols. With h near q, nearly twice as many probes fit this way.
 *
 * The DP goes along the pattern: best[g][T] is the least cost of probes that count g errors and
 * leave room for one whose latest place is T. One probe within an exact end is a plan by itself.
 */
#include "strategy/own/probe_plan.h"

#include "base/numbers.h"
#include "hash/grams.h"
#include "strategy/costs.h"

#include <math.h>

enum {
    MAX_MISSING = 9, /* letters that a piece may fall short of a q-gram */
    MAX_KINDS = (AM_MAX_PROBE_ERRORS + 1) * (2 * AM_MAX_PROBE_ERRORS + MAX_MISSING + 2),
    MAX_CELLS = 1 << 20,
    MAX_GRAMS = 1 << 20,
    ANY_BASE = 15
};

typedef struct {
    uint32_t errors;
    uint32_t reach;   /* from the latest place to the stop */
    uint32_t advance; /* from there to the next probe's */
} kind;

typedef struct {
    const am_needle *needle;
    const am_probe_costs *costs;
    am_probe_planner *memory;
    size_t length; /* of the pattern's prefix that is planned on */
    kind kinds[MAX_KINDS];
    size_t kind_count;
    /* Unless the place matters: what chance makes a piece cost, by its errors and its length. */
    bool is_uniform;
    float uniform_ns[AM_MAX_PROBE_ERRORS + 1][AM_MAX_GRAM + 2];
} problem;

static size_t chain_advance(const am_needle *needle, size_t q, size_t step, size_t errors)
{
    return am_round_up(q, step) + (needle->drift ? errors + 1 : 0);
}

static uint64_t exact_room(const am_needle *needle, size_t q, size_t step)
{
    return needle->k * am_min(chain_advance(needle, q, step, 0), q + step - 1) + q + step - 1;
}

/* Whether k + 1 probes fit that have whole q-grams and no errors. */
static bool exact_probes_fit(const am_needle *needle, size_t q, size_t step)
{
    return exact_room(needle, q, step) <= needle->length;
}

/* Where whole exact q-grams do, and all cost the same, nothing else is worth a look. */
static bool is_simple(const am_needle *needle, const am_probe_costs *costs)
{
    return !costs->excess_ns && !needle->degenerate &&
           exact_probes_fit(needle, costs->q, costs->step);
}

static size_t places_past_latest(const problem *task, size_t errors)
{
    return task->needle->drift && task->needle->exact_tail && task->costs->step > 1 ? errors : 0;
}

static void list_kinds(problem *task)
{
    const am_needle *needle = task->needle;
    const am_probe_costs *costs = task->costs;
    bool simple = is_simple(needle, costs), roomy = needle->length > 4 * (costs->q + costs->step);
    task->length =
        simple && !needle->exact_tail ? exact_room(needle, costs->q, costs->step) : needle->length;
    task->kind_count = 0;
    for (size_t errors = 0; errors <= am_min(costs->most_errors, simple ? 0 : needle->k);
         errors++) {
        size_t shifts = needle->drift ? errors : 0, later = places_past_latest(task, errors),
               whole = later + costs->q + shifts,
               chained = chain_advance(needle, costs->q, costs->step, errors);
        size_t shortest = simple                      ? whole
                          : costs->excess_ns && roomy ? am_min(costs->q, whole)
                                                      : am_sub_saturated(costs->q, MAX_MISSING);
        task->kinds[task->kind_count++] = (kind){
            (uint32_t)errors, (uint32_t)whole, (uint32_t)am_min(chained, whole + costs->step - 1)};
        for (size_t reach = am_max(shortest, 1); reach < whole && reach + costs->step - 1 < chained;
             reach++)
            task->kinds[task->kind_count++] =
                (kind){(uint32_t)errors, (uint32_t)reach, (uint32_t)(reach + costs->step - 1)};
    }
}

static am_probe probe_at(const problem *task, kind own, size_t latest)
{
    size_t step = task->costs->step;
    return (am_probe){(uint32_t)(latest + 1 - step),
                      (uint32_t)(latest + places_past_latest(task, own.errors)),
                      (uint32_t)am_min(latest + own.reach, task->needle->length), own.errors};
}

static float chance_ns(const problem *task, am_piece piece)
{
    const am_probe_costs *costs = task->costs;
    const uint32_t *known = task->memory->known.items + piece.start;
    /* The index has no samples within runs of N, so a piece must not be able to match one. */
    if (known[am_min(piece.length, costs->q)] - known[0] <= piece.errors + costs->unseen_codes)
        return INFINITY;
    double grams = am_neighbour_count(task->needle, piece, costs->q);
    return grams > MAX_GRAMS ? INFINITY : (float)(grams * costs->gram_ns);
}

static inline float piece_ns(const problem *task, am_piece piece)
{
    /* A repeat has more copies with an error than without. */
    static const float copies[AM_MAX_PROBE_ERRORS + 1] = {1, 2.5F, 4, 5};
    const am_probe_costs *costs = task->costs;
    float ns = task->is_uniform ? task->uniform_ns[piece.errors][am_min(piece.length, costs->q + 1)]
                                : chance_ns(task, piece);
    if (!costs->excess_ns)
        return ns;
    return ns + copies[piece.errors] *
                    costs->excess_ns[am_min(piece.start, task->needle->length - costs->q)];
}

/* `whole` has the cost of each place whose piece goes as far as it needs to. */
static float probe_ns(const problem *task, am_probe probe, const float *whole)
{
    size_t needed = task->costs->q + (task->needle->drift ? probe.errors : 0), place = probe.first;
    if (probe.last >= am_min(probe.stop, task->length))
        return INFINITY;
    float ns = 0;
    for (; place <= probe.last &&
           (place + needed <= probe.stop || probe.stop == task->needle->length);
         place++)
        ns += whole[place];
    for (; place <= probe.last; place++)
        ns += piece_ns(task, am_probe_piece(probe, place, task->costs->step));
    return ns;
}

/* Fills memory->probes, by kind and then by latest place. */
static void price_probes(problem *task)
{
    size_t step = task->costs->step, m = task->needle->length;
    float *whole = task->memory->places.items, *ns = task->memory->probes.items;
    uint32_t *known = task->memory->known.items;
    known[0] = 0;
    for (size_t place = 0; place + 1 < task->memory->known.count; place++)
        known[place + 1] =
            known[place] + (!task->needle->degenerate || task->needle->symbols[place] != ANY_BASE);
    task->is_uniform = !task->needle->degenerate && !am_has_exact_ends(task->needle);
    for (size_t errors = 0; task->is_uniform && errors <= task->kinds[task->kind_count - 1].errors;
         errors++)
        for (size_t length = 1; length <= am_min(task->costs->q + 1, m); length++)
            task->uniform_ns[errors][length] =
                chance_ns(task, (am_piece){0, length, errors, false});
    for (const kind *own = task->kinds; own < task->kinds + task->kind_count; own++) {
        if (own == task->kinds || own->errors != own[-1].errors)
            for (size_t place = 0; place < task->length; place++)
                whole[place] = piece_ns(task, (am_piece){place, m - place, own->errors, step > 1});
        for (size_t latest = 0; latest < task->length; latest++)
            *ns++ =
                latest + 1 < step ? INFINITY : probe_ns(task, probe_at(task, *own, latest), whole);
    }
}

static float *row_of(const problem *task, size_t errors)
{
    return task->memory->best.items + errors * task->length;
}

static const float *prices_of(const problem *task, const kind *own)
{
    return task->memory->probes.items + (size_t)(own - task->kinds) * task->length;
}

static void fill_table(const problem *task)
{
    size_t length = task->length, k = task->needle->k;
    for (size_t i = 0; i < task->memory->best.count; i++)
        task->memory->best.items[i] = i < length ? 0 : INFINITY;
    for (size_t counted = 0; counted <= k; counted++) {
        float *from = row_of(task, counted);
        for (size_t latest = 1; latest < length; latest++)
            from[latest] = from[latest - 1] < from[latest] ? from[latest - 1] : from[latest];
        for (const kind *own = task->kinds;
             own < task->kinds + task->kind_count && counted + own->errors < k; own++) {
            float *restrict to = row_of(task, counted + own->errors + 1);
            const float *prices = prices_of(task, own);
            for (size_t latest = 0, next = own->advance; next < length; latest++, next++) {
                float ns = from[latest] + prices[latest];
                to[next] = ns < to[next] ? ns : to[next];
            }
        }
    }
}

static bool is_in_exact_end(const am_needle *needle, am_probe probe)
{
    return probe.errors == 0 &&
           (probe.stop <= needle->exact_head || probe.first >= needle->length - needle->exact_tail);
}

typedef struct {
    float ns;
    const kind *own;
    size_t latest, before; /* the errors that the probes before it count */
} choice;

/* The last probe of the cheapest that count `errors` and leave room for one at `room`. */
static choice choose_last(const problem *task, size_t errors, size_t room)
{
    choice best = {INFINITY, NULL, 0, 0};
    bool ends_plan = room == SIZE_MAX;
    for (const kind *own = task->kinds; own < task->kinds + task->kind_count; own++) {
        if (own->errors >= errors)
            break;
        size_t stop = ends_plan ? task->length : am_sub_saturated(room + 1, own->advance);
        const float *prices = prices_of(task, own);
        bool may_be_alone = ends_plan && am_has_exact_ends(task->needle);
        for (size_t latest = task->costs->step - 1; latest < stop; latest++) {
            size_t before =
                may_be_alone && is_in_exact_end(task->needle, probe_at(task, *own, latest))
                    ? 0
                    : errors - own->errors - 1;
            float ns = row_of(task, before)[latest] + prices[latest];
            if (ns < best.ns)
                best = (choice){ns, own, latest, before};
        }
    }
    return best;
}

static bool trace_plan(const problem *task, am_probe_plan *plan)
{
    choice last = choose_last(task, (size_t)task->needle->k + 1, SIZE_MAX);
    plan->ns = last.own ? last.ns : AM_NEVER_NS;
    for (; last.own; last = choose_last(task, last.before, last.latest)) {
        am_probe probe = probe_at(task, *last.own, last.latest);
        if (!AM_APPEND(plan->probes, probe))
            return false;
        plan->most_errors = (uint32_t)am_max(plan->most_errors, probe.errors);
        for (size_t place = probe.first; place <= probe.last; place++)
            plan->grams += am_neighbour_count(
                task->needle, am_probe_piece(probe, place, task->costs->step), task->costs->q);
        AM_ASSERT(last.before == 0 || choose_last(task, last.before, last.latest).own);
    }
    if (plan->grams > MAX_GRAMS) {
        plan->probes.count = 0;
        plan->ns = AM_NEVER_NS;
    }
    return true;
}

double am_probe_planning_ns(const am_needle *needle, const am_probe_costs *costs)
{
    problem task = {.needle = needle, .costs = costs};
    list_kinds(&task);
    return AM_PLAN_CELL_NS * (double)task.kind_count * (double)task.length *
           (double)(needle->k + 1 + 2 * costs->step);
}

bool am_plan_probes(const am_needle *needle, const am_probe_costs *costs, am_probe_planner *planner,
                    am_probe_plan *plan)
{
    problem task = {.needle = needle, .costs = costs, .memory = planner};
    list_kinds(&task);
    plan->probes.count = plan->most_errors = 0;
    plan->ns = AM_NEVER_NS;
    plan->grams = 0;
    uint64_t cells = (uint64_t)task.length * (needle->k + 1);
    if (am_max(cells, (uint64_t)task.length * task.kind_count) > MAX_CELLS)
        return true;
    if (!AM_RENEW(planner->places, task.length) ||
        !AM_RENEW(planner->known, am_min(task.length + costs->q, needle->length) + 1) ||
        !AM_RENEW(planner->probes, task.length * task.kind_count) ||
        !AM_RENEW(planner->best, cells))
        return false;
    price_probes(&task);
    fill_table(&task);
    return trace_plan(&task, plan);
}

void am_probe_planner_release(am_probe_planner *planner)
{
    AM_FREE_ALL(&planner->places, &planner->probes, &planner->best, &planner->known);
}
