/* The strategy `piece-table`: which needles go in which table. Lengths may be so mixed that several
 * tables pay, so it takes the q that gains most for as long as any does. */
#include "strategy/own/piece_table.h"

#include "hash/grams.h"

/* In all tables together: 4 bytes each. A table's own places have 32 bits. */
static const double MAX_ENTRIES = 1 << 26, MAX_NAMED_ENTRIES = 1 << 30;

typedef struct {
    am_piece_table table;
    am_uint32s needles;
} claimed_table;

typedef AM_ARRAY(claimed_table) claimed_tables;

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

/* What a table of q-grams would gain within `room` entries. If there are `members`, with room for
 * all, it takes its needles from the `offered` and notes their `costs`. */
static offer make_offer(const am_plan_context *context, float *offered, size_t q, double room,
                        am_uint32s *members, float *costs)
{
    offer made = {q, 0, 0};
    last_share last = {0};
    for (uint32_t i = 0; i < context->query->count; i++) {
        if (offered[i] == 0)
            continue;
        am_table_share share = share_of(context, &context->query->needles[i], q, &last);
        if (share.ns >= offered[i] * 0.999 || made.entries + share.entries > room)
            continue;
        made.gain += offered[i] - share.ns;
        made.entries += share.entries;
        if (members) {
            members->items[members->count++] = i;
            costs[i] = (float)share.ns;
            offered[i] = 0;
        }
    }
    made.gain -= am_piece_table_ns(context, made.entries, q);
    return made;
}

static offer best_offer(const am_plan_context *context, float *offered, double room)
{
    offer best = {0, 0, 0};
    double total = 0;
    for (size_t i = 0; i < context->query->count; i++)
        total += offered[i];
    for (size_t q = 1; total > am_piece_table_ns(context, 0, AM_MAX_GRAM) && q <= AM_MAX_GRAM;
         q++) {
        offer tried = !context->q || context->q == q
                          ? make_offer(context, offered, q, room, NULL, NULL)
                          : best;
        best = tried.gain > best.gain ? tried : best;
    }
    return best;
}

static void release(void *claimed)
{
    claimed_tables *all = claimed;
    for (size_t i = 0; i < all->count; i++) {
        am_piece_table_release(&all->items[i].table);
        AM_FREE(all->items[i].needles);
    }
    AM_FREE(*all);
    free(all);
}

static void *claim(const am_plan_context *context, float *costs, double *pass_ns)
{
    size_t count = context->query->count;
    claimed_tables *all = am_allocate(1, sizeof *all);
    AM_ARRAY(float) offered = {0};
    bool made = all && AM_APPEND_ALL(offered, costs, count);
    double room = context->is_named ? MAX_NAMED_ENTRIES : MAX_ENTRIES;
    for (offer best; made && (best = best_offer(context, offered.items, room)).q;) {
        made = AM_APPEND(*all, (claimed_table){.table.q = best.q}) &&
               AM_RESERVE(AM_LAST(*all).needles, count);
        if (made)
            make_offer(context, offered.items, best.q, room, &AM_LAST(*all).needles, costs);
        *pass_ns += am_piece_table_ns(context, best.entries, best.q);
        room -= context->is_named ? 0 : best.entries;
    }
    AM_FREE(offered);
    return am_tables_if(made, all, release);
}

static bool prepare(const am_plan_context *context, void *claimed)
{
    claimed_tables *all = claimed;
    for (claimed_table *own = all->items; own < all->items + all->count; own++)
        if (!am_piece_table_init(&own->table, context, own->table.q, own->needles.items,
                                 own->needles.count))
            return false;
    return true;
}

static void filter(const void *claimed, am_scan_work *work)
{
    const claimed_tables *all = claimed;
    for (size_t i = 0; i < all->count; i++)
        am_piece_table_filter(&all->items[i].table, work);
}

static const char *declines(const am_plan_context *context, const am_needle *needle)
{
    for (size_t q = 1; q <= AM_MAX_GRAM; q++)
        if ((!context->q || context->q == q) &&
            am_piece_table_share(context, needle, q).ns < DBL_MAX)
            return NULL;
    if (needle->alphabet->any)
        return "it needs strict text ambiguity";
    return needle->alphabet->kind == AM_ALPHABET_DNA
               ? "it needs q <= 16, and pieces of q letters that take at most 2 of the k errors "
                 "each and have few ambiguity codes"
               : "it allows errors inside pieces only for DNA, so it needs k + 1 pieces of q <= 16 "
                 "letters with few ambiguity codes";
}

const am_algorithm am_piece_tables = {
    .parameters = AM_TAKES_Q,
    .declines = declines,
    .for_sets =
        &(const am_set_algorithm){
            {true, true}, .is_slowed_by_repeats = true, claim, prepare, filter, release},
};
