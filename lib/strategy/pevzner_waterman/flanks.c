#include "strategy/pevzner_waterman/flanks.h"

#include "hash/grams.h"

/* A tuple's mean number of copies from which the flanks are worth storing. */
enum { MANY_COPIES = 8 };

/* `ahead` and `behind` are where the two sides start. */
static void fold_flanks(const uint8_t *ahead, const uint8_t *behind, size_t letters,
                        uint64_t planes[4])
{
    memset(planes, 0, 4 * sizeof *planes);
    for (size_t side = 0; side < 2; side++)
        for (size_t at = 0; at < letters; at += 8) {
            uint64_t codes = am_load64(side ? behind - at - 8 : ahead + at);
            for (unsigned bit = 0; bit < 2; bit++)
                planes[2 * side + bit] |= am_fold_codes(codes, bit, side) << at;
        }
}

bool am_store_flanks(am_uint32s *stored, const am_windows *windows, const am_tuple_table *table,
                     size_t step, size_t letters)
{
    const uint32_t *starts = table->buckets.starts;
    size_t buckets = (size_t)1 << table->buckets.bits, count = starts[buckets],
           stride = count + AM_FLANK_LANES;
    uint64_t pairs = 0;
    for (size_t i = 0; i < buckets; i++)
        pairs += (uint64_t)(starts[i + 1] - starts[i]) * (starts[i + 1] - starts[i]);
    if (windows->shape.k > AM_MAX_FLANK_ERRORS || pairs < MANY_COPIES * (uint64_t)count ||
        !am_may_take(AM_FLANK_PATH, AM_ALL_FEATURES, windows->shape.features))
        return true;
    if (!AM_RENEW_ZEROED(*stored, 4 * (uint64_t)stride))
        return false;
    for (size_t item = 0; item < count; item++) {
        const uint8_t *seed = windows->symbols + (uint32_t)table->buckets.wide_items[item] * step;
        uint64_t planes[4];
        fold_flanks(seed + letters, seed, 32, planes);
        for (size_t plane = 0; plane < 4; plane++)
            stored->items[plane * stride + item] = (uint32_t)planes[plane];
    }
    return true;
}

am_flanks am_flanks_at(const am_uint32s *stored, const am_windows *windows, const uint8_t *codes,
                       size_t letters)
{
    const am_needle *shape = &windows->shape;
    am_flanks task = {
        .k = shape->k, .drift = shape->drift, .needed = shape->length - (uint32_t)letters};
    for (size_t plane = 0; plane < 4; plane++)
        task.planes[plane] = stored->items + plane * (stored->count / 4);
    fold_flanks(codes + letters - AM_MAX_FLANK_ERRORS, codes + AM_MAX_FLANK_ERRORS,
                32 + 2 * AM_MAX_FLANK_ERRORS, task.text);
    return task;
}
