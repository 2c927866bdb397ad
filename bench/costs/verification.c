/* Marking and verifying candidates that hold no match. */
#include "probe.h"

#include <float.h>

enum { RANGES = 200 };

typedef struct {
    am_span text;
    const am_needle *needle;
    uint32_t width;
    am_verifier verifier;
    am_ends ends;
    am_candidate_ends candidates;
} bench;

static am_range range_at(const bench *on, uint32_t number)
{
    uint32_t first = 300 + number * ((BLOCK - 1000) / RANGES);
    return (am_range){first, first + on->width - 1};
}

static void mark(void *context)
{
    bench *on = context;
    for (uint32_t i = 0; i < RANGES; i++)
        am_candidates_add(&on->candidates, range_at(on, i).first, range_at(on, i).last);
    am_candidates_clear(&on->candidates);
}

static void verify(void *context)
{
    bench *on = context;
    on->ends.count = 0;
    for (uint32_t i = 0; i < RANGES; i++)
        if (!am_verify(&on->verifier, on->needle, on->text, range_at(on, i), &on->ends))
            abort();
}

/* The time of a range, by its width. */
static line range_ns(bench *on, size_t length, uint32_t k, uint32_t metric)
{
    am_pattern *pattern =
        random_patterns(1, length, (am_pattern_options){.k = k, .metric = metric});
    on->needle = query_of(pattern)->needles;
    double x[2], ns[2];
    for (size_t i = 0; i < 2; i++) {
        on->width = i == 0 ? 1 : 257;
        x[i] = on->width;
        ns[i] = time_ns(verify, on) / RANGES;
    }
    am_pattern_free(pattern);
    return fit(x[0], ns[0], x[1], ns[1]);
}

void probe_verification(measured *costs)
{
    char *text = random_letters(AM_ALPHABET_DNA, BLOCK);
    bench on = {{(const uint8_t *)text, BLOCK},
                .width = 7,
                .candidates = {.budget = DBL_MAX, .mark_ns = 1}};
    const atomic_bool *const no_flag = NULL;
    am_verifier_init(&on.verifier, AM_ISA_AUTO, &no_flag);
    if (!am_candidates_open(&on.candidates, (am_range){1, BLOCK}))
        abort();
    costs->MARK_NS = time_ns(mark, &on) / RANGES;

    line few = range_ns(&on, 100, 1, AM_METRIC_HAMMING);
    line end = fit(4, few.slope, 42, range_ns(&on, 100, 20, AM_METRIC_HAMMING).slope);
    costs->HAMMING_END_NS = end.base;
    costs->HAMMING_LETTER_NS = end.slope;
    costs->RANGE_NS = few.base;
    costs->EDIT_END_NS = range_ns(&on, 50, 3, AM_METRIC_EDIT).slope;
    costs->EDIT_WORDS_NS = range_ns(&on, 200, 3, AM_METRIC_EDIT).slope - costs->EDIT_END_NS;

    am_candidates_free(&on.candidates);
    am_verifier_free(&on.verifier);
    AM_FREE(on.ends);
    free(text);
}
