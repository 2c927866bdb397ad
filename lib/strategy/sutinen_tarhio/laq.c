/*
 * Sutinen and Tarhio's LAQ (3.2). The asm distances of r consecutive q-samples of a match, each to
 * its own zone of the pattern, add up to k at most. Shift-add keeps the r running sums.
 */
#include "strategy/sutinen_tarhio/gram_distances.h"

/* Enough samples for those of random text to add up to well over k. */
static size_t enough_samples(const am_plan_context *context, const am_needle *needle, size_t q)
{
    double errors = (double)am_plain_errors(needle);
    double zone = (double)needle->length / (errors + 2) + needle->drift + (double)q;
    double each = ((double)q - am_log2(zone) / context->letter_bits) *
                  (1 - am_exp2(-context->letter_bits / 2));
    return (size_t)((errors + 2 + 2 * am_sqrt(errors + 2)) / am_fmax(each, 0.1)) + 1;
}

static bool choose(const am_plan_context *context, const am_needle *needle, am_sampling *chosen)
{
    size_t most = ((size_t)needle->length - needle->drift + 1) / (am_max(context->samples, 2) + 1);
    size_t q = context->q ? context->q
                          : am_tabulated_q(context, needle,
                                           context->step ? am_min(most, context->step) : most);
    size_t span = am_sampled_span(needle, q), step = context->step;
    if (!step)
        step = am_max(
            q, span / (context->samples ? context->samples : enough_samples(context, needle, q)));
    *chosen = (am_sampling){q, step, context->samples ? context->samples : span / step};
    return q <= AM_MAX_DISTANCE_GRAM && q <= step && chosen->samples > 0 &&
           chosen->samples * step <= span;
}

static const char *declines(const am_plan_context *context, const am_needle *needle)
{
    am_sampling sampling;
    return choose(context, needle, &sampling)
               ? am_plain_pattern_declines(context, needle)
               : "it needs q <= 32, q <= h and r * h <= m - k - q + 1";
}

static void *prepare(const am_plan_context *context, const am_needle *needle)
{
    am_sampling sampling;
    choose(context, needle, &sampling);
    return am_gram_distances_new(context, needle, sampling,
                                 am_zone_slack(needle, sampling.step) + sampling.q);
}

/* Moves each sum on to the next zone and adds the new sample's distance to it. */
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

static bool filter(const void *tables, const am_needle *needle, am_scan_work *work)
{
    static const am_scratch_kind words = {.item_size = sizeof(uint64_t)};
    const am_gram_distances *known = tables;
    size_t q = known->sampling.q, step = known->sampling.step, last = known->sampling.samples - 1;
    uint64_t *sums = am_scratch(&work->scratches, &words, 2 * known->words);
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
            am_candidates_add(&work->candidates, start + am_first_sampled_end(needle, step),
                              start + needle->length);
    }
    return true;
}

const am_algorithm am_laq = {
    .compares_letters = true,
    .parameters = AM_TAKES_Q | AM_TAKES_STEP | AM_TAKES_SAMPLES,
    .declines = declines,
    .prepare = prepare,
    .release = am_gram_distances_free,
    .scan = filter,
};
