/* Filters filter, decline only what they cannot do, and stay exact under any parameters. */
/* First, since they have parameters by the name of the tests' type `rows`. */
#include "api/handles.h"
#include "strategy/planner.h"

#include "cases.h"
#include "suites.h"

#include <string.h>

enum { TEXT_LENGTH = 200000 };

static search_case *one_planted_match(size_t length, uint32_t k, uint32_t metric, uint32_t alphabet)
{
    const char *letters = plain_letters(alphabet);
    am_text pattern = random_text(letters, length),
            copy = join(part_of(pattern, 0, 1), mutated(part_of(pattern, 1, length - 1), k, letters,
                                                        metric == AM_METRIC_EDIT));
    search_case *task = simple_case(pattern,
                                    join(join(random_text(letters, TEXT_LENGTH / 2), copy),
                                         random_text(letters, TEXT_LENGTH / 2)),
                                    k);
    task->options.metric = metric;
    task->options.alphabet = alphabet;
    task->options.strand = AM_STRAND_FORWARD;
    return task;
}

static am_stats stats_with(const search_case *task, am_matcher_options options)
{
    rows found;
    am_stats stats;
    ck_assert_msg(run_case(task, options, &found, &stats), "the strategy declined");
    return stats;
}

static am_stats stats_of(const search_case *task, const char *strategy)
{
    return stats_with(task, (am_matcher_options){.strategy = strategy});
}

enum {
    NEEDS_HAMMING = 1,
    IS_SUBLINEAR = 2,
    HAS_TUPLES = 4,
    NEEDS_K_OF_0 = 8,
    NEEDS_EXACT_END = 16,
    HAS_OTHER_JOB = 32
};

/* Every strategy has to be listed. */
static const struct {
    const char *name;
    unsigned traits;
} filters[] = {{"dp", 0},
               {"scan", 0},
               {"landau-vishkin", 0},
               {"pigeonhole", HAS_TUPLES},
               {"composition", 0},
               {"double", NEEDS_HAMMING | HAS_TUPLES},
               {"multiple", NEEDS_HAMMING | HAS_TUPLES},
               {"exact", IS_SUBLINEAR | NEEDS_K_OF_0},
               {"let", 0},
               {"set", IS_SUBLINEAR},
               {"fragments", 0},
               {"leq", IS_SUBLINEAR},
               {"chang-marr", IS_SUBLINEAR},
               {"laq", IS_SUBLINEAR},
               {"piece-table", 0},
               {"sleq", HAS_OTHER_JOB},
               {"home-sets", HAS_OTHER_JOB},
               {"bit-vector", HAS_OTHER_JOB},
               {"set-sparse", IS_SUBLINEAR},
               {"laq-regions", IS_SUBLINEAR},
               {"multiple-wide", NEEDS_HAMMING | HAS_TUPLES},
               {"neighbours", HAS_OTHER_JOB},
               {"anchored-table", HAS_OTHER_JOB},
               {"gather", NEEDS_EXACT_END},
               {"deletions", HAS_OTHER_JOB}};

START_TEST(little_of_random_text_is_verified)
{
    seed_random(50);
    ck_assert_ptr_null(am_strategy_name(LENGTH(filters)));
    const char *name = filters[_i].name;
    unsigned traits = filters[_i].traits;
    ck_assert_str_eq(am_strategy_name((size_t)_i), name);
    /* Left to itself, a filter shortens its tuples where letters cost more than candidates. */
    am_matcher_options options = {.strategy = name, .q = traits & HAS_TUPLES ? 12 : 0};
    for (uint32_t alphabet = AM_ALPHABET_DNA;
         alphabet <= (traits & NEEDS_EXACT_END ? AM_ALPHABET_DNA : AM_ALPHABET_PROTEIN);
         alphabet++) {
        search_case *task = one_planted_match(
            200, traits & NEEDS_K_OF_0 ? 0 : 6,
            traits & NEEDS_HAMMING ? AM_METRIC_HAMMING : AM_METRIC_EDIT, alphabet);
        task->options.exact_prefix = traits & NEEDS_EXACT_END ? 1 : 0;
        rows found;
        if (traits & HAS_OTHER_JOB) {
            ck_assert(!run_case(task, options, &found, NULL));
            continue;
        }
        am_stats stats = stats_with(task, options);
        ck_assert_str_eq(stats.strategy, name);
        ck_assert_uint_eq(stats.matches, 1);
        ck_assert_uint_ge(stats.candidates, 1);
        ck_assert_msg(stats.verified >= 200 && stats.verified < TEXT_LENGTH / 25, "%s verified %zu",
                      name, (size_t)stats.verified);
        ck_assert_msg(traits & IS_SUBLINEAR ? stats.inspected < TEXT_LENGTH * 9 / 10
                                            : stats.inspected >= TEXT_LENGTH,
                      "%s read %zu", name, (size_t)stats.inspected);
    }
}
END_TEST

START_TEST(gapped_tuples_pass_fewer_candidates)
{
    seed_random(51);
    search_case *task = one_planted_match(20, 3, AM_METRIC_HAMMING, AM_ALPHABET_DNA);
    uint64_t contiguous = stats_of(task, "pigeonhole").candidates;
    ck_assert_uint_lt(stats_of(task, "double").candidates * 5, contiguous);
    ck_assert_uint_lt(stats_of(task, "multiple").candidates * 4, contiguous);
    task = one_planted_match(24, 5, AM_METRIC_HAMMING, AM_ALPHABET_DNA);
    ck_assert_uint_lt(stats_of(task, "multiple-wide").candidates * 2,
                      stats_of(task, "pigeonhole").candidates);
}
END_TEST

START_TEST(auto_leaves_a_filter_that_does_not_pay)
{
    seed_random(52);
    search_case *task = one_planted_match(400, 4, AM_METRIC_EDIT, AM_ALPHABET_DNA);
    memset((char *)task->patterns[0].letters + 100, 'A', 300);
    am_stats stats = stats_of(task, NULL);
    ck_assert_str_ne(stats.strategy, "scan");
    ck_assert_uint_eq(stats.fallbacks, 0);
    task->records[0] = join(repeated(text_of("A"), (size_t)4 * TEXT_LENGTH), task->patterns[0]);
    stats = stats_of(task, NULL);
    ck_assert_uint_ge(stats.fallbacks, 3);
    ck_assert_uint_lt(stats.verified, TEXT_LENGTH / 25);
    ck_assert_uint_eq(stats.matches, 1);
}
END_TEST

/* An index weighs its look-ups against both, and adds the cost of repeats only to the second. */
START_TEST(a_scan_is_priced_without_tables_and_with_them)
{
    enum { READS = 1000 };
    seed_random(53);
    am_text *reads = scratch(READS * sizeof *reads);
    for (size_t i = 0; i < READS; i++)
        reads[i] = random_text("ACGT", 100);
    am_scan_estimate estimates[2];
    for (size_t i = 0; i < 2; i++) {
        am_pattern *pattern;
        const am_pattern_options options = {.size = sizeof options, .k = 3};
        ck_assert_int_eq(am_pattern_new_set(reads, i ? READS : 1, &options, &pattern, NULL), AM_OK);
        ck_assert(am_estimate_scan(&pattern->query, &(am_matcher_options){0}, 1e8, &estimates[i]));
        am_pattern_free(pattern);
    }
    /* Only the text's way from memory is shared. */
    ck_assert(4 * estimates[1].alone_ns[0] > estimates[0].alone_ns[0]);
    ck_assert(10 * estimates[1].in_table_ns[0] < estimates[1].alone_ns[0]);
    am_scan_estimate_release(&estimates[0]);
    am_scan_estimate_release(&estimates[1]);
}
END_TEST

START_TEST(a_strategy_declines_outside_its_preconditions)
{
    const struct {
        const char *pattern;
        uint32_t k, metric;
        am_matcher_options options;
        bool serves;
    } cases[] = {
        {"ACGTACGT", 0, 0, {.strategy = "exact"}, true},
        {"ACGTACGT", 1, 0, {.strategy = "exact"}, false},
        {"ACGTNCGT", 0, 0, {.strategy = "exact"}, false},
        {"ACGTACGT", 1, 0, {.strategy = "double"}, false},
        {"ACGTACGT", 7, 1, {.strategy = "double"}, true},
        {"ACGTACGT", 3, 1, {.strategy = "multiple"}, true},
        {"ACGTACGT", 4, 1, {.strategy = "multiple"}, false},
        {"ACGTACGT", 5, 1, {.strategy = "multiple-wide"}, true},
        {"ACGTACGT", 6, 1, {.strategy = "multiple-wide"}, false},
        {"ACGTACGT", 1, 1, {.strategy = "multiple-wide"}, false},
        {"ACNNNNNT", 2, 0, {.strategy = "let"}, true},
        {"ACNNNNNT", 3, 0, {.strategy = "let"}, false},
        {"ACGTACG", 6, 0, {.strategy = "fragments"}, false},
        {"ACGTACGTAC", 1, 0, {.strategy = "leq", .q = 3, .step = 3}, true},
        {"ACGTACGTAC", 1, 0, {.strategy = "leq", .q = 3, .step = 4}, false},
        {"ACGTACGTAC", 1, 0, {.strategy = "leq", .q = 3, .threshold = 2}, false},
        {"ACGTACGTAC", 1, 0, {.strategy = "leq", .samples = 1}, false},
        {"ACGTACGTAC", 1, 0, {.strategy = "laq", .q = 3, .samples = 3}, false},
        {"ACGTACGTAC", 1, 0, {.strategy = "chang-marr", .q = 6}, false},
        {"ACGTACGTAC", 1, 0, {.strategy = "composition", .q = 6}, false},
    };
    for (size_t i = 0; i < LENGTH(cases); i++) {
        search_case *task =
            simple_case(text_of(cases[i].pattern), text_of("TTACGTACGTACGG"), cases[i].k);
        task->options.metric = cases[i].metric;
        ck_assert_msg(expect_oracle_rows(task, oracle_search(task), cases[i].options) ==
                          cases[i].serves,
                      "case %zu", i);
    }
}
END_TEST

START_TEST(any_parameters_give_the_same_rows)
{
    seed_random(60 + (uint64_t)_i);
    size_t served = 0;
    for (size_t round = 0; round < 30; round++, free_scratch()) {
        search_case *task = random_case(ONE_OF(30, 60, 120), 300);
        rows wanted = oracle_search(task);
        uint32_t q = (uint32_t)ONE_OF(1, 2, 3, 5, 8, 9, 16),
                 step = (uint32_t)ONE_OF(0, q, q + 1, 2 * (size_t)q);
        const am_matcher_options tried[] = {
            {.strategy = "leq", .q = q, .step = step, .threshold = (uint32_t)random_below(4)},
            {.strategy = "laq", .q = q, .step = step, .samples = (uint32_t)ONE_OF(0, 1, 3, 20)},
            {.strategy = "chang-marr", .q = q},
            {.strategy = "laq-regions", .q = q},
            {.strategy = "composition", .q = q},
            {.strategy = "pigeonhole", .q = q}};
        served += expect_oracle_rows(task, wanted, tried[(size_t)_i % LENGTH(tried)]);
    }
    ck_assert_uint_ge(served, 3);
}
END_TEST

void add_filters_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "filters");
    tcase_add_loop_test(tests, little_of_random_text_is_verified, 0, LENGTH(filters));
    tcase_add_test(tests, gapped_tuples_pass_fewer_candidates);
    tcase_add_test(tests, auto_leaves_a_filter_that_does_not_pay);
    tcase_add_test(tests, a_scan_is_priced_without_tables_and_with_them);
    tcase_add_test(tests, a_strategy_declines_outside_its_preconditions);
    tcase_add_loop_test(tests, any_parameters_give_the_same_rows, 0, seeds(18));
}
