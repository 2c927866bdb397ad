/* The best match of a pair, against the whole DP table and against what a search gives. */
#include "pattern/features.h"

#include "cases.h"
#include "faults.h"
#include "suites.h"

#include <stdlib.h>
#include <string.h>

static size_t lesser(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The textbook table, a column at a time. */
static size_t plain_distance(const am_pattern_options *options, am_text pattern, am_text text,
                             uint32_t anchor)
{
    size_t *column = scratch((pattern.length + 1) * sizeof *column), least = pattern.length;
    int8_t(*known)[256] = scratch(256 * sizeof *known);
    for (size_t row = 0; row <= pattern.length; row++)
        column[row] = row;
    for (size_t at = 0; at < text.length; at++) {
        size_t diagonal = column[0];
        column[0] = anchor & AM_AT_START ? at + 1 : 0;
        for (size_t row = 1; row <= pattern.length; row++) {
            int8_t *same = &known[(uint8_t)text.letters[at]][(uint8_t)pattern.letters[row - 1]];
            *same = (int8_t)(*same ? *same
                             : oracle_matches(options, pattern.letters[row - 1], text.letters[at])
                                 ? 1
                                 : -1);
            size_t own = lesser(diagonal + (*same < 0), 1 + lesser(column[row], column[row - 1]));
            diagonal = column[row];
            column[row] = own;
        }
        least = lesser(least, column[pattern.length]);
    }
    return anchor & AM_AT_END ? column[pattern.length] : least;
}

static size_t least_of_strands(const search_case *task)
{
    const am_pattern_options *options = &task->options;
    uint32_t anchor = options->anchor,
             mirrored = anchor % AM_AT_BOTH ? anchor ^ AM_AT_BOTH : anchor;
    size_t forward = plain_distance(options, task->patterns[0], task->records[0], anchor);
    return options->strand == AM_STRAND_FORWARD
               ? forward
               : lesser(forward, plain_distance(options, reverse_complement(task->patterns[0]),
                                                task->records[0], mirrored));
}

static search_case *random_pair(size_t length)
{
    uint32_t alphabet =
        (uint32_t)ONE_OF(AM_ALPHABET_DNA, AM_ALPHABET_DNA, AM_ALPHABET_PROTEIN, AM_ALPHABET_BYTES);
    const char *letters = alphabet == AM_ALPHABET_DNA && random_below(4) == 0
                              ? "ACGTACGTACGTNR"
                              : plain_letters(alphabet);
    am_text pattern = random_below(4)
                          ? random_text(letters, length)
                          : mutated(repeated(random_text(letters, 1 + random_below(5)), length),
                                    length / 50, letters, false);
    am_text copy = mutated(pattern, length * ONE_OF(0, 1, 5, 10, 30, 60, 200) / 100, letters,
                           random_below(5) > 0);
    size_t cut = random_below(copy.length + 1),
           gap = random_below(3) ? 0 : random_below(copy.length - cut + 1);
    copy = join(join(part_of(copy, 0, cut),
                     random_text(letters, random_below(4) ? 0 : random_below(length + 1))),
                part_of(copy, cut + gap, copy.length - cut - gap));
    am_text text = join(join(random_text(letters, ONE_OF(0, 0, 3, length)), copy),
                        random_text(letters, ONE_OF(0, 0, 3, length)));
    bool both = alphabet == AM_ALPHABET_DNA && random_below(2);
    text = both && random_below(2) ? reverse_complement(text)
           : random_below(40)      ? text
                                   : part_of(text, 0, 0);
    search_case *task = simple_case(against_guard(pattern, random_below(2)),
                                    against_guard(text, random_below(2)), 0);
    task->options.alphabet = alphabet;
    task->options.strand = both ? AM_STRAND_BOTH : AM_STRAND_FORWARD;
    task->options.anchor = (uint32_t)random_below(4);
    task->options.text_ambiguity = alphabet == AM_ALPHABET_DNA && random_below(4) == 0;
    return task;
}

static rows best_of(const search_case *task, uint32_t isa)
{
    am_matcher_options search = {sizeof search, .want = WANT_ALL, .isa = isa};
    am_match *best;
    am_error error;
    rows found = {0};
    EXPECT(!am_best_match(task->patterns, task->pattern_count, task->records, &task->options,
                          &search, &best, &error),
           "%s", error.message);
    if (best)
        add_row(&found, *best);
    am_match_free(best);
    return found;
}

static void expect_right_cigar(const search_case *task, const am_match *row)
{
    am_text text = task->records[0], pattern = row->strand == AM_STRAND_REVERSE
                                                   ? reverse_complement(task->patterns[0])
                                                   : task->patterns[0];
    size_t symbol = 0, letter = row->start, edits = 0;
    for (char *step = (char *)row->cigar; *step; step++)
        for (size_t run = strtoul(step, &step, 10); run > 0; run--) {
            EXPECT(symbol + (*step != 'D') <= pattern.length && letter + (*step != 'I') <= row->end,
                   "the CIGAR is too long");
            EXPECT(*step == 'I' || *step == 'D' ||
                       oracle_matches(&task->options, pattern.letters[symbol],
                                      text.letters[letter]) == (*step == '='),
                   "a step of the CIGAR is wrong");
            symbol += *step != 'D';
            letter += *step != 'I';
            edits += *step != '=';
        }
    EXPECT(symbol == pattern.length && letter == row->end && edits == row->distance,
           "the CIGAR does not fit its row");
    EXPECT(letter == row->start ||
               memcmp(row->text, text.letters + row->start, letter - row->start) == 0,
           "the text is wrong");
    uint32_t anchor = task->options.anchor;
    anchor = row->strand == AM_STRAND_REVERSE && anchor % AM_AT_BOTH ? anchor ^ AM_AT_BOTH : anchor;
    EXPECT(!(anchor & AM_AT_START && row->start) && !(anchor & AM_AT_END && row->end < text.length),
           "an anchor is broken");
}

/* The search is made to trace by wavefronts, so the two traces have to break ties alike. */
static void expect_first_row_of_a_search(search_case *task, rows found)
{
    rows searched;
    task->report = AM_REPORT_NEAREST_PATTERN;
    task->paths_off = AM_STRIPES_PATH;
    ck_assert(run_case(task, (am_matcher_options){0}, &searched, NULL));
    EXPECT(searched.count > 0, "a search finds nothing at that distance");
    searched.count = 1;
    expect_same_rows(found, searched, describe_case(task, (am_matcher_options){0}));
}

static void check_pair(search_case *task)
{
    rows found = best_of(task, AM_ISA_AUTO);
    size_t wanted = least_of_strands(task);
    EXPECT(found.count == 1 && found.items->distance == wanted, "the distance is not %zu: %s",
           wanted, describe_case(task, (am_matcher_options){0}));
    expect_same_rows(best_of(task, AM_ISA_SCALAR), found, "in portable C");
    for (uint32_t limit = (uint32_t)wanted - (wanted > 0); limit <= wanted; limit++) {
        task->options.distances = &limit;
        EXPECT(best_of(task, AM_ISA_AUTO).count == (limit == wanted), "a limit of %u was not kept",
               limit);
        task->options.distances = NULL;
    }
    task->options.k = (uint32_t)wanted;
    expect_right_cigar(task, found.items);
    if (wanted < task->patterns[0].length && wanted < 600)
        expect_first_row_of_a_search(task, found);
}

START_TEST(a_pair_has_the_distance_of_the_table_and_the_row_of_a_search)
{
    for (size_t round = 0; round < 12; round++, free_scratch()) {
        seed_random(1000 * (uint64_t)_i + round);
        check_pair(random_pair(ONE_OF(1, 2, 24, 63, 64, 65, 150, 511, 512, 513, 1025,
                                      1 + random_below(100), 1 + random_below(1800))));
    }
}
END_TEST

/* It has more stripes than a pass keeps edges. */
START_TEST(a_long_match_is_traced_in_levels)
{
    seed_random((uint64_t)_i);
    am_text pattern = random_text("ACGT", 17000 + random_below(9000)),
            copy = mutated(pattern, 400, "ACGT", true);
    search_case *task =
        simple_case(pattern, _i % 2 ? copy : join(random_text("ACGT", 700), copy), 0);
    task->options.anchor = _i % 2 ? AM_AT_BOTH : 0;
    rows found = best_of(task, AM_ISA_AUTO);
    ck_assert(found.count == 1 && found.items->distance > 250);
    task->options.k = found.items->distance;
    expect_right_cigar(task, found.items);
    expect_first_row_of_a_search(task, found);
}
END_TEST

START_TEST(sets_rules_and_long_texts_give_the_first_row_of_least_distance)
{
    seed_random((uint64_t)_i);
    search_case *task = random_case(ONE_OF(12, 24, 70), _i % 3 ? 100 : 9000);
    task->options.k = 0;
    task->options.error_rate = 0;
    task->options.distances = NULL;
    task->record_count = 1;
    rows found = best_of(task, AM_ISA_AUTO);
    uint32_t *limits = scratch(task->pattern_count * sizeof *limits);
    for (size_t i = 0; i < task->pattern_count; i++)
        limits[i] = (uint32_t)task->patterns[i].length - 1;
    task->options.distances = limits;
    task->report = AM_REPORT_NEAREST_PATTERN;
    rows wanted = oracle_search(task);
    wanted.count = lesser(wanted.count, 1);
    found.count = found.count && found.items->distance <= limits[found.items->pattern];
    expect_rows_of_the_oracle(task, found, wanted, describe_case(task, (am_matcher_options){0}));
}
END_TEST

static void expect_global(const char *one, const char *other, uint32_t alphabet, uint32_t distance,
                          const char *cigar)
{
    search_case *task = simple_case(text_of(one), text_of(other), 0);
    task->options.alphabet = alphabet;
    task->options.anchor = AM_AT_BOTH;
    rows found = best_of(task, AM_ISA_AUTO);
    ck_assert_uint_eq(found.count, 1);
    ck_assert_uint_eq(found.items->distance, distance);
    ck_assert_str_eq(found.items->cigar, cigar);
    ck_assert_str_eq(found.items->text, other);
}

START_TEST(any_two_sequences_have_a_distance)
{
    expect_global("", "", AM_ALPHABET_DNA, 0, "");
    expect_global("", "ACG", AM_ALPHABET_DNA, 3, "3D");
    expect_global("ACG", "", AM_ALPHABET_DNA, 3, "3I");
    expect_global("ab", "wxyz", AM_ALPHABET_BYTES, 4, "2X2D");
    expect_global("kitten", "sitting", AM_ALPHABET_BYTES, 3, "1X3=1X1=1D");
    expect_global("é", "èè", AM_ALPHABET_UTF8, 2, "1X1D");
    expect_global("", "èè", AM_ALPHABET_UTF8, 2, "2D");
}
END_TEST

START_TEST(a_failure_leaves_no_match)
{
    seed_random(1);
    /* Stripes need a long pair. The third goes through searches with a k that doubles. */
    size_t length = _i == 2 ? 300 : 1500;
    am_text pattern = random_text("ACGT", length),
            text = mutated(pattern, length * 2 / 15, "ACGT", true);
    uint8_t cancel = 0;
    am_pattern_options options = {sizeof options, .alphabet = _i == 1 ? AM_ALPHABET_UTF8 : 0,
                                  .exact_prefix = _i == 2};
    am_matcher_options search = {sizeof search, .want = WANT_ALL, .cancel = &cancel};
    am_match *best;
    for (size_t number = 0, struck = 1; struck; number++) {
        arm_fault(FAULT_RESOURCES, number);
        am_status status = am_best_match(&pattern, 1, &text, &options, &search, &best, NULL);
        struck = disarm_fault();
        EXPECT(status ? struck && status == AM_ERROR_RESOURCES && !best : best != NULL,
               "allocation %zu", number);
        am_match_free(best);
    }
    cancel = 1;
    ck_assert_int_eq(am_best_match(&pattern, 1, &text, &options, &search, &best, NULL),
                     AM_ERROR_CANCELLED);
    ck_assert_int_eq(am_best_match(&pattern, 1, NULL, NULL, NULL, &best, NULL), AM_ERROR_ARGUMENT);
    ck_assert_int_eq(am_best_match(&(am_text){"", 0}, 1, &text, NULL, NULL, &best, NULL),
                     AM_ERROR_PATTERN);
}
END_TEST

void add_best_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "pairs");
    tcase_add_loop_test(tests, a_pair_has_the_distance_of_the_table_and_the_row_of_a_search, 0,
                        seeds(45));
    tcase_add_loop_test(tests, a_long_match_is_traced_in_levels, 0, 2);
    tcase_add_loop_test(tests, sets_rules_and_long_texts_give_the_first_row_of_least_distance, 0,
                        seeds(30));
    tcase_add_test(tests, any_two_sequences_have_a_distance);
    tcase_add_loop_test(tests, a_failure_leaves_no_match, 0, 3);
}
