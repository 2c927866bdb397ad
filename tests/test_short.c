/* A call for one short text, which has kernels of its own. */
#include "cases.h"
#include "suites.h"

#include <string.h>

static search_case *short_case(size_t patterns)
{
    size_t length = ONE_OF(4, 10, 23, 24, 40, 70);
    search_case *task = random_case(length, 30);
    const char *letters = plain_letters(task->options.alphabet);
    task->options.k = (uint32_t)random_below(length < 22 ? (length + 2) / 3 : 8);
    task->options.text_ambiguity = AM_AMBIGUITY_STRICT;
    while (task->pattern_count < patterns)
        task->patterns[task->pattern_count++] = random_text(letters, length + random_below(3));
    return task;
}

START_TEST(few_needles_and_sets_give_the_oracles_rows)
{
    seed_random(5000 + (uint64_t)_i);
    for (size_t round = 0; round < (_i % 2 ? 2 : 12); round++, free_scratch()) {
        search_case *task = short_case(_i % 2 ? ONE_OF(16, 33, 64, 65, 128) : 1);
        const char *letters = plain_letters(task->options.alphabet);
        am_text text = task->records[0];
        for (size_t i = 0; i < 4; i++) {
            am_text copy = mutated(
                task->patterns[i ? random_below(task->pattern_count) : task->pattern_count - 1],
                task->options.k, letters, !task->options.metric);
            text = i % 2 ? join(join(text, random_text(letters, random_below(50))), copy)
                         : join(copy, text);
        }
        text = part_of(text, 0, random_below(4) ? text.length : 1 + random_below(40) % text.length);
        task->records[0] = against_guard(text, random_below(2));
        task->record_count = 1;
        ck_assert(expect_oracle_rows(task, oracle_search(task), (am_matcher_options){0}));
    }
}
END_TEST

/* The longest match that there can be ends at every place of windows and halves. */
START_TEST(a_match_is_found_at_every_place)
{
    seed_random(5100 + (uint64_t)_i);
    uint32_t k = (uint32_t)_i % 8;
    am_text pattern = random_text("ACG", 24), longest = part_of(pattern, 0, 12);
    longest = join(join(longest, repeated(text_of("T"), k)), part_of(pattern, 12, 12));
    longest = _i < 8 ? longest
                     : join(join(part_of(pattern, 0, 20), repeated(text_of("T"), k)),
                            part_of(pattern, 20, 4));
    search_case *task = simple_case(pattern, text_of(""), k);
    while (_i >= 8 && task->pattern_count < 90)
        task->patterns[task->pattern_count++] = random_text("ACG", 24);
    task->options.strand = AM_STRAND_FORWARD;
    task->report = AM_REPORT_ALL;
    am_pattern *compiled = compile_case(task);
    char *text = scratch(2049);
    for (uint32_t isa = AM_ISA_SCALAR; isa <= AM_ISA_NEON; isa++) {
        am_matcher *matcher =
            has_isa(isa) ? matcher_for(task, compiled, (am_matcher_options){.isa = isa}) : NULL;
        for (size_t end = longest.length; matcher && end <= 2049;
             end += end < 560 || end > 2040 ? 1 : 37) {
            size_t length = end > 560 ? end : end + ONE_OF(0, 1, end - longest.length);
            memset(text, 'N', length);
            memcpy(text + end - longest.length, longest.letters, longest.length);
            rows found = {0};
            am_search(matcher, text, length, NULL);
            drain(matcher, &found);
            bool has_it = false;
            for (size_t i = 0; i < found.count; i++)
                has_it |= found.items[i].pattern == 0 && found.items[i].end == end;
            EXPECT(has_it, "isa %u lost the match that ends at %zu of %zu", isa, end, length);
        }
        am_matcher_free(matcher);
    }
    am_pattern_free(compiled);
}
END_TEST

START_TEST(little_is_verified_unless_the_rows_are_many)
{
    seed_random(5200);
    search_case *task = simple_case(random_text("ACGT", 23), random_text("ACGT", 1000), 3);
    while (task->pattern_count < (_i ? 60 : 1))
        task->patterns[task->pattern_count++] = random_text("ACGT", 23);
    rows found;
    am_stats stats;
    run_case(task, (am_matcher_options){0}, &found, &stats);
    ck_assert(stats.records == 1 && stats.letters == 1000 && stats.verified < stats.inspected / 10);

    for (size_t i = 0; i < task->pattern_count; i++)
        task->patterns[i] = repeated(text_of("A"), 23);
    task->records[0] = repeated(text_of("A"), 200);
    ck_assert(expect_oracle_rows(task, oracle_search(task), (am_matcher_options){0}));
}
END_TEST

void add_short_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "texts");
    tcase_add_loop_test(tests, few_needles_and_sets_give_the_oracles_rows, 0, seeds(30));
    tcase_add_loop_test(tests, a_match_is_found_at_every_place, 0, 16);
    tcase_add_loop_test(tests, little_is_verified_unless_the_rows_are_many, 0, 2);
}
