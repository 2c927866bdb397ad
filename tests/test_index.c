/* An index gives the rows of a scan. */
#include "indexes.h"
#include "suites.h"

#include "qgram/writer.h"

#include <string.h>

static const char *const strategies[] = {NULL, "sleq", "home-sets", "pigeonhole", "neighbours"};

/* Returns a bit for each strategy that served. */
static unsigned expect_rows_of_a_scan(const am_index *index, const search_case *task)
{
    rows scanned, found;
    run_case(task, (am_matcher_options){0}, &scanned, NULL);
    expect_rows_of_the_oracle(task, scanned, oracle_search(task), "scan");
    unsigned served = 0;
    for (size_t i = 0; i < LENGTH(strategies); i++) {
        am_matcher_options options = {.strategy = strategies[i],
                                      .threads = (uint32_t)ONE_OF(1, 1, 3)};
        if (!search_index(index, task, options, &found, NULL))
            continue;
        expect_same_rows(found, by_pattern(scanned), describe_case(task, options));
        served |= 1u << i;
    }
    return served;
}

START_TEST(any_shape_gives_the_rows_of_a_scan)
{
    seed_random(700 + (uint64_t)_i);
    unsigned served = 0;
    for (size_t round = 0; round < 40; round++, free_scratch()) {
        search_case *task = random_case(ONE_OF(12, 23, 28, 29, 57, 64, 100, 200), 600);

        task->circular = round % 8 == 0;
        task->options.exact_prefix = (uint32_t)ONE_OF(0, 0, 0, 4);
        task->options.exact_suffix = (uint32_t)ONE_OF(0, 0, 0, 3);
        am_index *index =
            index_of(task, NULL,
                     (am_index_options){.q = (uint32_t)ONE_OF(0, 1, 3, 4, 6, 9, 16),
                                        .step = (uint32_t)ONE_OF(0, 1, 1, 2, 4, 7, 17)});
        served |= expect_rows_of_a_scan(index, task);
        am_index_free(index);
    }
    ck_assert_uint_eq(served, 31);
}
END_TEST

/* Tables of 32 samples stand in for those of 2^27 that a large genome needs. */
START_TEST(segments_tables_and_removals_change_nothing)
{
    seed_random(800 + (uint64_t)_i);
    const char *path = temporary_path("index");
    search_case *task = random_case(ONE_OF(40, 100), 300);
    for (size_t first = task->record_count; task->record_count < 45; task->record_count++)
        task->records[task->record_count] = task->records[random_below(first)];
    am_index_options options = {.size = sizeof options,
                                .alphabet = task->options.alphabet,
                                .q = 4,
                                .step = (uint32_t)ONE_OF(1, 4)};
    am_writer *writer;
    const size_t commits[] = {0, 0, 1, 40, 45};
    for (size_t i = 1; i < LENGTH(commits); i++) {
        ck_assert_int_eq(
            (i == 1 ? am_writer_create : am_writer_open)(path, &options, &writer, NULL), AM_OK);
        writer->header.table_bits = 5;
        add_records(writer, task, commits[i - 1], commits[i]);
        if (commits[i] == 45)
            ck_assert(!am_writer_remove(writer, "0", 1, NULL) &&
                      !am_writer_remove(writer, "38", 2, NULL));
        ck_assert_int_eq(am_writer_commit(writer, NULL, NULL), AM_OK);
        am_writer_free(writer);
    }
    task->records[0].length = task->records[38].length = 0;
    am_index *before = opened(path);
    ck_assert_int_eq(am_index_compact(path, NULL, NULL), AM_OK);
    expect_rows_of_a_scan(before, task);
    am_index_free(before);

    memmove(&task->records[38], &task->records[39], 6 * sizeof(am_text));
    memmove(&task->records[0], &task->records[1], 43 * sizeof(am_text));
    task->record_count = 43;
    am_index *after = opened(path);
    expect_rows_of_a_scan(after, task);
    am_index_free(after);
}
END_TEST

START_TEST(repeats_lose_nothing)
{
    seed_random(900 + (uint64_t)_i);
    am_text unit = random_text("ACGT", ONE_OF(1, 2, 5, 13, 31));
    search_case *task = simple_case(mutated(repeated(unit, 100), 2, "ACGT", true),
                                    mutated(repeated(unit, 4000), 90, "ACGTN", true), 4);
    task->options.metric = random_below(3) == 0;
    task->report = (uint32_t)random_below(3);
    am_index *index = index_of(task, NULL, (am_index_options){.step = (uint32_t)ONE_OF(0, 1)});
    ck_assert_uint_ge(expect_rows_of_a_scan(index, task), 11);
    am_index_free(index);
}
END_TEST

START_TEST(a_search_reads_little_of_the_text_or_says_that_it_scanned)
{
    seed_random(1000);
    am_text text = random_text("ACGT", 500000);
    search_case *task = simple_case(mutated(part_of(text, 333333, 104), 4, "ACGT", true), text, 4);
    for (uint32_t step = 0; step <= 1; step++) {
        am_index *index = index_of(task, NULL, (am_index_options){.step = step});
        rows found;
        am_stats stats;
        task->options.k = 4;
        search_index(index, task, (am_matcher_options){0}, &found, &stats);
        ck_assert_str_eq(stats.strategy, "neighbours");
        ck_assert(found.count == 1 && stats.fallbacks == 0 &&
                  stats.inspected + stats.verified < text.length / 50);
        task->options.k = 30;
        search_index(index, task, (am_matcher_options){0}, &found, &stats);
        ck_assert_str_eq(stats.strategy, "scan");
        ck_assert(found.count >= 1 && stats.fallbacks == 1 && stats.letters == text.length);
        am_index_free(index);
    }
}
END_TEST

START_TEST(the_stated_shortest_pattern_is_served)
{
    seed_random(1100 + (uint64_t)_i);
    uint32_t aim = (uint32_t)ONE_OF(12, 23, 50, 100, 1000),
             k = (uint32_t)random_below(aim < 50 ? aim / 5 : 7);
    search_case *task = simple_case(text_of(""), text_of("ACGT"), k);
    bool dna = _i % 4 < 2;
    task->options.metric = _i % 2;
    task->options.alphabet = dna ? AM_ALPHABET_DNA : AM_ALPHABET_PROTEIN;
    am_index *index = index_of(task, NULL, (am_index_options){.pattern_length = aim, .k = k});
    size_t shortest = am_index_shortest_pattern(index, k, task->options.metric);
    ck_assert_uint_le(shortest, aim);
    /* Shorter DNA can still be looked up, only not faster than by a scan. */
    for (size_t length = shortest - (!dna && shortest > k + 1); length <= shortest; length++) {
        rows found;
        bool served = false;
        task->patterns[0] = random_text("ACGT", length);
        const char *const names[] = {"sleq", "home-sets", "neighbours"};
        for (size_t i = 0; i < LENGTH(names); i++)
            served |=
                search_index(index, task, (am_matcher_options){.strategy = names[i]}, &found, NULL);
        ck_assert(served == (length == shortest));
    }
    am_index_free(index);
}
END_TEST

/* More hits than are held at once, from patterns that need a scan and from one that does not. */
START_TEST(dense_matches_keep_their_order)
{
    search_case *task = simple_case(text_of("AAAA"), repeated(text_of("A"), 140000), 0);
    task->patterns[task->pattern_count++] = repeated(text_of("A"), 30);
    task->patterns[task->pattern_count++] = text_of("TTT");
    task->records[task->record_count++] = text_of("TTTTT");
    am_index *index = index_of(task, NULL, (am_index_options){0});
    rows scanned, found;
    run_case(task, (am_matcher_options){0}, &scanned, NULL);
    search_index(index, task, (am_matcher_options){0}, &found, NULL);
    ck_assert_uint_gt(found.count, 400000);
    expect_same_rows(found, by_pattern(scanned), "dense");
    am_index_free(index);
}
END_TEST

START_TEST(records_come_back_as_they_went_in)
{
    seed_random(1200 + (uint64_t)_i);
    search_case *task = simple_case(text_of("A"), text_of(""), 0);
    task->options.alphabet = (uint32_t)_i % 3;
    const char *const kinds[] = {
        "ACGT", "acgt", "ACGU", "acgu", "N", "n", "ACGTUacgtuNRy-\x01\xFF"};
    for (size_t part = 0; part < 60; part++) {
        am_text *last = &task->records[task->record_count - 1];
        *last = join(*last, random_text(kinds[random_below(LENGTH(kinds))], random_below(30)));
        task->record_count += random_below(8) == 0;
    }
    task->records[task->record_count++] = (am_text){"\0\0A", 3};
    for (size_t i = 0; i < task->record_count; i++)
        task->records[i] = join(task->records[i], text_of(""));
    am_index *index = index_of(task, NULL, (am_index_options){0});
    for (uint64_t record = 0, length, number; record < task->record_count; record++) {
        am_text name, text = task->records[record];
        ck_assert(am_index_record(index, record, &name, &length, NULL) == AM_OK &&
                  length == text.length);
        ck_assert(am_index_find(index, name.letters, name.length, &number, NULL) == AM_OK &&
                  number == record);
        char *letters = scratch(length);
        for (size_t start = 0; start <= length; start += 1 + random_below(7))
            EXPECT(am_index_read(index, record, start, length - start, letters, NULL) == AM_OK &&
                       memcmp(letters, text.letters + start, length - start) == 0,
                   "record %zu differs from %zu on", (size_t)record, start);
        ck_assert_int_eq(am_index_read(index, record, 1, length, letters, NULL), AM_ERROR_ARGUMENT);
    }
    ck_assert_int_eq(am_index_record(index, task->record_count, NULL, NULL, NULL),
                     AM_ERROR_NOT_FOUND);
    am_index_free(index);
}
END_TEST

static void count_calls(void *calls, uint64_t done, uint64_t total)
{
    *(size_t *)calls += done <= total;
}

START_TEST(threads_build_the_same_file)
{
    seed_random(1300);
    search_case *task = simple_case(text_of("A"), random_text("ACGT", 300000), 0);
    const char *paths[] = {temporary_path("one"), temporary_path("three")};
    size_t calls = 0;
    for (uint32_t i = 0; i < 2; i++)
        am_index_free(index_of(task, paths[i],
                               (am_index_options){.step = 1,
                                                  .threads = 1 + 2 * i,
                                                  .progress = count_calls,
                                                  .progress_context = &calls}));
    am_text one = read_file(paths[0]), three = read_file(paths[1]);
    ck_assert(one.length == three.length && memcmp(one.letters, three.letters, one.length) == 0);
    ck_assert_uint_eq(calls, 4);
}
END_TEST

void add_index_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "rows");
    tcase_add_loop_test(tests, any_shape_gives_the_rows_of_a_scan, 0, seeds(12));
    tcase_add_loop_test(tests, segments_tables_and_removals_change_nothing, 0, seeds(12));
    tcase_add_loop_test(tests, repeats_lose_nothing, 0, seeds(16));
    tcase_add_test(tests, a_search_reads_little_of_the_text_or_says_that_it_scanned);
    tcase_add_loop_test(tests, the_stated_shortest_pattern_is_served, 0, seeds(20));
    tcase_add_test(tests, dense_matches_keep_their_order);
    tcase_add_loop_test(tests, records_come_back_as_they_went_in, 0, 9);
    tcase_add_test(tests, threads_build_the_same_file);
}
