/* The rows do not depend on how the text is cut, given or shared among threads. */
#include "streams.h"
#include "suites.h"

#include <string.h>

enum { BLOCK = 1 << 18 };

START_TEST(small_pieces)
{
    seed_random(100 + (uint64_t)_i);
    search_case *task = random_case(ONE_OF(5, 23, 70), 2000);
    task->circular = _i % 3 == 0;
    expect_any_cut_agrees(task, oracle_search(task), ONE_OF(3, 100, 5000));
}
END_TEST

/* Damaged copies lie end to end around each place where a block may end. */
START_TEST(matches_across_blocks)
{
    seed_random(200 + (uint64_t)_i);
    am_text pattern = _i % 4 ? random_text("ACGT", ONE_OF(14, 23)) : repeated(text_of("ACC"), 20);
    search_case *task = simple_case(pattern, text_of(""), (uint32_t)random_below(4));
    task->options.metric = random_below(4) == 0;
    task->options.strand = AM_STRAND_FORWARD;
    task->report = _i == 17 ? AM_REPORT_FIRST : (uint32_t)_i % 3;
    am_text text = random_text("ACGT", 2 * (size_t)BLOCK + ONE_OF(0, 1, 5000));
    for (size_t edge = BLOCK; edge < text.length + 1000; edge += BLOCK)
        for (size_t at = edge - 300; at < edge + 100 && at + 30 < text.length;
             at += random_below(3)) {
            am_text copy =
                mutated(pattern, random_below(task->options.k + 1), "ACGT", !task->options.metric);
            memcpy((char *)text.letters + at, copy.letters, copy.length);
            at += copy.length;
        }
    size_t cut = ONE_OF(0, BLOCK - 20, BLOCK - 3, BLOCK, BLOCK + 2);
    task->circular = _i >= 18;
    task->records[0] = part_of(text, 0, cut);
    task->records[task->record_count++] = part_of(text, cut, text.length - cut);
    expect_any_cut_agrees(task, oracle_search(task), ONE_OF(9000, BLOCK, 3 * (size_t)BLOCK));
}
END_TEST

START_TEST(no_match_spans_two_records)
{
    seed_random(300 + (uint64_t)_i);
    search_case *task = simple_case(text_of("ACGGTCATTGCA"), text_of(""), 2);
    task->report = (uint32_t)_i % 3;
    am_text text = repeated(text_of("ACGGTCATTGCAT"), (size_t)40 * MAX_RECORDS);
    for (size_t at = 0; task->record_count < MAX_RECORDS; task->record_count++) {
        am_text record = part_of(text, at, random_below(40));
        task->records[task->record_count] = _i % 2 ? record : join(record, text_of(""));
        at += record.length;
    }
    expect_any_cut_agrees(task, oracle_search(task), 100);
}
END_TEST

static void expect_a_match_at_every_end(am_matcher *matcher, uint64_t first_end, uint64_t last_end,
                                        uint32_t patterns)
{
    const am_match *matches;
    uint64_t seen = 0;
    for (size_t count; am_next(matcher, &matches, &count, NULL) == AM_OK && count;) {
        EXPECT(count <= 20000, "a batch has %zu matches", count);
        for (size_t i = 0; i < count; i++, seen++)
            EXPECT(matches[i].end == first_end + seen / patterns &&
                       matches[i].pattern == seen % patterns,
                   "match %zu is out of place", (size_t)seen);
    }
    ck_assert_uint_eq(seen, (last_end - first_end + 1) * patterns);
}

START_TEST(a_match_at_every_end_comes_in_bounded_batches)
{
    search_case *task = simple_case(text_of("AAAAAAAA"), repeated(text_of("A"), BLOCK + 5000), 1);
    for (; task->pattern_count < 5; task->pattern_count++)
        task->patterns[task->pattern_count] = task->patterns[0];
    task->report = _i % 2 ? AM_REPORT_BEST : AM_REPORT_SITES;
    am_pattern *pattern = compile_case(task);
    am_matcher *matcher =
        matcher_for(task, pattern, (am_matcher_options){.threads = 1 + (uint32_t)_i / 2});
    am_search_records(matcher, task->records, 1, NULL);
    expect_a_match_at_every_end(matcher, 8, task->records[0].length, 5);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
}
END_TEST

/* Long enough that threads get blocks of several portions. */
START_TEST(threads_share_a_long_buffer)
{
    seed_random(400);
    am_text unit = random_text("ACGT", 1009);
    search_case *task = simple_case(mutated(part_of(unit, 500, 300), 6, "ACGT", true),
                                    repeated(unit, (size_t)20 * BLOCK), 8);
    rows alone, shared;
    run_case(task, (am_matcher_options){0}, &alone, NULL);
    run_case(task, (am_matcher_options){.threads = 2}, &shared, NULL);
    ck_assert_uint_eq(alone.count, (task->records[0].length - 800) / unit.length + 1);
    expect_same_rows(shared, alone, "two threads");
}
END_TEST

START_TEST(a_stopped_search_leaves_no_trace)
{
    seed_random(500);
    search_case *task = simple_case(text_of("ACGTAC"), random_text("ACGT", (size_t)4 * BLOCK), 1);
    task->report = _i % 2 ? AM_REPORT_BEST : AM_REPORT_SITES;
    am_pattern *pattern = compile_case(task);
    am_matcher *matcher =
        matcher_for(task, pattern, (am_matcher_options){.threads = 1 + (uint32_t)_i / 2 * 3});
    const am_match *matches;
    size_t count;
    am_search_records(matcher, task->records, 1, NULL);
    ck_assert_int_eq(am_next(matcher, &matches, &count, NULL), AM_OK);
    ck_assert_uint_gt(count, 0);
    am_stop(matcher);
    memset((char *)task->records[0].letters, 'T', task->records[0].length);
    ck_assert_int_eq(am_next(matcher, &matches, &count, NULL), AM_OK);
    ck_assert_uint_eq(count, 0);

    task->records[0] = text_of("TTACGAACTT");
    rows found = {0};
    feed(matcher, task->records, 1, AM_FOLLOWS_NOTHING, &found);
    ck_assert_uint_gt(found.count, 0);
    expect_rows_of_the_oracle(task, found, oracle_search(task), "after a stop");
    am_matcher_free(matcher);
    am_pattern_free(pattern);
}
END_TEST

START_TEST(positions_pass_32_bits)
{
    seed_random(600);
    search_case *task = simple_case(random_text("ACGT", 200), repeated(text_of("N"), 1 << 24), 1);
    am_pattern *pattern = compile_case(task);
    am_matcher *matcher = matcher_for(task, pattern, (am_matcher_options){0});
    rows found = {0};
    for (size_t i = 0; i < 257; i++) {
        am_feed(matcher, task->records, 1, AM_FOLLOWS_LETTERS, NULL);
        drain(matcher, &found);
    }
    feed(matcher, task->patterns, 1, AM_FOLLOWS_NOTHING, &found);
    ck_assert_uint_eq(found.count, 1);
    ck_assert_uint_eq(found.items[0].start, UINT64_C(257) << 24);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
}
END_TEST

void add_streams_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "cuts");
    tcase_add_loop_test(tests, small_pieces, 0, seeds(30));
    tcase_add_loop_test(tests, matches_across_blocks, 0, seeds(28));
    tcase_add_loop_test(tests, no_match_spans_two_records, 0, 6);
    tcase_add_loop_test(tests, a_match_at_every_end_comes_in_bounded_batches, 0, 4);
    tcase_add_test(tests, threads_share_a_long_buffer);
    tcase_add_loop_test(tests, a_stopped_search_leaves_no_trace, 0, 4);
    TCase *huge = add_case(suite, "huge");
    tcase_set_tags(huge, "huge");
    tcase_add_test(huge, positions_pass_32_bits);
}
