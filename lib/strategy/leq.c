/*
 * Sutinen and Tarhio's LEQ (2.1): of k + s consecutive q-samples in a match, s occur exactly, each
 * in its own block of the pattern. Shift-add counts them for every sequence of samples. Here the
 * counters lie in a ring, so a shift is free and only a sample that is in the pattern costs an add.
 */
#include "strategy/literal.h"

#include "hash/grams.h"
#include "strategy/sampling.h"
#include "tuples/table.h"
#include "verify/screen.h"

#include <float.h>
#include <stdlib.h>

enum { BATCH = 1024, MAX_TRIED_THRESHOLD = 1 << 12 };

/* In nanoseconds: a sample of up to 8 letters, a longer one, one that is found, an add, and
 * bringing a letter from memory, which also goes for those that are skipped. */
static const double SAMPLE_NS = 0.8, WIDE_SAMPLE_NS = 1.05, FOUND_NS = 14, ADD_NS = 1.5,
                    MEMORY_NS = 0.045;

typedef struct {
    am_sampling sampling;
    size_t threshold;
    am_packer packer;
    am_tuple_table grams;
} tables;

typedef struct {
    uint32_t sequence, count;
} counter;

static double cost_of(const am_setting *setting, const am_variant *variant, am_sampling sampling)
{
    /* Genomes repeat themselves, so long q-grams are not as rare as chance would have it. */
    double bits = setting->letter_bits * (double)sampling.q,
           chance = am_exp2(-bits) + am_exp2(-bits / 2 - 12);
    double step = (double)sampling.step, block = step + variant->drift;
    double in_block = am_least(block * chance, 1), passes = 1;
    size_t threshold = sampling.samples - am_literal_errors(variant);
    /* Chernoff's bound on s or more of r, which is near enough. */
    double expected = in_block * (double)sampling.samples, needed = (double)threshold;
    if (threshold == 1)
        passes = am_least(expected, 1);
    else if (expected < needed)
        passes = am_exp2(needed * am_log2(expected / needed) + 1.44 * (needed - expected) - 1);
    double sample_ns =
        (sampling.q > 8 ? WIDE_SAMPLE_NS : SAMPLE_NS) +
        variant->length * (0x1p-17 * FOUND_NS / 4 + chance * (FOUND_NS + ADD_NS * block / step)) +
        passes * am_least(am_rule_out_ns(setting->kernels, variant, (size_t)block),
                          step / passes * am_verify_end_ns(variant));
    return sample_ns / step;
}

/* The sampling for this q and s, as far as the caller has left it open. False if there is none. */
static bool complete(const am_setting *setting, const am_variant *variant, size_t q,
                     size_t threshold, am_sampling *sampling)
{
    size_t span = am_sampled_span(variant, q), samples = am_literal_errors(variant) + threshold;
    size_t step = setting->step ? setting->step : span / samples;
    if (step < q || step * samples > span)
        return false;
    /* The greatest s that the step allows filters best (Theorem 1). */
    *sampling =
        (am_sampling){q, step, setting->threshold || setting->samples ? samples : span / step};
    return true;
}

static double choose(const am_setting *setting, const am_variant *variant, am_sampling *best)
{
    size_t errors = am_literal_errors(variant);
    size_t fixed = setting->samples ? am_less(setting->samples, errors) : setting->threshold;
    double least = DBL_MAX;
    if (setting->samples && (fixed == 0 || (setting->threshold && setting->threshold != fixed)))
        return least;
    for (size_t q = am_max(setting->q, 1);
         q <= am_min(setting->q ? setting->q : SIZE_MAX, AM_MAX_GRAM); q++) {
        am_sampling tried;
        for (size_t threshold = am_max(fixed, 1);
             threshold <= (fixed ? fixed : MAX_TRIED_THRESHOLD) &&
             complete(setting, variant, q, threshold, &tried);
             threshold += threshold / 2 + 1) {
            double cost = cost_of(setting, variant, tried);
            if (cost < least) {
                least = cost;
                *best = tried;
            }
        }
    }
    return least;
}

static const char *declines(const am_setting *setting, const am_variant *variant)
{
    am_sampling sampling;
    return choose(setting, variant, &sampling) < DBL_MAX
               ? NULL
               : "it needs q <= 16, q <= h, r = k + s and r * h <= m - k - q + 1, with each "
                 "ambiguity code counted in k";
}

static double cost(const am_setting *setting, const am_variant *variant)
{
    am_sampling sampling;
    double own = choose(setting, variant, &sampling);
    double memory = MEMORY_NS / (double)setting->query->count;
    return am_most(own, memory) + am_least(own, memory) / 4;
}

static void release(void *known)
{
    am_tuple_table_release(&((tables *)known)->grams);
    free(known);
}

static void *prepare(const am_setting *setting, const am_variant *variant)
{
    am_sampling sampling = {1, 1, 1};
    choose(setting, variant, &sampling);
    size_t count = variant->length - sampling.q + 1;
    tables *made = am_allocate(1, sizeof *made);
    uint8_t *letters = am_allocate(variant->length, 1);
    uint64_t *keys = am_allocate(count, sizeof *keys);
    bool whole = made && letters && keys;
    if (whole) {
        *made =
            (tables){sampling, sampling.samples - am_literal_errors(variant),
                     .packer = am_packer_for(variant->alphabet->kind, variant->alphabet->folds_case,
                                             (uint32_t)sampling.q)};
        for (size_t i = 0; i < variant->length; i++)
            letters[i] = am_plain_letter(variant->alphabet, variant->symbols[i]);
        for (size_t i = 0; i < count; i++)
            keys[i] = am_packed_key(&made->packer, letters + i, variant->length - i);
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
        if (__builtin_expect(am_tuple_may_occur(&grams, am_packed_key_fast(&packer, letters, wide)),
                             0))
            found[count++] = (uint32_t)sample;
    }
    return count;
}

/* Adds a sample's block profile to the counters of the sequences that hold it. */
static bool add_sample(const tables *known, const am_variant *variant, size_t sample, counter *ring,
                       size_t ring_mask, am_workspace *work)
{
    size_t step = known->sampling.step, at = sample * step, slack = am_block_slack(variant, step);
    size_t block = 0, blocks = am_min(known->sampling.samples, sample + 1);
    am_tuple_cursor cursor =
        am_tuple_find(&known->grams, am_packed_key(&known->packer, work->text.letters + at,
                                                   work->text.length - at));
    for (uint32_t place; am_tuple_next(&cursor, &place); work->marks.spent += ADD_NS)
        for (block = am_max(block, am_divide_up(am_less(place, slack), step));
             block < blocks && block * step <= place; block++) {
            uint32_t sequence = (uint32_t)(sample - block);
            counter *own = &ring[sequence & ring_mask];
            *own = (counter){sequence, (own->sequence == sequence ? own->count : 0) + 1};
            int64_t start = (int64_t)(sequence * step);
            if (own->count == known->threshold)
                am_marks_add(&work->marks, start + am_first_sampled_end(variant, step),
                             start + variant->length);
        }
    return !am_marks_overspent(&work->marks);
}

static bool filter(const void *given, const am_variant *variant, am_workspace *work)
{
    const tables *known = given;
    size_t q = known->sampling.q, step = known->sampling.step;
    size_t ring_size = (size_t)1 << am_bits_for(known->sampling.samples);
    counter *ring = am_buffer_renew(&work->scratch[0], ring_size * sizeof *ring);
    if (!ring)
        return false;
    memset(ring, 0, ring_size * sizeof *ring);
    size_t samples = am_divide_up(am_less(work->text.length + 1, q), step);
    size_t roomy = am_divide_up(am_less(work->text.length + 1, AM_MAX_GRAM), step);
    work->inspected += samples * q;
    for (size_t first = 0; first < roomy; first += BATCH) {
        uint32_t found[BATCH];
        size_t stop = am_min(first + BATCH, roomy);
        size_t count = q > 8 ? sift(known, work->text.letters, first, stop, true, found)
                             : sift(known, work->text.letters, first, stop, false, found);
        for (size_t i = 0; i < count; i++)
            if (!add_sample(known, variant, found[i], ring, ring_size - 1, work))
                return true;
    }
    for (size_t sample = roomy; sample < samples; sample++)
        add_sample(known, variant, sample, ring, ring_size - 1, work);
    return true;
}

const am_strategy am_strategy_leq = {
    .name = "leq",
    .summary = "exact q-samples in the right blocks of the pattern (Sutinen and Tarhio, 2.1)",
    .literal = true,
    .parameters = AM_TAKES_Q | AM_TAKES_STEP | AM_TAKES_THRESHOLD | AM_TAKES_SAMPLES,
    .declines = declines,
    .cost = cost,
    .prepare = prepare,
    .release = release,
    .filter = filter,
};
