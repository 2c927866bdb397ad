/* Many patterns at once: tables of pieces, a pattern in each lane, and a k for each. */
#include "cases.h"
#include "suites.h"

static search_case *random_set(size_t count, size_t gap)
{
    search_case *task = random_case(20, 1);
    const char *letters = plain_letters(task->options.alphabet);
    uint32_t *distances = scratch(count * sizeof *distances), most = (uint32_t)random_below(5);
    task->options.k = 0;
    task->options.distances = distances;
    task->options.text_ambiguity *= random_below(3) == 0;
    task->records[0] = text_of("");
    task->record_count = 1;
    for (task->pattern_count = 0; task->pattern_count < count; task->pattern_count++) {
        am_text pattern = random_text(letters, ONE_OF(17, 23, 23, 23, 24, 28, 29, 33, 70));
        uint32_t k = distances[task->pattern_count] =
            (uint32_t)ONE_OF(most, most, random_below(most + 1));
        am_text copy = mutated(pattern, k, letters, task->options.metric == AM_METRIC_EDIT);
        if (task->pattern_count == 0 || random_below(count) < 25)
            task->records[0] =
                join(join(task->records[0],
                          random_text(letters, task->pattern_count ? random_below(gap) : 0)),
                     copy);
        bool degenerate = task->options.alphabet == AM_ALPHABET_DNA && random_below(4) == 0;
        task->patterns[task->pattern_count] =
            degenerate ? mutated(pattern, 2, "NRYB", false) : pattern;
    }
    if (task->options.alphabet == AM_ALPHABET_DNA)
        task->records[0] =
            mutated(task->records[0], task->records[0].length / 100, "NRYacgu-", false);
    return task;
}

START_TEST(large_sets_share_tables)
{
    seed_random(2000 + (uint64_t)_i);
    search_case *task = random_set(ONE_OF(150, MAX_PATTERNS), 60);
    rows wanted = oracle_search(task);
    ck_assert_uint_gt(wanted.count + (task->options.strand == AM_STRAND_REVERSE), 0);
    ck_assert(expect_oracle_rows(task, wanted, (am_matcher_options){0}));
}
END_TEST

START_TEST(tables_of_any_q_lose_nothing)
{
    seed_random(2100 + (uint64_t)_i);
    size_t served = 0;
    for (size_t round = 0; round < 8; round++, free_scratch()) {
        search_case *task = random_set(12, 10);
        served += expect_oracle_rows(
            task, oracle_search(task),
            (am_matcher_options){.strategy = "piece-table",
                                 .q = (uint32_t)ONE_OF(0, 2, 3, 5, 7, 8, 11, 16)});
    }
    ck_assert_uint_gt(served, 0);
}
END_TEST

/* Edits at even steps leave as few pieces whole as k can, and as few of their ancestors. */
static am_text evenly_edited(am_text pattern, size_t k, const char *letters, bool gaps)
{
    am_text copy = text_of("");
    for (size_t i = 0; i < k; i++) {
        size_t start = i * pattern.length / k, length = (i + 1) * pattern.length / k - start;
        am_text part = part_of(pattern, start, length);
        size_t kind = gaps ? random_below(3) : 0, at = kind == 2 ? 0 : 1;
        am_text other = text_of(part.letters[0] == letters[0] ? letters + 1 : letters);
        copy = join(join(copy, part_of(other, 0, kind != 1)), part_of(part, at, length - at));
    }
    return copy;
}

START_TEST(long_patterns_are_doubled_from_their_pieces)
{
    seed_random(2400 + (uint64_t)_i);
    search_case *task = random_case(20, 1);
    const char *letters = plain_letters(task->options.alphabet);
    size_t length = ONE_OF(48, 100, 127, 150, 330), gaps = task->options.metric == AM_METRIC_EDIT;
    size_t k = task->options.k = (uint32_t)ONE_OF(8, 9, length / 6, length / 5, length / 4);
    task->options.text_ambiguity = AM_AMBIGUITY_STRICT;
    task->options.strand = AM_STRAND_FORWARD;
    task->pattern_count = task->record_count = 2;
    for (size_t i = 0; i < 2; i++) {
        am_text pattern = task->patterns[i] = random_text(letters, length + i);
        task->records[i] = join(
            join(evenly_edited(pattern, k, letters, gaps), random_text(letters, 2 * k)),
            join(mutated(pattern, k, letters, gaps), evenly_edited(pattern, k, letters, gaps)));
    }
    rows wanted = oracle_search(task);
    ck_assert_uint_gt(wanted.count, 0);
    size_t exact = length / (k + 1), served = 0;
    for (size_t q = exact; q <= 3 * exact && q <= 12; q += 1 + random_below(3))
        served += expect_oracle_rows(
            task, wanted, (am_matcher_options){.strategy = "piece-table", .q = (uint32_t)q});
    ck_assert(served > 0 || exact > 12);
}
END_TEST

START_TEST(small_sets_fill_the_lanes)
{
    seed_random(2200 + (uint64_t)_i);
    search_case *task = random_set(ONE_OF(3, 8, 16, 17, 20), ONE_OF(1, 20, 400));
    ck_assert(expect_oracle_rows(task, oracle_search(task), (am_matcher_options){0}));
}
END_TEST

START_TEST(a_table_reads_the_text_once_and_gives_way_to_the_scan_in_repeats)
{
    seed_random(2300);
    search_case *task = simple_case(text_of(""), random_text("ACGT", 100000), 2);
    for (task->pattern_count = 0; task->pattern_count < MAX_PATTERNS; task->pattern_count++)
        task->patterns[task->pattern_count] = random_text("ACGT", 23);
    rows found;
    am_stats stats;
    run_case(task, (am_matcher_options){0}, &found, &stats);
    ck_assert_str_eq(stats.strategy, "piece-table");
    ck_assert(stats.inspected == 100000 && stats.fallbacks == 0);

    for (size_t i = 0; i < MAX_PATTERNS; i++)
        task->patterns[i] = join(repeated(text_of("A"), 12), random_text("CG", 11));
    /* The plan is made from the first block. */
    task->records[0] =
        join(join(random_text("ACGT", 1 << 18), repeated(text_of("A"), 100000)), task->patterns[7]);
    task->report = AM_REPORT_BEST;
    run_case(task, (am_matcher_options){0}, &found, &stats);
    ck_assert_uint_ge(stats.fallbacks, 1);
    size_t exact = 0;
    for (size_t i = 0; i < found.count; i++)
        exact += found.items[i].pattern == 7 && found.items[i].distance == 0;
    ck_assert_uint_eq(exact, 1);
}
END_TEST

START_TEST(an_error_rate_rounds_down_but_not_by_accident)
{
    const struct {
        double rate;
        size_t length, k;
    } cases[] = {{0.29, 100, 29}, {0.1, 29, 2},   {0.1, 30, 3},
                 {1.0 / 3, 9, 3}, {0.07, 100, 7}, {0.049, 20, 0}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        for (size_t edits = cases[i].k; edits <= cases[i].k + 1; edits++) {
            am_text text = join(repeated(text_of("C"), edits),
                                repeated(text_of("A"), cases[i].length - edits));
            search_case *task = simple_case(repeated(text_of("A"), cases[i].length), text, 0);
            task->options.error_rate = cases[i].rate;
            rows found;
            run_case(task, (am_matcher_options){0}, &found, NULL);
            ck_assert_uint_eq(found.count, edits == cases[i].k);
        }
}
END_TEST

void add_sets_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "sets");
    tcase_add_loop_test(tests, large_sets_share_tables, 0, seeds(14));
    tcase_add_loop_test(tests, tables_of_any_q_lose_nothing, 0, seeds(20));
    tcase_add_loop_test(tests, long_patterns_are_doubled_from_their_pieces, 0, seeds(60));
    tcase_add_loop_test(tests, small_sets_fill_the_lanes, 0, seeds(40));
    tcase_add_test(tests, a_table_reads_the_text_once_and_gives_way_to_the_scan_in_repeats);
    tcase_add_test(tests, an_error_rate_rounds_down_but_not_by_accident);
}
