/*
 * Sutinen and Tarhio's LAQ (3.2). The asm distances of r consecutive q-samples of a match, each to
 * its own block of the pattern, add up to k at most. Shift-add keeps the r running sums.
 */
#include "strategy/gram_distances.h"

/* Enough samples for those of random text to add up to well over k. */
static size_t enough_samples(const am_setting *setting, const am_variant *variant, size_t q)
{
    double errors = (double)am_literal_errors(variant);
    double block = (double)variant->length / (errors + 2) + variant->drift + (double)q;
    double each = ((double)q - am_log2(block) / setting->letter_bits) *
                  (1 - am_exp2(-setting->letter_bits / 2));
    return (size_t)((errors + 2 + 2 * am_sqrt(errors + 2)) / am_most(each, 0.1)) + 1;
}

static bool choose(const am_setting *setting, const am_variant *variant, am_sampling *chosen)
{
    size_t most =
        ((size_t)variant->length - variant->drift + 1) / (am_max(setting->samples, 2) + 1);
    size_t q = setting->q ? setting->q
                          : am_tabulated_q(setting, variant,
                                           setting->step ? am_min(most, setting->step) : most);
    size_t span = am_sampled_span(variant, q), step = setting->step;
    if (!step)
        step = am_max(
            q, span / (setting->samples ? setting->samples : enough_samples(setting, variant, q)));
    *chosen = (am_sampling){q, step, setting->samples ? setting->samples : span / step};
    return q <= AM_MAX_DISTANCE_GRAM && q <= step && chosen->samples > 0 &&
           chosen->samples * step <= span;
}

static const char *declines(const am_setting *setting, const am_variant *variant)
{
    am_sampling sampling;
    return choose(setting, variant, &sampling)
               ? am_literal_declines(setting, variant)
               : "it needs q <= 32, q <= h and r * h <= m - k - q + 1";
}

static void *prepare(const am_setting *setting, const am_variant *variant)
{
    am_sampling sampling;
    choose(setting, variant, &sampling);
    return am_gram_distances_new(setting, variant, sampling,
                                 am_block_slack(variant, sampling.step) + sampling.q);
}

/* Moves each sum on to the next block and adds the new sample's distance to it. */
static void shift_add(const am_gram_distances *layout, uint64_t *sums, const uint64_t *distances)
{
    unsigned bits = layout->field_bits, top = (unsigned)(layout->fields - 1) * bits;
    uint64_t carried = 0, kept = (UINT64_C(1) << top) - 1;
    for (size_t i = 0; i < layout->words; i++) {
        uint64_t leaving = sums[i] >> top;
        sums[i] = ((sums[i] & kept) << bits | carried) + distances[i];
        carried = leaving;
    }
}

static bool filter(const void *tables, const am_variant *variant, am_workspace *work)
{
    const am_gram_distances *known = tables;
    size_t q = known->sampling.q, step = known->sampling.step, last = known->sampling.samples - 1;
    uint64_t *sums = am_buffer_renew(&work->scratch[0], 2 * known->words * sizeof *sums);
    if (!sums)
        return false;
    uint64_t *distances = sums + known->words, field = (UINT64_C(1) << known->field_bits) - 1;
    size_t last_word = last / known->fields, last_shift = last % known->fields * known->field_bits;
    memset(sums, 0, known->words * sizeof *sums);
    for (size_t at = 0; at + q <= work->text.length; at += step) {
        am_gram_distances_of(known, work->text.letters + at, distances);
        shift_add(known, sums, distances);
        work->inspected += q;
        int64_t start = (int64_t)at - (int64_t)(last * step);
        if (start >= 0 && (sums[last_word] >> last_shift & field) <= known->pattern.errors)
            am_marks_add(&work->marks, start + am_first_sampled_end(variant, step),
                         start + variant->length);
    }
    return true;
}

const am_strategy am_strategy_laq = {
    .name = "laq",
    .summary =
        "summed distances of q-samples to their blocks of the pattern (Sutinen and Tarhio, 3.2)",
    .literal = true,
    .parameters = AM_TAKES_Q | AM_TAKES_STEP | AM_TAKES_SAMPLES,
    .declines = declines,
    .prepare = prepare,
    .release = am_gram_distances_free,
    .filter = filter,
};
