/* Every allocation and thread start of every kind of search fails in turn; and cancelling. */
#include "faults.h"
#include "indexes.h"
#include "suites.h"

#include <pthread.h>

typedef enum {
    SCAN,
    THREADS,
    BEST,
    CIRCLES,
    SET,
    WINDOWS,
    RUNS,
    CODONS,
    INDEXED,
    OVERLAPS,
    LIGHT_SET,
    LIGHT_SET_INDEXED,
    OVERHANGS,
    LIMITS,
    SKIPPING,
    UTF8,
    KINDS
} kind;

static void add_rules(kind which, search_case *task)
{
    while ((which == LIGHT_SET || which == LIGHT_SET_INDEXED) && task->pattern_count < 300) {
        task->patterns[task->pattern_count] = random_text("ACGT", 40 + task->pattern_count % 2);
        task->pattern_count++;
        task->options.anchor = AM_AT_START;
        task->report = AM_REPORT_NEAREST_RECORD;
    }
    if (which == OVERHANGS) {
        task->options.overhang = AM_AT_BOTH;
        task->records[task->record_count++] =
            join(part_of(task->patterns[0], 40, 50), part_of(task->patterns[0], 0, 30));
    }
    if (which == UTF8) {
        task->options.alphabet = AM_ALPHABET_UTF8;
        task->options.overhang = AM_AT_END;
        task->records[1] = join(text_of("é"), task->records[1]);
    }
    task->options.max_gaps = which == LIMITS;
    if (which == SKIPPING) {
        task->options.window = 30;
        task->options.skip = AM_SKIP_AMBIGUOUS;
        task->report = AM_REPORT_ALL;
        task->patterns[0] =
            join(mutated(task->patterns[0], 1, "N", false), repeated(text_of("AC"), 600));
    }
}

static search_case *case_of(kind which, uint32_t metric)
{
    am_text pattern = which == CODONS ? text_of("MKRISTTITTTITITT") : random_text("ACGT", 90);
    am_text copy = which == CODONS ? text_of("ATGAAACGCATTAGCACCACCATTACCACCACCATCACCATTACCACA")
                                   : mutated(pattern, 2, "ACGT", false);
    search_case *task =
        simple_case(pattern, join(random_text("ACGT", which == THREADS ? 600000 : 3000), copy), 2);
    task->records[task->record_count++] = join(copy, random_text("ACGT", 50));
    task->options.metric = metric;
    task->options.window = which == WINDOWS || which == RUNS ? 30 : 0;
    task->options.genetic_code = which == CODONS;
    task->report = which == BEST      ? AM_REPORT_BEST
                   : which == WINDOWS ? AM_REPORT_ALL
                                      : AM_REPORT_SITES;
    task->circular = which == CIRCLES;
    while (which == SET && task->pattern_count < 12)
        task->patterns[task->pattern_count++] = random_text("ACGT", 24);
    add_rules(which, task);
    return task;
}

static am_status search(kind which, const search_case *task, const am_index *index,
                        const char *strategy, rows *found)
{
    am_matcher_options options = {sizeof options,
                                  task->report,
                                  which == RUNS ? AM_WANT_START : WANT_ALL,
                                  .threads = which == THREADS || which == INDEXED ? 3 : 1,
                                  .circular = task->circular,
                                  .strategy = strategy};
    am_overlap_options overlaps = {sizeof overlaps, 40, 0.05, .threads = 2};
    am_pattern *pattern = NULL;
    am_matcher *matcher = NULL;
    am_error error = {0};
    am_status status =
        am_pattern_new_set(task->patterns, task->pattern_count, &task->options, &pattern, &error);
    if (!status)
        status = which == OVERLAPS ? am_matcher_new_overlaps(&overlaps, &matcher, &error)
                 : index           ? am_matcher_new_indexed(index, &options, &matcher, &error)
                                   : am_matcher_new(pattern, &options, &matcher, &error);
    if (!status)
        status = which == OVERLAPS
                     ? am_search_overlaps(matcher, task->records, task->record_count, &error)
                 : index ? am_search_index(matcher, pattern, &error)
                         : am_search_records(matcher, task->records, task->record_count, &error);
    const am_match *matches;
    *found = (rows){0};
    for (size_t count = 1;
         !status && count > 0 && !(status = am_next(matcher, &matches, &count, &error));)
        for (size_t i = 0; i < count; i++)
            add_row(found, matches[i]);
    EXPECT(!status || (error.status == status && *error.message), "a failure had no message");
    am_matcher_free(matcher);
    am_pattern_free(pattern);
    return status;
}

static void fail_each_in_turn(kind which, const search_case *task, const am_index *index,
                              const char *strategy)
{
    rows wanted, found;
    if (search(which, task, index, strategy, &wanted) == AM_ERROR_UNSUPPORTED && strategy)
        return;
    EXPECT(wanted.count > 0, "the case has no match");
    size_t failures = 0;
    for (size_t number = 0;; number++) {
        arm_fault(FAULT_RESOURCES, number);
        am_status status = search(which, task, index, strategy, &found);
        if (!disarm_fault())
            break;
        EXPECT(status == AM_OK || status == AM_ERROR_RESOURCES, "fault %zu of %s gave status %d",
               number, strategy ? strategy : "auto", status);
        failures += status != AM_OK;
        if (status == AM_OK)
            expect_same_rows(found, wanted, strategy ? strategy : "auto");
    }
    EXPECT(failures > 0, "no fault struck");
}

/* Leaks show in the run under AddressSanitizer. */
START_TEST(a_lack_of_resources_is_an_error_and_never_a_lost_match)
{
    kind which = (kind)(_i / 2);
    search_case *task = case_of(which, which == CODONS ? AM_METRIC_EDIT : (uint32_t)_i % 2);
    am_index *index =
        which == INDEXED || which == LIGHT_SET_INDEXED
            ? index_of(task, NULL, (am_index_options){.q = 8, .step = 1 + 7 * (_i % 2)})
            : NULL;
    fail_each_in_turn(which, task, index, NULL);
    bool has_strategies = which == SCAN || which == RUNS || which == CODONS || which == INDEXED;
    for (size_t i = 0; has_strategies && am_strategy_name(i); i++)
        fail_each_in_turn(which, task, index, am_strategy_name(i));
    am_index_free(index);
}
END_TEST

START_TEST(a_warm_matcher_allocates_nothing)
{
    search_case *task = case_of(SCAN, AM_METRIC_EDIT);
    am_pattern *pattern = compile_case(task);
    am_matcher *matcher = matcher_for(task, pattern, (am_matcher_options){0});
    size_t before = 0;
    for (size_t round = 0; round < 12; round++) {
        rows found = {0};
        before = round == 8 ? allocations_made() : before;
        /* Check's own assertions allocate. */
        EXPECT(am_search_records(matcher, task->records, 2, NULL) == AM_OK, "the search failed");
        drain(matcher, &found);
        EXPECT(found.count == 2, "there are %zu rows", found.count);
    }
    EXPECT(allocations_made() == before, "it made %zu allocations", allocations_made() - before);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
}
END_TEST

static void *cancel(void *matcher)
{
    am_cancel(matcher);
    return NULL;
}

START_TEST(another_thread_cancels_and_the_matcher_serves_again)
{
    am_text text = repeated(join(text_of("GATTACAGATTACA"), repeated(text_of("C"), 986)), 8000000);
    search_case *task = simple_case(text_of("GATTACAGATTACA"), text, 0);
    am_pattern *pattern = compile_case(task);
    am_matcher *matcher = matcher_for(task, pattern, (am_matcher_options){.threads = (uint32_t)_i});
    const am_match *matches;
    size_t count;
    pthread_t other;
    am_status status = am_search(matcher, text.letters, text.length, NULL);
    ck_assert(status == AM_OK && am_next(matcher, &matches, &count, NULL) == AM_OK && count > 0);
    ck_assert(pthread_create(&other, NULL, cancel, matcher) == 0 && pthread_join(other, NULL) == 0);
    while (!status && count > 0)
        status = am_next(matcher, &matches, &count, NULL);
    ck_assert_int_eq(status, AM_ERROR_CANCELLED);

    rows found = {0};
    ck_assert_int_eq(am_search(matcher, text.letters, text.length, NULL), AM_OK);
    drain(matcher, &found);
    ck_assert_uint_eq(found.count, 8000);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
}
END_TEST

void add_faults_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "resources");
    tcase_add_loop_test(tests, a_lack_of_resources_is_an_error_and_never_a_lost_match, 0,
                        2 * KINDS);
    tcase_add_test(tests, a_warm_matcher_allocates_nothing);
    tcase_add_loop_test(tests, another_thread_cancels_and_the_matcher_serves_again, 1, 4);
}
