/* Every strategy on every instruction set gives the oracle's rows. */
#include "cases.h"
#include "suites.h"

#include <string.h>

START_TEST(the_example_of_the_manual)
{
    search_case *task = simple_case(text_of("ATGC"), text_of("ATGTATGC"), 1);
    task->options.strand = AM_STRAND_FORWARD;
    rows found, wanted = {0};
    add_row(&wanted, (am_match){.start = 0,
                                .end = 4,
                                .distance = 1,
                                .strand = 1,
                                .pattern_end = 4,
                                .cigar = "3=1X",
                                .text = "ATGT"});
    add_row(&wanted, (am_match){.start = 4,
                                .end = 8,
                                .distance = 0,
                                .strand = 1,
                                .pattern_end = 4,
                                .cigar = "4=",
                                .text = "ATGC"});
    run_case(task, (am_matcher_options){0}, &found, NULL);
    expect_same_rows(found, wanted, "library");
    expect_same_rows(oracle_search(task), without_strings(wanted), "oracle");

    task->report = AM_REPORT_ALL;
    run_case(task, (am_matcher_options){0}, &found, NULL);
    ck_assert_uint_eq(found.count, 4);
    ck_assert_uint_eq(found.items[0].end, 3);
    ck_assert_str_eq(found.items[0].cigar, "3=1I");
    ck_assert_uint_eq(found.items[2].end, 7);
}
END_TEST

START_TEST(short_texts)
{
    seed_random(1000 + (uint64_t)_i);
    for (size_t round = 0; round < 12; round++, free_scratch())
        expect_every_strategy_agrees(random_case(
            ONE_OF(1, 2, 5, 12, 23, 31, 32, 33, 63, 64, 65, 100, 127, 128, 129, 200), 200));
}
END_TEST

START_TEST(texts_that_fill_the_lanes)
{
    seed_random(2000 + (uint64_t)_i);
    expect_every_strategy_agrees(
        random_case(ONE_OF(8, 16, 23, 31, 32, 33, 40, 64, 65, 100), 30000));
}
END_TEST

START_TEST(long_patterns)
{
    seed_random(3000 + (uint64_t)_i);
    search_case *task = random_case(ONE_OF(256, 257, 500, 700), 3000);
    task->pattern_count = 1;
    /* Every end of a long match has its own trace, which the oracle is too slow for. */
    task->report = task->options.k > 30 ? AM_REPORT_SITES : task->report;
    expect_every_strategy_agrees(task);
}
END_TEST

START_TEST(repeats)
{
    seed_random(4000 + (uint64_t)_i);
    am_text unit = random_text("ACGT", ONE_OF(1, 2, 3, 7));
    size_t length = ONE_OF(20, 40, 70);
    /* With a foreign tail, every place passes a filter and none matches. */
    am_text pattern =
        _i % 2 ? repeated(unit, length) : join(repeated(unit, length), random_text("ACGT", 12));
    am_text text = join(mutated(repeated(unit, 6000), 200, "ACGT", true), pattern);
    search_case *task =
        simple_case(pattern, join(random_text("ACGT", 9000), text), (uint32_t)random_below(5));
    task->options.metric = random_below(3) == 0;
    task->report = (uint32_t)random_below(3);
    expect_every_strategy_agrees(task);
}
END_TEST

START_TEST(runs_of_ambiguous_text)
{
    seed_random(5000 + (uint64_t)_i);
    search_case *task = random_case(ONE_OF(20, 70), 5000);
    task->options.text_ambiguity = _i % 2;
    am_text run = repeated(text_of(task->options.alphabet == AM_ALPHABET_DNA ? "N" : "X"), 300);
    task->records[0] = join(join(task->records[0], run), part_of(task->patterns[0], 8, 12));
    expect_every_strategy_agrees(task);
}
END_TEST

START_TEST(all_256_bytes)
{
    seed_random(6000 + (uint64_t)_i);
    char *letters = scratch(256);
    for (size_t i = 0; i < 256; i++)
        letters[i] = (char)(i * 37);
    am_text pattern = {letters, _i % 2 ? 256 : 255},
            noise = repeated((am_text){letters + 100, 156}, 9000);
    search_case *task =
        simple_case(pattern, join(join(noise, mutated(pattern, 5, "xy", true)), noise), 6);
    task->options.alphabet = AM_ALPHABET_BYTES;
    task->options.ignore_case = _i / 2;
    ck_assert_uint_ge(oracle_search(task).count, 1);
    expect_every_strategy_agrees(task);
}
END_TEST

START_TEST(text_next_to_an_unreadable_page)
{
    seed_random(7000 + (uint64_t)_i);
    search_case *task = random_case(ONE_OF(12, 23, 64, 100), 1);
    am_text middle =
        random_text(plain_letters(task->options.alphabet), ONE_OF(0, 900, 5000, 32768 - 46));
    task->records[0] =
        against_guard(join(join(task->patterns[0], middle), task->patterns[0]), _i % 2);
    task->record_count = 1;
    expect_every_strategy_agrees(task);
}
END_TEST

/* Over 128 edits, the trace keeps only some of its waves. */
START_TEST(costly_alignments)
{
    seed_random(8000 + (uint64_t)_i);
    am_text pattern = random_text("ACGT", 2500);
    am_text text = join(random_text("ACGT", ONE_OF(0, 50)),
                        mutated(pattern, ONE_OF(170, 300, 500), "ACGT", true));
    search_case *task = simple_case(pattern, text, 500);
    rows wanted = oracle_search(task);
    ck_assert_uint_ge(wanted.count, 1);
    ck_assert(expect_oracle_rows(task, wanted, (am_matcher_options){0}));
}
END_TEST

START_TEST(the_longest_pattern)
{
    seed_random(9000);
    am_text pattern = random_text("ACGT", AM_MAX_PATTERN_LENGTH);
    am_text shorter =
        join(part_of(pattern, 0, 1000), part_of(pattern, 1003, pattern.length - 1003));
    search_case *task =
        simple_case(pattern, join(join(random_text("ACGT", 777), shorter), text_of("NNNN")), 5);
    rows found;
    run_case(task, (am_matcher_options){0}, &found, NULL);
    ck_assert_uint_eq(found.count, 1);
    ck_assert_uint_eq(found.items[0].start, 777);
    ck_assert_uint_eq(found.items[0].end, 777 + shorter.length);
    ck_assert_uint_eq(found.items[0].distance, 3);
    expect_right_alignments(task, found);
}
END_TEST

void add_search_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "oracle");
    tcase_add_test(tests, the_example_of_the_manual);
    tcase_add_loop_test(tests, short_texts, 0, seeds(24));
    tcase_add_loop_test(tests, texts_that_fill_the_lanes, 0, seeds(40));
    tcase_add_loop_test(tests, long_patterns, 0, seeds(10));
    tcase_add_loop_test(tests, repeats, 0, seeds(12));
    tcase_add_loop_test(tests, runs_of_ambiguous_text, 0, 8);
    tcase_add_loop_test(tests, all_256_bytes, 0, 4);
    tcase_add_loop_test(tests, text_next_to_an_unreadable_page, 0, seeds(16));
    tcase_add_loop_test(tests, costly_alignments, 0, 6);
    tcase_add_test(tests, the_longest_pattern);
}
