/* Exact ends and circular records, on every strategy. */
#include "cases.h"
#include "suites.h"

START_TEST(exact_ends)
{
    seed_random(1700 + (uint64_t)_i);
    for (size_t round = 0; round < (_i % 2 ? 1 : 8); round++, free_scratch()) {
        size_t length = ONE_OF(6, 23, 23, 40, 70);
        search_case *task = random_case(length, _i % 2 ? 20000 : 100);
        task->options.exact_prefix = (uint32_t)ONE_OF(0, 0, 1, 3, length / 2, length);
        size_t rest = length - task->options.exact_prefix, suffix = ONE_OF(0, 2, 3, 14, rest);
        task->options.exact_suffix = (uint32_t)(suffix < rest ? suffix : rest);
        expect_every_strategy_agrees(task);
    }
}
END_TEST

/* The best free alignment of this site changes the last letter, so a filter on rows would lose it.
 */
START_TEST(an_exact_end_is_part_of_the_distance)
{
    search_case *task = simple_case(text_of("ACGTTCAGG"), text_of("TTACGTTCAGTGGTT"), 2);
    task->options.strand = AM_STRAND_FORWARD;
    task->options.exact_suffix = 2;
    rows found;
    run_case(task, (am_matcher_options){0}, &found, NULL);
    ck_assert_uint_eq(found.count, 1);
    ck_assert_str_eq(found.items[0].cigar, "7=2D2=");

    task->records[0] = reverse_complement(task->records[0]);
    task->options.strand = AM_STRAND_REVERSE;
    run_case(task, (am_matcher_options){0}, &found, NULL);
    ck_assert_uint_eq(found.count, 1);
    ck_assert(found.items[0].start == 2 && found.items[0].distance == 2);
}
END_TEST

START_TEST(a_long_exact_end_spares_the_candidates)
{
    seed_random(1800);
    search_case *task = simple_case(random_text("ACGT", 22), random_text("ACGT", 200000), 6);
    for (size_t i = 0; i < 2; i++) {
        am_matcher_options options = {.strategy = i ? "scan" : "pigeonhole"};
        rows found;
        am_stats free_ends, anchored;
        task->options.exact_suffix = 0;
        run_case(task, options, &found, &free_ends);
        task->options.exact_suffix = 7;
        run_case(task, options, &found, &anchored);
        ck_assert_uint_lt(anchored.candidates * 5, free_ends.candidates);
    }
}
END_TEST

START_TEST(circles)
{
    seed_random(1900 + (uint64_t)_i);
    for (size_t round = 0; round < 6; round++, free_scratch()) {
        search_case *task = random_case(ONE_OF(5, 23, 40, 70), 200);
        task->circular = true;
        task->options.exact_suffix = (uint32_t)ONE_OF(0, 0, 2);
        for (size_t i = 0; i < task->record_count; i++) {
            am_text text = join(task->patterns[0], task->records[i]);
            size_t origin = random_below(task->patterns[0].length + 1);
            task->records[i] =
                join(part_of(text, origin, text.length - origin), part_of(text, 0, origin));
        }
        task->records[task->record_count++] = part_of(task->patterns[0], 0, random_below(6));
        expect_every_strategy_agrees(task);
    }
}
END_TEST

START_TEST(a_match_across_the_origin_ends_beyond_the_length)
{
    search_case *task = simple_case(text_of("GATTACA"), text_of("TACACCCCGAT"), 1);
    task->circular = true;
    rows found;
    run_case(task, (am_matcher_options){0}, &found, NULL);
    ck_assert_uint_eq(found.count, 1);
    ck_assert(found.items[0].start == 8 && found.items[0].end == 15);
    ck_assert_str_eq(found.items[0].text, "GATTACA");
}
END_TEST

void add_anchors_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "ends");
    tcase_add_loop_test(tests, exact_ends, 0, seeds(50));
    tcase_add_test(tests, an_exact_end_is_part_of_the_distance);
    tcase_add_test(tests, a_long_exact_end_spares_the_candidates);
    tcase_add_loop_test(tests, circles, 0, seeds(16));
    tcase_add_test(tests, a_match_across_the_origin_ends_beyond_the_length);
}
