#include "preconditions.h"

#include <ctype.h>
#include <string.h>

/* One pattern, or one window. */
typedef struct {
    const am_pattern_options *options;
    am_text letters;
    size_t m, k;
    size_t gaps;   /* the most that a match may have */
    size_t errors; /* k and the ambiguity codes */
} shape;

static bool is_one_of(const char *name, const char *names)
{
    size_t length = strlen(name);
    for (const char *at = names; (at = strstr(at, name)); at++)
        if ((at == names || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

static bool is_ambiguous(const am_pattern_options *options, char letter)
{
    int upper = toupper((unsigned char)letter);
    return options->alphabet == AM_ALPHABET_DNA
               ? !strchr("ACGTU", upper)
               : options->alphabet == AM_ALPHABET_PROTEIN &&
                     strchr(options->i_equals_l ? "BZJXIL" : "BZJX", upper);
}

static shape shape_of(const search_case *task, size_t pattern)
{
    const am_pattern_options *options = &task->options;
    shape own = {options,
                 task->patterns[pattern],
                 task->patterns[pattern].length,
                 options->distances ? options->distances[pattern] : options->k,
                 0,
                 0};
    own.m = options->window ? options->window : own.m;
    own.gaps = options->metric == AM_METRIC_EDIT ? own.k : 0;
    if (options->limits & AM_LIMIT_GAPS && options->max_gaps < own.gaps)
        own.gaps = options->max_gaps;
    if (options->limits & AM_LIMIT_INSERTIONS && options->limits & AM_LIMIT_DELETIONS &&
        options->max_insertions + options->max_deletions < own.gaps)
        own.gaps = options->max_insertions + options->max_deletions;
    if (options->limits & AM_LIMIT_MISMATCHES && options->max_mismatches + own.gaps < own.k)
        own.k = options->max_mismatches + own.gaps;
    own.errors = own.k;
    for (size_t i = 0; !options->window && i < own.m; i++)
        own.errors += is_ambiguous(options, own.letters.letters[i]);
    if (options->codons) {
        /* Any base of a codon may be in doubt. */
        own.m *= options->codon_length;
        own.errors = own.k + own.m;
    }
    return own;
}

static bool has_plain_stretches(shape own, size_t length)
{
    size_t count = 0;
    for (size_t i = 0, run = 0; !own.options->codons && i < own.m; i++) {
        run = is_ambiguous(own.options, own.letters.letters[i]) ? 0 : run + 1;
        count += run && run % length == 0;
    }
    return count > own.k;
}

static bool samples_fit(shape own, size_t q, size_t step, size_t samples)
{
    return samples * step + own.gaps + q <= own.m + 1;
}

static bool matches_ambiguous_text(const am_pattern_options *options)
{
    return options->text_ambiguity == AM_AMBIGUITY_ANY && options->alphabet != AM_ALPHABET_BYTES;
}

static bool gapped_tuples_serve(const char *name, shape own)
{
    return own.gaps == 0 &&
           (is_one_of(name, "double") ||
            (is_one_of(name, "multiple") ? own.m >= 3 * (own.k / 2 + 1)
                                         : own.k >= 2 && own.m >= 4 * (own.k / 3 + 1)));
}

static bool serves_windows(const am_matcher_options *options, shape own)
{
    const char *name = options->strategy;
    if (options->q > 16 || options->q > own.m / (own.k + 1))
        return false;
    if (is_one_of(name, "double multiple multiple-wide"))
        return gapped_tuples_serve(name, own);
    return is_one_of(name, "scan pigeonhole let set") ||
           (is_one_of(name, "bit-vector") && own.gaps == 0);
}

static bool is_confined(const am_pattern_options *options)
{
    int64_t start = options->within_start, stop = options->within_stop;
    bool is_short =
        (start < 0 || stop > 0) && (start < 0 && stop > 0 ? -start : stop - start) <= 256;
    return (options->anchor || is_short) && !options->overhang && !options->codons &&
           !matches_ambiguous_text(options);
}

static bool serves_scan(const am_matcher_options *options, shape own)
{
    const char *name = options->strategy;
    size_t q = options->q ? options->q : 1, step = options->step ? options->step : q;
    bool leaves_letters = own.errors < own.m;
    if (is_one_of(name, "double multiple multiple-wide"))
        return gapped_tuples_serve(name, own);
    if (is_one_of(name, "landau-vishkin let set set-sparse"))
        return leaves_letters || (own.options->codons && is_one_of(name, "let"));
    if (is_one_of(name, "composition"))
        return q <= 8 && q <= own.m / (own.errors + 1);
    if (is_one_of(name, "exact"))
        return own.errors == 0;
    if (is_one_of(name, "fragments"))
        return own.m / 2 > own.k / 2;
    if (is_one_of(name, "chang-marr laq-regions"))
        return leaves_letters && q <= 32 && q <= (own.m - own.gaps + 1) / 2;
    if (is_one_of(name, "laq"))
        return leaves_letters && q <= 32 && q <= step &&
               samples_fit(own, q, step, options->samples ? options->samples : 1);
    if (is_one_of(name, "leq")) {
        size_t samples = own.errors + (options->threshold ? options->threshold : 1);
        return q <= 16 && q <= step && (!options->samples || options->samples == samples) &&
               samples_fit(own, q, step, samples);
    }
    if (is_one_of(name, "piece-table"))
        return q <= 16 && !matches_ambiguous_text(own.options) &&
               (own.m / q > own.k ||
                (own.options->alphabet != AM_ALPHABET_DNA && own.errors == own.k && q >= 2 &&
                 q <= 8 && 2 * (own.m / q) > own.k)) &&
               (own.errors == own.k || q <= (own.options->alphabet == AM_ALPHABET_DNA ? 6 : 2));
    if (is_one_of(name, "gather"))
        return own.options->alphabet == AM_ALPHABET_DNA && !matches_ambiguous_text(own.options) &&
               (own.options->exact_prefix || own.options->exact_suffix) && own.k <= 7;
    if (is_one_of(name, "deletions"))
        return own.options->anchor && is_confined(own.options) && own.k <= 4;
    if (is_one_of(name, "anchored-table"))
        return is_confined(own.options);
    return is_one_of(name, "dp scan pigeonhole");
}

static bool serves_index(const char *name, shape own, const am_index *index)
{
    am_index_info info = {.size = sizeof info};
    EXPECT(am_index_describe(index, &info, NULL) == AM_OK, "the index has no description");
    if (matches_ambiguous_text(own.options) || own.options->overhang)
        return false;
    if (is_one_of(name, "sleq"))
        return info.q <= info.step && samples_fit(own, info.q, info.step, own.errors + 1);
    if (is_one_of(name, "neighbours"))
        return own.options->alphabet == AM_ALPHABET_DNA && own.errors == own.k && own.m <= 1000 &&
               (has_plain_stretches(own, info.q + info.step - 1) ||
                (info.q >= 4 && (own.k / 2 + 1) * (info.q + info.step + 1) <= own.m));
    return is_one_of(name, "home-sets") && has_plain_stretches(own, info.q + info.step - 1);
}

bool may_decline(const search_case *task, const am_matcher_options *options, const am_index *index)
{
    bool is_named = options->strategy && strcmp(options->strategy, "auto") != 0;
    for (size_t i = 0; is_named && i < task->pattern_count; i++) {
        shape own = shape_of(task, i);
        if (index                  ? task->circular || !serves_index(options->strategy, own, index)
            : task->options.window ? !serves_windows(options, own)
                                   : !serves_scan(options, own))
            return true;
    }
    return false;
}
