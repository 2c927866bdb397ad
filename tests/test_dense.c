/* Searches with very many rows: those that wait, those that threads share, and cancelling. */
#include "pipeline/packed_rows.h"

#include "cases.h"
#include "indexes.h"
#include "suites.h"

#include <pthread.h>
#include <time.h>

static am_match random_row(am_text text, const am_match *last, uint32_t want)
{
    static const char *const cigars[] = {"8=", "3=1X4=", "100=2I7="};
    am_match row = {.record = last->record + ONE_OF(0, 0, 0, 1, 70000),
                    .pattern = (uint32_t)ONE_OF(0, 0, 1, UINT32_MAX),
                    .distance = (uint32_t)ONE_OF(0, 0, 300),
                    .strand = (uint32_t)ONE_OF(AM_STRAND_FORWARD, AM_STRAND_REVERSE),
                    .pattern_start = ONE_OF(0, 0, 0, 5),
                    .pattern_end = ONE_OF(8, 8, 200)};
    uint64_t far = UINT64_C(1) << 40, end = (last->end + ONE_OF(0, 1, 1, 7, 500)) % 1024;
    size_t length = ONE_OF(1, 8, 8, 9, 150);
    row.end = far + end;
    row.start = want ? row.end - length : UINT64_MAX;
    row.differences = row.distance;
    row.cigar = want & AM_WANT_CIGAR ? cigars[ONE_OF(0, 0, 1, 2)] : NULL;
    row.text =
        want & AM_WANT_TEXT
            ? join(part_of(text, row.record % 9 + 150 + end - length, length), (am_text){"", 1})
                  .letters
            : NULL;
    return row;
}

START_TEST(packed_rows_come_back_as_they_were)
{
    seed_random(3000 + (uint64_t)_i);
    am_text text = random_text("ACGT", 1200);
    am_packed_rows queue = {0};
    for (size_t round = 0; round < 2; round++) {
        rows given = {0}, taken = {0};
        for (am_match row = {0}; given.count < 500;) {
            add_row(&given, row = random_row(text, &row, (uint32_t)_i));
            ck_assert(am_pack_row(&queue, &row));
        }
        while (queue.count)
            add_row(&taken, *am_unpack_row(&queue));
        expect_same_rows(taken, given, "unpacked");
    }
    am_packed_rows_release(&queue);
}
END_TEST

START_TEST(dense_rows_take_a_few_bytes_each)
{
    am_packed_rows queue = {0};
    for (uint64_t end = 23; end < 10023; end++)
        am_pack_row(&queue, &(am_match){0, end - 23, end, 0, 1, AM_STRAND_FORWARD, .cigar = "22=1X",
                                        "AAAAAAAAAAAAAAAAAAAAAAA", 0, 23, 1});
    ck_assert_uint_lt(queue.bytes.count, 4 * queue.count);
    am_packed_rows_release(&queue);
}
END_TEST

/* Each stretch beats the one before for one pattern or the other, so held rows are sifted. */
static search_case *improving_case(uint32_t report, bool circular)
{
    static const char *const units[] = {"AAAAACC", "AAAAAAC", "GGGGCGG", "A", "GGGGGGC"};
    search_case *task = simple_case(text_of("AAAAAAA"), text_of(""), 2);
    for (size_t i = 0; i < LENGTH(units); i++)
        task->records[0] = join(task->records[0], repeated(text_of(units[i]), 6000));
    task->patterns[task->pattern_count++] = text_of("GGGGGGG");
    task->records[task->record_count++] = part_of(task->records[0], 3, 11000);
    task->records[task->record_count++] = text_of("GGGGGGGAAAAAAC");
    task->options.metric = AM_METRIC_HAMMING;
    task->report = report;
    task->circular = circular;
    return task;
}

START_TEST(many_rows_wait_for_the_end_of_their_record)
{
    search_case *task = improving_case((uint32_t)_i % 4, _i >= 4);
    rows wanted = oracle_search(task), found;
    for (uint32_t threads = 1; threads <= 3; threads += 2) {
        run_case(task, (am_matcher_options){.threads = threads}, &found, NULL);
        expect_rows_of_the_oracle(task, found, wanted, "a scan");
    }
    am_index *index = index_of(task, NULL, (am_index_options){0});
    ck_assert(search_index(index, task, (am_matcher_options){.threads = 2}, &found, NULL));
    expect_rows_of_the_oracle(task, found, by_pattern(wanted), "an index");
    am_index_free(index);
}
END_TEST

static int by_place(const void *first, const void *second)
{
    const am_match *a = first, *b = second;
    return 8 * am_compare(a->record, b->record) + 4 * am_compare(a->end, b->end) +
           2 * am_compare(a->pattern, b->pattern) + am_compare(a->strand, b->strand);
}

START_TEST(any_order_gives_the_same_rows)
{
    search_case *task = improving_case(AM_REPORT_SITES, _i > 0);
    rows wanted = oracle_search(task), found = {0};
    am_matcher_options options = {sizeof options, .want = WANT_ALL, .threads = 2,
                                  .circular = task->circular, .any_order = 1};
    am_pattern *pattern = compile_case(task);
    am_index *index = index_of(task, NULL, (am_index_options){0});
    am_matcher *matcher;
    ck_assert(_i < 2 ? !am_matcher_new_indexed(index, &options, &matcher, NULL) &&
                           !am_search_index(matcher, pattern, NULL)
                     : !am_matcher_new(pattern, &options, &matcher, NULL) &&
                           !am_search_records(matcher, task->records, task->record_count, NULL));
    drain(matcher, &found);
    qsort(found.items, found.count, sizeof *found.items, by_place);
    expect_rows_of_the_oracle(task, found, wanted, "in any order");
    am_matcher_free(matcher);
    am_index_free(index);
    am_pattern_free(pattern);
}
END_TEST

static void *cancel_soon(void *matcher)
{
    nanosleep(&(struct timespec){0, 50000000}, NULL);
    am_cancel(matcher);
    return NULL;
}

/* Each search would take minutes or hours, and gives no row on which am_next() could return. */
static void expect_cancelled(am_matcher *matcher)
{
    pthread_t thread;
    ck_assert(!pthread_create(&thread, NULL, cancel_soon, matcher));
    const am_match *matches;
    size_t count;
    ck_assert_int_eq(am_next(matcher, &matches, &count, NULL), AM_ERROR_CANCELLED);
    pthread_join(thread, NULL);
    ck_assert(!am_next(matcher, &matches, &count, NULL) && count == 0);
    am_matcher_free(matcher);
}

START_TEST(a_scan_can_be_cancelled)
{
    seed_random(3100);
    enum { RECORDS = 1 << 20 };
    search_case *task = simple_case(random_text("ACGT", 23), repeated(text_of("C"), 1 << 24), 3);
    am_text *records = scratch(RECORDS * sizeof *records);
    for (size_t i = 0; i < RECORDS; i++)
        records[i] = task->records[0];
    am_pattern *pattern = compile_case(task);
    am_matcher *matcher = matcher_for(task, pattern, (am_matcher_options){.threads = (uint32_t)_i});
    am_search_records(matcher, records, RECORDS, NULL);
    expect_cancelled(matcher);
    am_pattern_free(pattern);
}
END_TEST

START_TEST(a_search_for_windows_can_be_cancelled_within_a_block)
{
    static const char *const names[] = {"scan", "bit-vector", "pigeonhole", "double"};
    seed_random(3200);
    search_case *task = simple_case(random_text("AT", 1 << 21), random_text("AT", 1 << 18), 99);
    task->options.window = 1000;
    task->options.metric = _i > 0;
    task->options.k = _i > 1 ? 249 : 99;
    am_pattern *pattern = compile_case(task);
    am_matcher *matcher =
        matcher_for(task, pattern, (am_matcher_options){.strategy = names[_i], .threads = 2});
    am_search_records(matcher, task->records, 1, NULL);
    expect_cancelled(matcher);
    am_pattern_free(pattern);
}
END_TEST

START_TEST(overlaps_can_be_cancelled_within_a_pair)
{
    seed_random(3300);
    static const double rates[] = {0.12, 0.3, 0.3};
    size_t length = _i == 2 ? 1 << 22 : 1 << 20;
    const char *letters = _i ? "ACGT" : "AT";
    am_text reads[] = {random_text(letters, length), random_text(letters, length)};
    am_matcher *matcher;
    am_matcher_new_overlaps(
        &(am_overlap_options){sizeof(am_overlap_options), 1000, .error_rate = rates[_i]}, &matcher,
        NULL);
    am_search_overlaps(matcher, reads, 2, NULL);
    expect_cancelled(matcher);
}
END_TEST

/* The text is the pattern with every fifth letter changed, so that one match is all the work. */
START_TEST(one_long_match_can_be_cancelled)
{
    enum { LETTERS = 1 << 20, K = LETTERS / 4 };
    static const am_pattern_options rules[] = {
        {.k = K, .anchor = AM_AT_BOTH},
        {.k = K, .anchor = AM_AT_START},
        {.k = K, .max_gaps = 6, .max_mismatches = K - 9},
        {.k = K, .exact_prefix = 2},
        {.k = K, .overhang = AM_AT_END, .metric = AM_METRIC_HAMMING},
    };
    seed_random(3400);
    am_text pattern = random_text("ACGT", LETTERS);
    char *text = memcpy(scratch(LETTERS), pattern.letters, LETTERS);
    for (size_t at = 4; at < LETTERS; at += 5)
        text[at] = 'N';
    search_case *task = simple_case(pattern, (am_text){text, LETTERS}, K);
    task->options = rules[_i];
    task->options.size = sizeof task->options;
    am_pattern *compiled = compile_case(task);
    am_matcher *matcher = matcher_for(task, compiled, (am_matcher_options){0});
    am_search_records(matcher, task->records, 1, NULL);
    expect_cancelled(matcher);
    am_pattern_free(compiled);
}
END_TEST

/* Every pattern has a candidate at every place, and none matches. */
START_TEST(look_ups_can_be_cancelled)
{
    enum { PATTERNS = 1 << 14 };
    am_text pattern = join(repeated(text_of("A"), 80), repeated(text_of("CG"), 20));
    search_case *task = simple_case(pattern, repeated(text_of("A"), 1 << 22), 4);
    am_text *patterns = scratch(PATTERNS * sizeof *patterns);
    for (size_t i = 0; i < PATTERNS; i++)
        patterns[i] = pattern;
    am_pattern *compiled;
    am_pattern_new_set(patterns, PATTERNS, &task->options, &compiled, NULL);
    am_index *index = index_of(task, NULL, (am_index_options){0});
    am_matcher *matcher;
    am_matcher_options options = {sizeof options, .threads = 2, .strategy = "sleq"};
    ck_assert(!am_matcher_new_indexed(index, &options, &matcher, NULL) &&
              !am_search_index(matcher, compiled, NULL));
    expect_cancelled(matcher);
    am_index_free(index);
    am_pattern_free(compiled);
}
END_TEST

void add_dense_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "rows");
    tcase_add_loop_test(tests, packed_rows_come_back_as_they_were, 0, 8);
    tcase_add_test(tests, dense_rows_take_a_few_bytes_each);
    tcase_add_loop_test(tests, many_rows_wait_for_the_end_of_their_record, 0, 8);
    tcase_add_loop_test(tests, any_order_gives_the_same_rows, 0, 3);
    tcase_add_loop_test(tests, a_scan_can_be_cancelled, 1, 3);

    tests = add_case(suite, "large inputs");
    tcase_add_loop_test(tests, a_search_for_windows_can_be_cancelled_within_a_block, 0, 4);
    tcase_add_loop_test(tests, overlaps_can_be_cancelled_within_a_pair, 0, 3);
    tcase_add_loop_test(tests, one_long_match_can_be_cancelled, 0, 5);
    tcase_add_test(tests, look_ups_can_be_cancelled);
}
