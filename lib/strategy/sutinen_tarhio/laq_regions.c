/*
 * Sutinen and Tarhio's variation of LAQ (3.2, Fig. 3): Chang and Marr's regions, with LAQ's zones.
 *
 * A match holds a whole region, whose consecutive q-grams then line up with consecutive zones of
 * the pattern. Which zone comes first is not known, so a sum of asm distances is kept for each
 * offset. Once all of them exceed k, the rest of the region is skipped.
 */
#include "strategy/sutinen_tarhio/gram_distances.h"

static size_t region_of(const am_needle *needle)
{
    return am_region_length(needle->length, needle->drift);
}

static void *prepare(const am_plan_context *context, const am_needle *needle)
{
    size_t q = context->q ? context->q : am_tabulated_q(context, needle, region_of(needle));
    return am_gram_distances_new(context, needle, (am_sampling){q, q, needle->length / q + 1},
                                 am_zone_slack(needle, q) + q);
}

static uint32_t distance_to_zone(const am_gram_distances *known, const uint64_t *words, size_t zone)
{
    return (uint32_t)(words[zone / known->fields] >> zone % known->fields * known->field_bits &
                      ((UINT64_C(1) << known->field_bits) - 1));
}

/* Extra text letters before the region put its first q-gram up to `early` zones before the first.
 * What lies of such a zone within the pattern lies within the first. */
static bool region_may_match(const am_gram_distances *known, const am_needle *needle,
                             const uint8_t *letters, uint64_t *by_zone, am_uint32s by_offset,
                             am_scan_work *work)
{
    size_t q = known->sampling.q, early = am_divide_up(needle->drift, q), alive = 1;
    uint32_t *sums = memset(by_offset.items, 0, AM_BYTES_OF(by_offset));
    for (size_t gram = 0; alive && (gram + 1) * q <= region_of(needle); gram++) {
        am_gram_distances_of(known, letters + gram * q, by_zone);
        work->inspected += q;
        alive = 0;
        for (size_t offset = 0; offset < by_offset.count; offset++) {
            size_t zone = am_sub_saturated(offset + gram, early);
            AM_ASSERT(zone < known->sampling.samples);
            sums[offset] += distance_to_zone(known, by_zone, zone);
            alive += sums[offset] <= known->pattern.errors;
        }
    }
    return alive > 0;
}

static bool filter(const void *tables, const am_needle *needle, am_scan_work *work)
{
    const am_gram_distances *known = tables;
    size_t region = region_of(needle), q = known->sampling.q;
    /* A match's first whole region starts fewer than `region` letters into it. */
    size_t offsets = am_divide_up(needle->drift, q) + (region - 1) / q + 1;
    static const am_scratch_kind words = {.item_size = sizeof(uint64_t)},
                                 sums = {.item_size = sizeof(uint32_t)};
    uint64_t *by_zone = am_scratch(&work->scratches, &words, known->words);
    am_uint32s by_offset = {am_scratch(&work->scratches, &sums, offsets), offsets, offsets};
    if (!by_zone || !by_offset.items)
        return false;
    for (size_t start = 0; start + region <= work->text.length; start += region)
        if (region_may_match(known, needle, work->text.letters + start, by_zone, by_offset, work))
            am_mark_region(&known->pattern, start, region, start + needle->length + needle->drift,
                           &work->candidates);
    return true;
}

const am_algorithm am_laq_regions = {
    .compares_letters = true,
    .parameters = AM_TAKES_Q,
    .declines = am_region_grams_decline,
    .prepare = prepare,
    .release = am_gram_distances_free,
    .scan = filter,
};
