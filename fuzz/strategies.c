/* Every strategy and instruction set, an index and UTF-8, against the oracle. */
#include "harness.h"
#include "indexes.h"
#include "spelling.h"

#include <string.h>

static am_text take_letters(fuzz_input *input, const char *letters, size_t length)
{
    char *text = scratch(length);
    for (size_t i = 0; i < length; i++)
        text[i] = letters[take_below(input, strlen(letters))];
    return (am_text){text, length};
}

static void take_options(fuzz_input *input, search_case *task, size_t length)
{
    am_pattern_options *options = &task->options;
    options->size = sizeof *options;
    /* Tracing a row at every end with a large k would leave little time for other inputs. */
    options->k = take_below(input, length <= 40 ? length : 28);
    options->metric = take_below(input, 2);
    options->alphabet = take_below(input, 3);
    options->text_ambiguity = take_below(input, 2);
    options->strand = take_below(input, options->alphabet == AM_ALPHABET_DNA ? 3 : 2);
    options->ignore_case = take_below(input, 2);
    options->exact_prefix = take_below(input, 4) == 3 ? take_below(input, length + 1) : 0;
    options->exact_suffix =
        take_below(input, 4) == 3 ? take_below(input, length + 1 - options->exact_prefix) : 0;
    task->report = take_below(input, 4);
    task->circular = take_below(input, 8) == 7;
}

/* These follow from the input's size, so that two inputs in three have none. */
static void choose_rules(search_case *task)
{
    am_pattern_options *options = &task->options;
    if (random_below(3) > 0 || options->k > 8 || task->circular)
        return;
    options->i_equals_l = options->alphabet == AM_ALPHABET_PROTEIN && random_below(2);
    task->report =
        (uint32_t)ONE_OF(task->report, AM_REPORT_NEAREST_PATTERN, AM_REPORT_NEAREST_RECORD);
    options->within_start = (int64_t)random_below(2) * ((int64_t)random_below(100) - 60);
    options->within_stop = (int64_t)random_below(2) * ((int64_t)random_below(100) - 30);
    if (!options->exact_prefix && !options->exact_suffix && random_below(2)) {
        options->overhang = 1 + (uint32_t)random_below(3);
        options->min_overlap = (uint32_t)ONE_OF(0, 1, 6);
        return;
    }
    options->anchor = (uint32_t)ONE_OF(0, 0, 1, 2, 3);
    options->limits = (uint32_t)random_below(16);
    options->max_gaps = options->limits & AM_LIMIT_GAPS ? (uint32_t)random_below(4) : 0;
    options->max_mismatches = options->limits & AM_LIMIT_MISMATCHES ? (uint32_t)random_below(4) : 0;
    options->max_insertions = options->limits & AM_LIMIT_INSERTIONS ? (uint32_t)random_below(3) : 0;
    options->max_deletions = options->limits & AM_LIMIT_DELETIONS ? (uint32_t)random_below(3) : 0;
}

/* Letters, and stretches of the pattern, since mutations alone seldom make a near match. */
static am_text take_record(fuzz_input *input, const char *letters, am_text pattern)
{
    am_text text = text_of("");
    for (uint32_t step;
         input->size > 0 && text.length < 600 && (step = take_below(input, 8)) != 7;) {
        size_t start = step < 2 ? 0 : take_below(input, pattern.length);
        size_t length = step == 0 ? pattern.length : take_below(input, pattern.length - start + 1);
        text = join(text, step < 4 ? part_of(pattern, start, length)
                                   : take_letters(input, letters, length % 16));
    }
    return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const letters[] = {"ACGTACGTACGTACGTACGTACGTacguNRYB",
                                          "ACDEFGHIKLMNPQRSTVWYadBZJX*U", "abcAB \xE1\xC1"};
    fuzz_input input = {data, size};
    search_case *task = scratch(sizeof *task);
    size_t length = 1 + take_below(&input, 140);
    seed_random(size);
    take_options(&input, task, length);
    choose_rules(task);
    am_index_options shape = {.q = 1 + take_below(&input, 12)};
    shape.step = 1 + take_below(&input, 12);
    const char *alphabet = letters[task->options.alphabet];
    for (size_t count = 1 + take_below(&input, 2); task->pattern_count < count; length += 3)
        task->patterns[task->pattern_count++] = take_letters(&input, alphabet, length);
    while (task->record_count < 3 && (input.size > 0 || task->record_count == 0))
        task->records[task->record_count++] = take_record(&input, alphabet, task->patterns[0]);

    expect_every_strategy_agrees(task);
    am_index *index = index_of(task, NULL, shape);
    const char *indexed[] = {"auto", "sleq", "home-sets", "neighbours"};
    rows wanted = by_pattern(oracle_search(task)), found;
    for (size_t i = 0; i < LENGTH(indexed); i++)
        if (search_index(index, task, (am_matcher_options){.strategy = indexed[i]}, &found, NULL))
            expect_rows_of_the_oracle(task, found, wanted, indexed[i]);
    am_index_free(index);
    /* A slice counts bytes, so it would be another in longer letters. */
    if (task->options.alphabet == AM_ALPHABET_BYTES && !task->circular &&
        !task->options.within_start && !task->options.within_stop) {
        wanted = respell(task, random_below(SCRIPTS));
        EXPECT(run_case(task, (am_matcher_options){0}, &found, NULL), "utf8 was declined");
        expect_same_rows(found, wanted, "in UTF-8");
    }
    free_scratch();
    return 0;
}
