/* First, since it has parameters by the name of the tests' type `rows`. */
#include "api/handles.h"

#include "cases.h"

#include "preconditions.h"

#include <ctype.h>
#include <stdio.h>

const char *plain_letters(uint32_t alphabet)
{
    /* The bytes include pairs that differ in case or in their high bits alone. */
    return alphabet == AM_ALPHABET_DNA       ? "ACGT"
           : alphabet == AM_ALPHABET_PROTEIN ? "ACDEFGHIKLMNPQRSTVWY"
                                             : "abcdeABCDE!\"# \t\xE1\xC1\xFF";
}

static am_text random_pattern(const am_pattern_options *options, size_t length)
{
    const char *letters = plain_letters(options->alphabet);
    if (random_below(5) == 0)
        return repeated(random_text(letters, 1 + random_below(4)), length);
    return random_text(letters, length);
}

/* Adds ambiguity codes, foreign letters and lower case. */
static am_text roughened(am_text text, uint32_t alphabet)
{
    text = mutated(text, text.length / 40 + 1,
                   alphabet == AM_ALPHABET_DNA ? "NNNRYUBDW-\xC1!" : "XXBZJUO*-\xC1", false);
    for (size_t i = 0; i < text.length / 2; i++)
        ((char *)text.letters)[i] = (char)tolower((unsigned char)text.letters[i]);
    return text;
}

static am_text random_record(const search_case *task, size_t longest_gap)
{
    const am_pattern_options *options = &task->options;
    const char *letters = plain_letters(options->alphabet);
    am_text text = random_text(letters, ONE_OF(0, 0, 1, 40, random_below(longest_gap)));
    for (size_t copies = random_below(5); copies > 0; copies--) {
        am_text copy = mutated(task->patterns[random_below(task->pattern_count)],
                               ONE_OF(0, options->k, options->k, options->k + 1), letters,
                               options->metric == AM_METRIC_EDIT);
        if (options->alphabet == AM_ALPHABET_DNA && random_below(3) == 0)
            copy = reverse_complement(copy);
        text = join(join(text, copy),
                    random_text(letters, ONE_OF(0, 0, 1, 40, random_below(longest_gap))));
    }
    return text.length && options->alphabet != AM_ALPHABET_BYTES && random_below(3) == 0
               ? roughened(text, options->alphabet)
               : text;
}

search_case *random_case(size_t length, size_t longest_gap)
{
    search_case *task = scratch(sizeof *task);
    am_pattern_options *options = &task->options;
    size_t k = ONE_OF(0, 1, 2, 3, 5, length / 20, length / 10, length / 4,
                      length < 40 ? length : length / 3);
    options->size = sizeof *options;
    options->k = (uint32_t)(k < length ? k : length - 1);
    options->metric = random_below(3) == 0;
    options->alphabet =
        (uint32_t)ONE_OF(AM_ALPHABET_DNA, AM_ALPHABET_DNA, AM_ALPHABET_PROTEIN, AM_ALPHABET_BYTES);
    options->text_ambiguity = random_below(3) == 0;
    options->strand = (uint32_t)random_below(options->alphabet == AM_ALPHABET_DNA ? 3 : 2);
    options->ignore_case = (uint32_t)random_below(2);
    task->report = (uint32_t)ONE_OF(AM_REPORT_SITES, AM_REPORT_SITES, AM_REPORT_ALL, AM_REPORT_ALL,
                                    AM_REPORT_BEST, AM_REPORT_FIRST);
    task->pattern_count = ONE_OF(1, 1, 2, 4);
    for (size_t i = 0; i < task->pattern_count; i++)
        task->patterns[i] = random_pattern(options, length + (i ? ONE_OF(0, 1, 9) : 0));
    task->record_count = 1 + random_below(3);
    for (size_t i = 0; i < task->record_count; i++)
        task->records[i] = random_record(task, longest_gap);
    bool degenerate = options->alphabet != AM_ALPHABET_BYTES && random_below(3) == 0;
    for (size_t i = 0; degenerate && i < task->pattern_count; i++)
        task->patterns[i] =
            mutated(task->patterns[i], ONE_OF(1, 3, length / 3),
                    options->alphabet == AM_ALPHABET_DNA ? "NNRYSWKMBDHVu" : "XBZJ*", false);
    return task;
}

search_case *simple_case(am_text pattern, am_text text, uint32_t k)
{
    search_case *task = scratch(sizeof *task);
    task->options = (am_pattern_options){.size = sizeof task->options, .k = k};
    task->patterns[task->pattern_count++] = pattern;
    task->records[task->record_count++] = text;
    return task;
}

am_pattern *compile_case(const search_case *task)
{
    am_pattern *pattern;
    am_error error;
    EXPECT(am_pattern_new_set(task->patterns, task->pattern_count, &task->options, &pattern,
                              &error) == AM_OK,
           "%s", error.message);
    return pattern;
}

am_matcher *matcher_for(const search_case *task, const am_pattern *pattern,
                        am_matcher_options options)
{
    options.size = sizeof options;
    options.report = task->report;
    options.circular = task->circular;
    options.want =
        task->options.window && task->report == AM_REPORT_SITES ? AM_WANT_START : WANT_ALL;
    am_matcher *matcher;
    am_error error;
    am_status status = am_matcher_new(pattern, &options, &matcher, &error);
    EXPECT(status == AM_OK || (status == AM_ERROR_UNSUPPORTED && may_decline(task, &options, NULL)),
           "%s: %s", describe_case(task, options), error.message);
    return matcher;
}

bool run_case(const search_case *task, am_matcher_options options, rows *found, am_stats *stats)
{
    am_pattern *pattern = compile_case(task);
    pattern->query.features |= task->paths_off;
    for (size_t i = 0; task->paths_off && pattern->query.needles && i < pattern->query.count; i++)
        pattern->query.needles[i].features |= task->paths_off;
    am_matcher *matcher = matcher_for(task, pattern, options);
    bool served = matcher != NULL;
    *found = (rows){0};
    if (served) {
        EXPECT(am_search_records(matcher, task->records, task->record_count, NULL) == AM_OK,
               "the search did not start");
        drain(matcher, found);
    }
    if (served && stats) {
        stats->size = sizeof *stats;
        EXPECT(am_matcher_stats(matcher, stats, NULL) == AM_OK, "there are no statistics");
    }
    am_matcher_free(matcher);
    am_pattern_free(pattern);
    return served;
}

const char *describe_case(const search_case *task, am_matcher_options options)
{
    char *text = scratch(200);
    snprintf(text, 200, "%s, isa %u, m %zu, k %u, metric %u, alphabet %u, ambiguity %u, report %u",
             options.strategy ? options.strategy : "auto", options.isa, task->patterns[0].length,
             task->options.k, task->options.metric, task->options.alphabet,
             task->options.text_ambiguity, task->report);
    return text;
}

void expect_rows_of_the_oracle(const search_case *task, rows found, rows wanted,
                               const char *context)
{
    expect_same_rows(without_strings(found), wanted, context);
    expect_right_alignments(task, found);
}

bool expect_oracle_rows(const search_case *task, rows wanted, am_matcher_options options)
{
    rows scalar, found;
    options.isa = AM_ISA_SCALAR;
    if (!run_case(task, options, &scalar, NULL))
        return false;
    expect_rows_of_the_oracle(task, scalar, wanted, describe_case(task, options));
    while (++options.isa <= AM_ISA_NEON)
        if (has_isa(options.isa)) {
            EXPECT(run_case(task, options, &found, NULL), "only the scalar kernels serve");
            expect_same_rows(found, scalar, describe_case(task, options));
        }
    return true;
}

void expect_every_strategy_agrees(const search_case *task)
{
    rows wanted = oracle_search(task);
    EXPECT(expect_oracle_rows(task, wanted, (am_matcher_options){0}), "auto declined");
    for (size_t i = 0; am_strategy_name(i); i++)
        expect_oracle_rows(task, wanted, (am_matcher_options){.strategy = am_strategy_name(i)});
}
