/*
 * Sutinen and Tarhio's LEQ (2.1): of k + s consecutive q-samples in a match, s occur exactly, each
 * in its own zone of the pattern. Shift-add counts them for every sequence of samples. Here the
 * counters lie in a ring, so a shift is free and only a sample that is in the pattern costs an add.
 */
#include "strategy/work/plain_pattern.h"

#include "hash/grams.h"
#include "strategy/sutinen_tarhio/sampling.h"
#include "tuples/table.h"

#include <float.h>
#include <stdlib.h>

enum { BATCH = 1024, MAX_TRIED_THRESHOLD = 1 << 12 };

/* The exact samples so far of the sequence of samples that starts with sample `sequence`. */
typedef struct {
    uint32_t sequence, count;
} sample_counter;

typedef struct {
    am_sampling sampling;
    size_t threshold;
    am_packer packer;
    am_tuple_table grams;
} tables;

static double cost_of(const am_plan_context *context, const am_needle *needle, am_sampling sampling)
{
    /* Genomes repeat themselves, so long q-grams are not as rare as chance would have it. */
    double bits = context->letter_bits * (double)sampling.q,
           chance = am_exp2(-bits) + am_exp2(-bits / 2 - 12);
    double step = (double)sampling.step, zone = step + needle->drift;
    double in_zone = am_fmin(zone * chance, 1), passes = 1;
    size_t threshold = sampling.samples - am_plain_errors(needle);
    /* Chernoff's bound on s or more of r, which is near enough. */
    double expected = in_zone * (double)sampling.samples, needed = (double)threshold;
    if (threshold == 1)
        passes = am_fmin(expected, 1);
    else if (expected < needed)
        passes = am_exp2(needed * am_log2(expected / needed) + 1.44 * (needed - expected) - 1);
    double sample_ns =
        (sampling.q > 8 ? AM_WIDE_SAMPLE_NS : AM_SAMPLE_NS) +
        needle->length * (0x1p-17 * AM_FOUND_SAMPLE_NS / 4 +
                          chance * (AM_FOUND_SAMPLE_NS + AM_SAMPLE_ADD_NS * zone / step)) +
        passes *
            am_fmin(am_rule_out_ns(needle, (size_t)zone), step / passes * am_verify_end_ns(needle));
    return sample_ns / step;
}

/* The sampling for this q and s, as far as the caller has left it open. False if there is none. */
static bool complete(const am_plan_context *context, const am_needle *needle, size_t q,
                     size_t threshold, am_sampling *sampling)
{
    size_t span = am_sampled_span(needle, q), samples = am_plain_errors(needle) + threshold;
    size_t step = context->step ? context->step : span / samples;
    if (step < q || step * samples > span)
        return false;
    /* The greatest s that the step allows filters best (Theorem 1). */
    *sampling =
        (am_sampling){q, step, context->threshold || context->samples ? samples : span / step};
    return true;
}

static double choose(const am_plan_context *context, const am_needle *needle, am_sampling *best)
{
    size_t errors = am_plain_errors(needle);
    size_t fixed =
        context->samples ? am_sub_saturated(context->samples, errors) : context->threshold;
    double least = DBL_MAX;
    if (context->samples && (fixed == 0 || (context->threshold && context->threshold != fixed)))
        return least;
    for (size_t q = am_max(context->q, 1);
         q <= am_min(context->q ? context->q : SIZE_MAX, AM_MAX_GRAM); q++) {
        am_sampling tried;
        for (size_t threshold = am_max(fixed, 1);
             threshold <= (fixed ? fixed : MAX_TRIED_THRESHOLD) &&
             complete(context, needle, q, threshold, &tried);
             threshold += threshold / 2 + 1) {
            double cost = cost_of(context, needle, tried);
            if (cost < least) {
                least = cost;
                *best = tried;
            }
        }
    }
    return least;
}

static const char *declines(const am_plan_context *context, const am_needle *needle)
{
    am_sampling sampling;
    return choose(context, needle, &sampling) < DBL_MAX
               ? NULL
               : "it needs q <= 16, q <= h, r = k + s and r * h <= m - k - q + 1, with each "
                 "ambiguity code counted in k";
}

static double cost(const am_plan_context *context, const am_needle *needle)
{
    am_sampling sampling;
    double own = choose(context, needle, &sampling);
    double memory = AM_MEMORY_NS / (double)context->query->count;
    return am_fmax(own, memory) + am_fmin(own, memory) / 4;
}

static void release(void *known)
{
    am_tuple_table_release(&((tables *)known)->grams);
    free(known);
}

static void *prepare(const am_plan_context *context, const am_needle *needle)
{
    am_sampling sampling = {1, 1, 1};
    choose(context, needle, &sampling);
    size_t count = needle->length - sampling.q + 1;
    tables *made = am_allocate(1, sizeof *made);
    uint8_t *letters = am_allocate(needle->length, 1);
    uint64_t *keys = am_allocate(count, sizeof *keys);
    bool whole = made && letters && keys;
    if (whole) {
        *made =
            (tables){sampling, sampling.samples - am_plain_errors(needle),
                     .packer = am_packer_for(needle->alphabet->kind, needle->alphabet->folds_case,
                                             (uint32_t)sampling.q)};
        for (size_t i = 0; i < needle->length; i++)
            letters[i] = am_plain_letter(needle->alphabet, needle->symbols[i]);
        for (size_t i = 0; i < count; i++)
            keys[i] = am_packed_key(&made->packer, letters + i, needle->length - i);
        whole = am_tuple_table_init(&made->grams, keys, count);
    }
    free(letters);
    free(keys);
    return am_tables_if(whole, made, release);
}

/* Lists those of the samples `first` to `stop` that may be in the pattern. */
static inline size_t sift(const tables *known, const uint8_t *text, size_t first, size_t stop,
                          bool wide, uint32_t *found)
{
    enum { PREFETCH_DISTANCE = 3072 };
    am_packer packer = known->packer;
    am_tuple_table grams = known->grams;
    size_t count = 0, step = known->sampling.step, ahead = am_round_up(PREFETCH_DISTANCE, step);
    for (size_t sample = first; sample < stop; sample++) {
        const uint8_t *letters = text + sample * step;
        /* It may point past the text, which is harmless in a prefetch but undefined in a pointer.
         */
        /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
        __builtin_prefetch((const void *)((uintptr_t)letters + ahead));
        if (__builtin_expect(
                am_key_filter_has(grams.present, am_packed_key_fast(&packer, letters, wide)), 0))
            found[count++] = (uint32_t)sample;
    }
    return count;
}

/* Adds a sample's zone profile to the counters of the sequences that hold it. */
static bool add_sample(const tables *known, const am_needle *needle, size_t sample,
                       sample_counter *ring, size_t ring_mask, am_scan_work *work)
{
    size_t step = known->sampling.step, at = sample * step, slack = am_zone_slack(needle, step);
    size_t zone = 0, zones = am_min(known->sampling.samples, sample + 1);
    am_tuple_cursor cursor =
        am_tuple_find(&known->grams, am_packed_key(&known->packer, work->text.letters + at,
                                                   work->text.length - at));
    for (uint32_t place; am_tuple_next(&cursor, &place); work->candidates.spent += AM_SAMPLE_ADD_NS)
        for (zone = am_max(zone, am_divide_up(am_sub_saturated(place, slack), step));
             zone < zones && zone * step <= place; zone++) {
            uint32_t sequence = (uint32_t)(sample - zone);
            sample_counter *own = &ring[sequence & ring_mask];
            *own = (sample_counter){sequence, (own->sequence == sequence ? own->count : 0) + 1};
            int64_t start = (int64_t)(sequence * step);
            if (own->count == known->threshold)
                am_candidates_add(&work->candidates, start + am_first_sampled_end(needle, step),
                                  start + needle->length);
        }
    return !am_candidates_overspent(&work->candidates);
}

static bool filter(const void *given, const am_needle *needle, am_scan_work *work)
{
    static const am_scratch_kind counters = {.item_size = sizeof(sample_counter)};
    const tables *known = given;
    size_t q = known->sampling.q, step = known->sampling.step;
    size_t ring_size = (size_t)1 << am_bits_for(known->sampling.samples);
    sample_counter *ring = am_scratch(&work->scratches, &counters, ring_size);
    if (!ring)
        return false;
    memset(ring, 0, ring_size * sizeof *ring);

    size_t samples = am_divide_up(am_sub_saturated(work->text.length + 1, q), step);
    size_t roomy = am_divide_up(am_sub_saturated(work->text.length + 1, AM_MAX_GRAM), step);
    work->inspected += samples * q;
    for (size_t first = 0; first < roomy; first += BATCH) {
        uint32_t found[BATCH];
        size_t stop = am_min(first + BATCH, roomy);
        size_t count = q > 8 ? sift(known, work->text.letters, first, stop, true, found)
                             : sift(known, work->text.letters, first, stop, false, found);
        for (size_t i = 0; i < count; i++)
            if (!add_sample(known, needle, found[i], ring, ring_size - 1, work))
                return true;
    }
    for (size_t sample = roomy; sample < samples; sample++)
        add_sample(known, needle, sample, ring, ring_size - 1, work);
    return true;
}

const am_algorithm am_leq = {
    .compares_letters = true,
    .parameters = AM_TAKES_Q | AM_TAKES_STEP | AM_TAKES_THRESHOLD | AM_TAKES_SAMPLES,
    .declines = declines,
    .cost = cost,
    .prepare = prepare,
    .release = release,
    .scan = filter,
};
