/* Short patterns with many edits and many matches, which are verified and traced in lanes. */
#include "cases.h"
#include "suites.h"

static search_case *crowded_case(void)
{
    size_t length = ONE_OF(9, 12, 17, 20, 23, 24, 28, 29, 31, 32);
    uint32_t k = (uint32_t)ONE_OF(3, 4, length / 3, length / 2, 32 - length, 33 - length);
    const char *letters = random_below(4) ? "ACGT" : "AC";
    am_text pattern = random_text(letters, length);
    search_case *task = simple_case(mutated(pattern, ONE_OF(0, 0, 3), "NRYB", false), text_of(""),
                                    k < length - 3 ? k : (uint32_t)length - 4);
    task->report = (uint32_t)ONE_OF(AM_REPORT_SITES, AM_REPORT_ALL);
    task->options.exact_prefix = (uint32_t)ONE_OF(0, 0, 0, 1);
    task->options.exact_suffix = (uint32_t)ONE_OF(0, 0, 0, 2);
    task->options.text_ambiguity = random_below(4) == 0;
    task->record_count = ONE_OF(1, 3, 12);
    for (size_t record = 0; record < task->record_count; record++) {
        am_text text = text_of("");
        for (size_t copy = 0; copy < 36 / task->record_count; copy++)
            text = join(join(text, random_text("ACGTacgt", ONE_OF(0, 5, 70, 70))),
                        mutated(pattern, task->options.k, letters, true));
        /* These bytes have the low bits of bases. */
        task->records[record] = mutated(text, ONE_OF(0, text.length / 60), "NW!#\xC1'4", false);
    }
    return task;
}

START_TEST(lanes_give_the_rows_of_the_definition)
{
    seed_random(9300 + (uint64_t)_i);
    search_case *task = crowded_case();
    rows wanted = oracle_search(task);
    ck_assert_uint_gt(wanted.count, 0);
    ck_assert(expect_oracle_rows(task, wanted, (am_matcher_options){0}));
    ck_assert(expect_oracle_rows(task, wanted, (am_matcher_options){.strategy = "scan"}));
}
END_TEST

/* Lanes do not trace RNA, and which of several best alignments a row has must not depend on that.
 */
START_TEST(lanes_choose_the_same_alignment)
{
    seed_random(9400 + (uint64_t)_i);
    search_case *task = crowded_case();
    rows of_dna, of_rna;
    run_case(task, (am_matcher_options){0}, &of_dna, NULL);
    for (size_t record = 0; record < task->record_count; record++)
        for (size_t at = 0; at < task->records[record].length; at++) {
            char *letter = (char *)task->records[record].letters + at;
            *letter = (char)(*letter + (*letter == 'T' || *letter == 't'));
        }
    run_case(task, (am_matcher_options){0}, &of_rna, NULL);
    ck_assert(of_dna.count > 0 && of_dna.count == of_rna.count);
    for (size_t i = 0; i < of_dna.count; i++)
        of_dna.items[i].text = of_rna.items[i].text = NULL;
    expect_same_rows(of_dna, of_rna, "DNA and RNA");
}
END_TEST

/* A stop has the low bits of J. The slice keeps the search off the path for one short text. */
START_TEST(patterns_in_lanes_match_every_letter)
{
    search_case *task =
        simple_case(text_of("MK*AW*DE*"), repeated(text_of("MK*AW*DE*PPP"), 240), 2);
    task->options.alphabet = AM_ALPHABET_PROTEIN;
    task->options.within_start = 1;
    for (; task->pattern_count < 4; task->pattern_count++)
        task->patterns[task->pattern_count] = task->patterns[0];
    rows wanted = oracle_search(task);
    ck_assert_uint_eq(wanted.count, 80);
    ck_assert(expect_oracle_rows(task, wanted, (am_matcher_options){0}));
}
END_TEST

void add_lanes_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "lanes");
    tcase_add_loop_test(tests, lanes_give_the_rows_of_the_definition, 0, seeds(60));
    tcase_add_loop_test(tests, lanes_choose_the_same_alignment, 0, seeds(45));
    tcase_add_test(tests, patterns_in_lanes_match_every_letter);
}
