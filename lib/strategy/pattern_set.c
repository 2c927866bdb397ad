#include "strategy/pattern_set.h"

#include "hash/grams.h"
#include "verify/screen.h"

#include <stdlib.h>

/* In all tables together: 4 bytes each. */
static const double MAX_ENTRIES = 1 << 26;

/* The cost of a needle that has to be put in a table. */
static const float UNSERVED_NS = 1e9F;

typedef struct {
    size_t q;
    double gain, entries;
} offer;

/* Patterns of one shape come in runs, so the last one's share often holds. */
typedef struct {
    const am_needle *needle;
    am_table_share share;
} last_share;

static am_table_share share_of(const am_plan_context *context, const am_needle *needle, size_t q,
                               last_share *last)
{
    if (!last->needle || needle->degenerate || last->needle->degenerate ||
        last->needle->length != needle->length || last->needle->k != needle->k)
        *last = (last_share){needle, am_piece_table_share(context, needle, q)};
    return last->share;
}

/* What a table of q-grams would gain within `room` entries. Its members go to `members`, which is
 * NULL or has room for all. */
static offer make_offer(const am_plan_context *context, const float *costs, size_t q, double room,
                        am_uint32s *members)
{
    offer made = {q, 0, 0};
    last_share last = {0};
    for (uint32_t i = 0; i < context->query->count; i++) {
        am_table_share share = costs[i] > 0
                                   ? share_of(context, &context->query->needles[i], q, &last)
                                   : (am_table_share){DBL_MAX, 0};
        if (share.ns >= costs[i] || made.entries + share.entries > room)
            continue;
        made.gain += costs[i] - share.ns;
        made.entries += share.entries;
        if (members)
            members->items[members->count++] = i;
    }
    made.gain -= am_piece_table_ns(context, made.entries, q);
    return made;
}

static offer best_offer(const am_plan_context *context, const float *costs, double room)
{
    offer best = {0, 0, 0};
    for (size_t q = 1; q <= AM_MAX_GRAM; q++) {
        offer tried =
            !context->q || context->q == q ? make_offer(context, costs, q, room, NULL) : best;
        best = tried.gain > best.gain ? tried : best;
    }
    return best;
}

double am_estimate_table(const am_plan_context *context, const float *costs, double letters,
                         float *shares)
{
    offer best = best_offer(context, costs, MAX_ENTRIES);
    last_share last = {0};
    double entries = 0, building_ns = AM_PIECE_ENTRY_NS * (1 / letters - 1 / AM_SET_TEXT_LETTERS);
    for (size_t i = 0; i < context->query->count; i++) {
        am_table_share share = best.q
                                   ? share_of(context, &context->query->needles[i], best.q, &last)
                                   : (am_table_share){DBL_MAX, 0};
        bool is_member = share.ns < costs[i] && entries + share.entries <= MAX_ENTRIES;
        entries += is_member ? share.entries : 0;
        shares[i] = is_member ? (float)(share.ns + share.entries * building_ns) : costs[i];
    }
    return am_piece_table_ns(context, entries, best.q);
}

static bool add_table(am_pattern_set *set, const am_plan_context *context, float *costs, size_t q,
                      double room)
{
    am_uint32s members = {0};
    am_piece_table *table =
        AM_RESERVE(members, context->query->count) ? AM_PUSH(set->tables, 1) : NULL;
    if (table)
        make_offer(context, costs, q, room, &members);
    const uint32_t *needles = members.items;
    bool made = table && am_piece_table_init(table, context, q, needles, members.count);
    for (size_t i = 0; i < members.count; i++) {
        set->replaced_ns += costs[needles[i]];
        costs[needles[i]] = 0;
    }
    AM_FREE(members);
    return made;
}

bool am_choose_tables(am_pattern_set *set, const am_plan_context *context, float *costs, bool all)
{
    double total = 0;
    for (size_t i = 0; i < context->query->count; i++)
        total += costs[i] = all ? UNSERVED_NS : costs[i];
    /* Lengths may be so mixed that several tables pay. A table's own places have 32 bits. */
    for (double room = all ? 1 << 30 : MAX_ENTRIES;
         total > am_piece_table_ns(context, 0, AM_MAX_GRAM);) {
        offer best = best_offer(context, costs, room);
        if (best.q == 0)
            break;
        if (!add_table(set, context, costs, best.q, room))
            return false;
        room -= all ? 0 : best.entries;
    }
    return true;
}

bool am_choose_gathered(am_pattern_set *set, const am_plan_context *context, float *costs, bool all)
{
    if (!am_may_be_gathered(context))
        return true;
    size_t count = context->query->count;
    float *rivals = am_allocate(count, sizeof *rivals);
    if (!rivals)
        return false;
    double sweep_ns = all ? 0 : am_estimate_table(context, costs, AM_SET_TEXT_LETTERS, rivals);
    for (size_t i = 0; i < count; i++)
        rivals[i] = all ? UNSERVED_NS
                        : (float)am_fmin(costs[i], AM_TABLE_SLOWDOWN *
                                                       (rivals[i] + sweep_ns / (double)count));
    bool made = am_choose_gather_groups(&set->gathered, context, rivals);
    free(rivals);
    for (size_t i = 0; i < set->gathered.count; i++) {
        am_uint32s needles = set->gathered.items[i].needles;
        for (size_t j = 0; j < needles.count; j++) {
            set->ungathered_ns += costs[needles.items[j]];
            costs[needles.items[j]] = 0;
        }
    }
    return made;
}

bool am_add_to_lanes(am_pattern_set *set, const am_plan_context *context, uint32_t needle)
{
    size_t groups = set->groups.count;
    if (groups == 0 || set->groups.items[groups - 1].count == AM_SCREEN_LANES) {
        if (!AM_APPEND(set->groups, (am_lane_group){.count = 0}))
            return false;
        groups++;
    }
    am_lane_group *group = set->groups.items + groups - 1;
    am_screen screen;
    am_screen_init(&screen, &context->query->needles[needle]);
    for (size_t hash = 0; hash < 32; hash++)
        group->patterns.matches[hash][group->count] = screen.matches[hash];
    group->patterns.rows[group->count] = UINT32_MAX << (32 - screen.rows);
    group->patterns.excess[group->count] = screen.rows - screen.k - 1;
    group->needles[group->count++] = needle;
    return true;
}

bool am_lanes_pay(const am_kernels *kernels, size_t length)
{
    return length < 2 * (size_t)kernels->bytes * kernels->bytes;
}

void am_lanes_filter(const am_lane_group *group, am_scan_work *work)
{
    size_t chunks = am_divide_up(work->text.length, AM_LANE_CHUNK);
    uint16_t *hits = AM_RENEW(work->lane_hits, chunks);
    if ((work->set_candidates.failed |= !hits))
        return;
    work->context->kernels->screen_patterns(&group->patterns, work->text.letters, work->text.length,
                                            hits);
    work->inspected += work->text.length * group->count;
    for (size_t chunk = 0; chunk < chunks; chunk++)
        for (unsigned lanes = hits[chunk] & ((1u << group->count) - 1); lanes; lanes &= lanes - 1) {
            uint32_t number = group->needles[__builtin_ctz(lanes)];
            const am_needle *needle = &work->context->query->needles[number];
            int64_t rest = (int64_t)am_sub_saturated(needle->length, 32),
                    drift = rest ? needle->drift : 0;
            int64_t start = (int64_t)chunk * AM_LANE_CHUNK + rest;
            am_set_candidates_add(&work->set_candidates, number, start + 1 - drift,
                                  start + AM_LANE_CHUNK + drift);
        }
}

void am_pattern_set_release(am_pattern_set *set)
{
    for (size_t i = 0; i < set->tables.count; i++)
        am_piece_table_release(set->tables.items + i);
    AM_FREE(set->tables);
    AM_FREE(set->groups);
    am_gather_groups_release(&set->gathered);
    set->replaced_ns = set->ungathered_ns = 0;
}
