/* The scan for short blocks, whose letters would not fill a vector's lanes: needles fill them. */
#include "strategy/work/scan_work.h"

#include "verify/lane_verify.h"

typedef struct {
    am_lane_patterns patterns;
    uint32_t needles[AM_WORD_LANES];
    size_t count;
} group;

typedef AM_ARRAY(group) groups;

static void release(void *claimed)
{
    AM_FREE(*(groups *)claimed);
    free(claimed);
}

/* Whether k is small enough that random text seldom passes the first 32 symbols. */
static bool suits(const am_needle *needle)
{
    size_t share = needle->alphabet->kind == AM_ALPHABET_DNA ? 3 : 2;
    return needle->k * share <= am_min(needle->length, 32) &&
           am_may_take(AM_PATTERN_LANES_PATH, AM_ALL_FEATURES, needle->features);
}

static bool add(groups *all, const am_needle *needle, uint32_t number)
{
    if ((!all->count || AM_LAST(*all).count == AM_WORD_LANES) &&
        !AM_APPEND(*all, (group){.count = 0}))
        return false;
    group *last = &AM_LAST(*all);
    am_lane_pattern own;
    am_lane_pattern_init(&own, needle, 0, 256);
    for (size_t hash = 0; hash < 32; hash++)
        last->patterns.matches[hash][last->count] = own.matches[hash];
    last->patterns.rows[last->count] = UINT32_MAX << (32 - own.rows);
    last->patterns.excess[last->count] = own.rows - own.k - 1;
    last->needles[last->count++] = number;
    return true;
}

static void *claim(const am_plan_context *context, float *costs, double *pass_ns)
{
    (void)pass_ns;
    const am_query *query = context->query;
    size_t offered = 0;
    for (size_t i = 0; i < query->count; i++)
        offered += costs[i] > 0;
    groups *all = am_allocate(1, sizeof *all);
    bool made = all;
    for (uint32_t i = 0; made && offered >= AM_FEWEST_IN_LANES && i < query->count; i++)
        if (costs[i] > 0 && suits(&query->needles[i])) {
            made = add(all, &query->needles[i], i);
            costs[i] /= AM_FEWEST_IN_LANES;
        }
    return am_tables_if(made, all, release);
}

static void filter(const void *claimed, am_scan_work *work)
{
    static const am_scratch_kind masks = {.item_size = sizeof(uint16_t)};
    const groups *all = claimed;
    size_t chunks = am_divide_up(work->text.length, AM_LANE_CHUNK);
    uint16_t *hits = am_scratch(&work->scratches, &masks, chunks);
    work->set_candidates.failed |= !hits;
    for (const group *own = all->items; hits && own < all->items + all->count; own++) {
        work->context->kernels->screen_patterns(&own->patterns, work->text.letters,
                                                work->text.length, hits);
        work->inspected += work->text.length * own->count;
        for (size_t chunk = 0; chunk < chunks; chunk++)
            for (unsigned lanes = hits[chunk] & ((1u << own->count) - 1); lanes;
                 lanes &= lanes - 1) {
                uint32_t number = own->needles[__builtin_ctz(lanes)];
                const am_needle *needle = &work->context->query->needles[number];
                int64_t rest = (int64_t)am_sub_saturated(needle->length, 32),
                        drift = rest ? needle->drift : 0,
                        start = (int64_t)chunk * AM_LANE_CHUNK + rest;
                am_set_candidates_add(&work->set_candidates, number, start + 1 - drift,
                                      start + AM_LANE_CHUNK + drift);
            }
    }
}

const am_set_algorithm am_patterns_in_lanes = {
    .serves[AM_SHORT_BLOCK] = true, .claim = claim, .filter = filter, .release = release};
