/* Text with repeats: the rarest pieces, errors in pieces of any alphabet, and plans that are
 * revised. */
#include "cases.h"
#include "suites.h"

#include <string.h>

/* Runs, tandem repeats and damaged copies of one element, between random stretches. */
static am_text repetitive(const char *letters, size_t length)
{
    am_text element = random_text(letters, 150);
    char *text = scratch(length);
    for (size_t at = 0; at < length;) {
        size_t kind = random_below(3);
        am_text part =
            kind == 0   ? repeated(random_text(letters, ONE_OF(1, 1, 2, 3)), 10 + random_below(30))
            : kind == 1 ? mutated(element, 20, letters, true)
                        : random_text(letters, 10 + random_below(100));
        size_t taken = part.length < length - at ? part.length : length - at;
        memcpy(text + at, part.letters, taken);
        at += taken;
    }
    return (am_text){text, length};
}

static am_text cut_from(am_text text, size_t length, const search_case *task)
{
    size_t start = ONE_OF(0, text.length - length, random_below(text.length - length),
                          random_below(text.length - length));
    am_text copy =
        mutated(part_of(text, start, length), random_below(task->options.k + 1),
                plain_letters(task->options.alphabet), task->options.metric == AM_METRIC_EDIT);
    return copy.length > task->options.k ? copy : part_of(text, start, length);
}

static search_case *cut_case(uint32_t alphabet, size_t letters, size_t count, size_t length,
                             uint32_t k)
{
    search_case *task = simple_case(text_of(""), repetitive(plain_letters(alphabet), letters), k);
    task->options.alphabet = alphabet;
    task->options.metric = (uint32_t)random_below(2);
    task->options.strand =
        alphabet == AM_ALPHABET_DNA && random_below(2) ? AM_STRAND_BOTH : AM_STRAND_FORWARD;
    for (task->pattern_count = 0; task->pattern_count < count; task->pattern_count++)
        task->patterns[task->pattern_count] =
            cut_from(task->records[0], length + random_below(4), task);
    return task;
}

START_TEST(the_rarest_pieces_lose_nothing)
{
    seed_random(9500 + (uint64_t)_i);
    uint32_t alphabet = (uint32_t)_i % 3, k = (uint32_t)ONE_OF(0, 1, 2, 4, 7, 9),
             q = (uint32_t)(alphabet ? ONE_OF(3, 5, 9) : ONE_OF(6, 9));
    search_case *task = cut_case(alphabet, 4500, 4, (k + 1) * (size_t)q + ONE_OF(k + 1, 10, 40), k);
    if (alphabet != AM_ALPHABET_BYTES)
        task->patterns[0] = mutated(task->patterns[0], 1, alphabet ? "XB" : "NR", false);
    rows wanted = oracle_search(task);
    ck_assert_uint_gt(wanted.count, 0);
    ck_assert(
        expect_oracle_rows(task, wanted, (am_matcher_options){.strategy = "piece-table", .q = q}));
    ck_assert(expect_oracle_rows(task, wanted, (am_matcher_options){0}));
}
END_TEST

/* With q so long, there are fewer than k + 1 pieces. */
START_TEST(pieces_of_any_alphabet_may_have_an_error)
{
    seed_random(9600 + (uint64_t)_i);
    uint32_t k = (uint32_t)ONE_OF(1, 2, 3, 5, 9), q = (uint32_t)(2 + random_below(7));
    search_case *task =
        cut_case(1 + (uint32_t)_i % 2, ONE_OF(300, 1030, 1040), 12, (k / 2 + 1) * (size_t)q + k, k);
    for (size_t i = 0; i < task->pattern_count; i++)
        task->patterns[i].length =
            (k / 2 + 1) * (size_t)q + (task->patterns[i].length > (k / 2 + 1) * (size_t)q && i % 2);
    task->options.k = k < task->patterns[0].length ? k : k - 1;
    task->options.ignore_case = task->options.alphabet == AM_ALPHABET_BYTES && random_below(2);
    task->report = AM_REPORT_ALL;
    rows wanted = oracle_search(task);
    ck_assert_uint_gt(wanted.count, 0);
    ck_assert(
        expect_oracle_rows(task, wanted, (am_matcher_options){.strategy = "piece-table", .q = q}));
}
END_TEST

START_TEST(anchored_words_are_found_by_their_deletions)
{
    seed_random(9700 + (uint64_t)_i);
    uint32_t alphabet = (uint32_t)_i % 3;
    const char *letters = plain_letters(alphabet);
    search_case *task = simple_case(text_of(""), text_of(""), (uint32_t)random_below(5));
    task->options.alphabet = alphabet;
    task->options.metric = (uint32_t)random_below(2);
    task->options.anchor = (uint32_t)ONE_OF(AM_AT_START, AM_AT_END, AM_AT_BOTH, AM_AT_BOTH);
    task->report = (uint32_t)ONE_OF(AM_REPORT_SITES, AM_REPORT_NEAREST_PATTERN);
    size_t shortest = task->options.k + ONE_OF(1, 4, 12);
    for (task->pattern_count = 0; task->pattern_count < 40; task->pattern_count++) {
        am_text word =
            part_of(repetitive(letters, 200), random_below(150), shortest + random_below(8));
        task->patterns[task->pattern_count] =
            alphabet == AM_ALPHABET_DNA && !random_below(20) ? mutated(word, 1, "N", false) : word;
        task->records[task->pattern_count] =
            mutated(word, task->options.k, letters, task->options.metric == AM_METRIC_EDIT);
    }
    task->record_count = task->pattern_count;
    rows wanted = oracle_search(task);
    ck_assert_uint_ge(wanted.count, task->record_count);
    ck_assert(expect_oracle_rows(task, wanted, (am_matcher_options){.strategy = "deletions"}));
}
END_TEST

/* Such a set is priced by some of its needles, and has tables of several shapes. */
START_TEST(a_large_set_has_the_rows_of_a_scan)
{
    enum { COUNT = 1500 };
    seed_random(9800 + (uint64_t)_i);
    uint32_t alphabet = (uint32_t)_i % 3;
    search_case *task = cut_case(alphabet, 20000, 1, 20, (uint32_t)(1 + random_below(2)));
    am_text *patterns = scratch(COUNT * sizeof *patterns);
    for (size_t i = 0; i < COUNT; i++)
        patterns[i] =
            i % 20 ? random_text(plain_letters(alphabet), (alphabet ? 8 : 18) + random_below(40))
                   : cut_from(task->records[0], 20 + random_below(40), task);
    am_pattern *pattern;
    task->options.size = sizeof task->options;
    ck_assert_int_eq(am_pattern_new_set(patterns, COUNT, &task->options, &pattern, NULL), AM_OK);
    rows found[2] = {{0}};
    for (size_t i = 0; i < 2; i++) {
        am_matcher *matcher =
            matcher_for(task, pattern, (am_matcher_options){.strategy = i ? "scan" : NULL});
        am_stats stats = {.size = sizeof stats};
        ck_assert_int_eq(am_search_records(matcher, task->records, 1, NULL), AM_OK);
        drain(matcher, &found[i]);
        ck_assert_int_eq(am_matcher_stats(matcher, &stats, NULL), AM_OK);
        ck_assert_str_eq(stats.strategy, i ? "scan" : "piece-table");
        am_matcher_free(matcher);
    }
    am_pattern_free(pattern);
    ck_assert_uint_ge(found[0].count, COUNT / 20);
    expect_same_rows(found[0], found[1], "auto and scan");
}
END_TEST

/* Every pattern starts with a run of A, of which the text has none at first and then nothing else.
 */
START_TEST(the_plan_follows_a_text_that_changes)
{
    enum { BLOCK = 1 << 18, LATER_BLOCKS = 24 };
    seed_random(9900);
    search_case *task = simple_case(text_of(""), text_of(""), 1);
    task->options.strand = AM_STRAND_FORWARD;
    for (task->pattern_count = 0; task->pattern_count < MAX_PATTERNS; task->pattern_count++)
        task->patterns[task->pattern_count] =
            join(repeated(text_of("A"), 20), random_text("CGT", 40));
    task->records[0] =
        join(join(random_text("ACGT", (size_t)2 * BLOCK), task->patterns[3]),
             join(repeated(text_of("A"), (size_t)LATER_BLOCKS * BLOCK), task->patterns[7]));
    rows found;
    am_stats stats;
    run_case(task, (am_matcher_options){.threads = 1 + 2 * (uint32_t)_i}, &found, &stats);
    ck_assert(found.count == 2 && found.items[0].pattern == 3 && found.items[1].pattern == 7);
    ck_assert_str_eq(stats.strategy, "piece-table");
    ck_assert_uint_ge(stats.fallbacks, 1);
    /* With more threads, how many blocks are under way by then is a matter of chance. */
    ck_assert(_i > 0 || stats.fallbacks < LATER_BLOCKS / 4);
}
END_TEST

void add_real_text_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "real_text");
    tcase_add_loop_test(tests, the_rarest_pieces_lose_nothing, 0, seeds(60));
    tcase_add_loop_test(tests, pieces_of_any_alphabet_may_have_an_error, 0, seeds(90));
    tcase_add_loop_test(tests, anchored_words_are_found_by_their_deletions, 0, seeds(90));
    tcase_add_loop_test(tests, a_large_set_has_the_rows_of_a_scan, 0, seeds(9));
    tcase_add_loop_test(tests, the_plan_follows_a_text_that_changes, 0, 2);
}
