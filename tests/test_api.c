/* Wrong arguments, and structs of other versions. */
#include "indexes.h"
#include "suites.h"

#include <string.h>

static void expect_failure(am_status status, const am_error *error, am_status wanted,
                           const char *words)
{
    ck_assert_int_eq(status, wanted);
    ck_assert_int_eq(error->status, wanted);
    ck_assert_msg(strstr(error->message, words), "'%s' lacks '%s'", error->message, words);
}

START_TEST(invalid_patterns_name_their_fault)
{
    const struct {
        am_text pattern;
        uint32_t alphabet;
        const char *words;
    } faults[] = {
        {text_of(""), AM_ALPHABET_DNA, "empty"},
        {text_of("AC"), AM_ALPHABET_DNA, "length, 2"},
        {text_of("MEEP"), AM_ALPHABET_DNA,
         "'E' at position 2 is not in the dna alphabet; the protein"},
        {text_of("MEE-P"), AM_ALPHABET_PROTEIN,
         "'-' at position 4 is not in the protein alphabet; correct it"},
        {text_of("v1.2.3"), AM_ALPHABET_PROTEIN,
         "'1' at position 2 is not in the protein alphabet; the bytes"},
        {{"AC\0T", 4}, AM_ALPHABET_DNA, "byte 0x00 at position 3"},
        {repeated(text_of("A"), AM_MAX_PATTERN_LENGTH + 1), AM_ALPHABET_BYTES, "limit of 1048576"},
    };
    for (size_t i = 0; i < LENGTH(faults); i++) {
        am_pattern_options options = {
            .size = sizeof options, .k = 2, .alphabet = faults[i].alphabet};
        am_pattern *pattern = (am_pattern *)&options;
        am_error error;
        expect_failure(am_pattern_new_set((am_text[]){text_of("ACGT"), faults[i].pattern}, 2,
                                          &options, &pattern, &error),
                       &error, AM_ERROR_PATTERN, faults[i].words);
        ck_assert_uint_eq(error.item, 1);
        ck_assert_ptr_null(pattern);
    }
}
END_TEST

START_TEST(options_out_of_range_are_refused)
{
    const uint32_t size = sizeof(am_pattern_options), matcher_size = sizeof(am_matcher_options);
    const am_pattern_options patterns[] = {
        {.size = 0},
        {size, .metric = 2},
        {size, .alphabet = 4},
        {size, .text_ambiguity = 2},
        {size, .strand = 3},
        {size, .alphabet = AM_ALPHABET_PROTEIN, .strand = AM_STRAND_REVERSE}};
    const am_matcher_options matchers[] = {{.size = 3},
                                           {matcher_size, .report = 6},
                                           {matcher_size, .want = 8},
                                           {matcher_size, .threads = AM_MAX_THREADS + 1},
                                           {matcher_size, .isa = 5},
                                           {matcher_size, .strategy = "guess"},
                                           {matcher_size, .q = 4}};
    am_pattern *pattern;
    am_matcher *matcher;
    for (size_t i = 0; i < LENGTH(patterns); i++)
        ck_assert_int_eq(am_pattern_new("ACGT", 4, &patterns[i], &pattern, NULL),
                         AM_ERROR_ARGUMENT);
    ck_assert_int_eq(am_pattern_new("ACGT", 4, NULL, &pattern, NULL), AM_OK);
    for (size_t i = 0; i < LENGTH(matchers); i++)
        ck_assert_int_eq(am_matcher_new(pattern, &matchers[i], &matcher, NULL), AM_ERROR_ARGUMENT);
    am_error error;
    am_matcher_options foreign = {matcher_size,
                                  .isa = has_isa(AM_ISA_NEON) ? AM_ISA_AVX2 : AM_ISA_NEON};
    expect_failure(am_matcher_new(pattern, &foreign, &matcher, &error), &error,
                   AM_ERROR_UNSUPPORTED, "instruction set");
    am_pattern_free(pattern);
}
END_TEST

START_TEST(null_arguments_are_refused)
{
    am_pattern *pattern;
    am_matcher *matcher, *other;
    const am_match *matches;
    size_t count;
    am_stats stats = {.size = sizeof stats};
    ck_assert_int_eq(am_pattern_new(NULL, 4, NULL, &pattern, NULL), AM_ERROR_ARGUMENT);
    ck_assert_int_eq(am_pattern_new_set(NULL, 1, NULL, &pattern, NULL), AM_ERROR_ARGUMENT);
    ck_assert_int_eq(am_pattern_new_set(NULL, 0, NULL, &pattern, NULL), AM_ERROR_PATTERN);
    ck_assert_int_eq(am_pattern_new("ACGT", 4, NULL, &pattern, NULL), AM_OK);
    ck_assert_int_eq(am_matcher_new(pattern, NULL, &matcher, NULL), AM_OK);
    const am_status statuses[] = {
        am_pattern_new("ACGT", 4, NULL, NULL, NULL), am_matcher_new(NULL, NULL, &other, NULL),
        am_matcher_new(pattern, NULL, NULL, NULL),   am_search(NULL, "A", 1, NULL),
        am_search(matcher, NULL, 1, NULL),           am_search_records(NULL, NULL, 0, NULL),
        am_search_records(matcher, NULL, 1, NULL),   am_feed(matcher, NULL, 0, 3, NULL),
        am_next(NULL, &matches, &count, NULL),       am_next(matcher, NULL, &count, NULL),
        am_next(matcher, &matches, NULL, NULL),      am_matcher_stats(NULL, &stats, NULL),
        am_matcher_stats(matcher, NULL, NULL),
    };
    for (size_t i = 0; i < LENGTH(statuses); i++)
        ck_assert_msg(statuses[i] == AM_ERROR_ARGUMENT, "call %zu gave %d", i, statuses[i]);
    ck_assert_int_eq(am_search(matcher, NULL, 0, NULL), AM_OK);
    ck_assert_int_eq(am_next(matcher, &matches, &count, NULL), AM_OK);
    ck_assert_uint_eq(count, 0);
    am_stop(NULL);
    am_matcher_free(NULL);
    am_pattern_free(NULL);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
}
END_TEST

START_TEST(wrong_calls_on_indexes_and_tables_are_refused)
{
    search_case *task = simple_case(text_of("ACGT"), text_of("GATTACA"), 0);
    am_index *index = index_of(task, NULL, (am_index_options){0}), *other;
    am_pattern *dna = compile_case(task);
    task->options.alphabet = AM_ALPHABET_PROTEIN;
    am_pattern *protein = compile_case(task);
    am_matcher *indexed, *scanning, *none;
    am_writer *writer, *no_writer;
    uint64_t record;
    uint32_t counts[1];
    ck_assert(!am_matcher_new_indexed(index, NULL, &indexed, NULL) &&
              !am_matcher_new(dna, NULL, &scanning, NULL) &&
              !am_writer_create(NULL, NULL, &writer, NULL));
    ck_assert_int_eq(am_writer_remove(writer, "a", 1, NULL), AM_ERROR_NOT_FOUND);
    const am_status statuses[] = {
        am_index_open(NULL, &other, NULL),
        am_index_describe(index, NULL, NULL),
        am_index_record(NULL, 0, NULL, NULL, NULL),
        am_index_read(index, 0, 0, 1, NULL, NULL),
        am_index_find(index, NULL, 1, &record, NULL),
        am_search_index(indexed, protein, NULL),
        am_search_index(scanning, dna, NULL),
        am_search(indexed, "A", 1, NULL),
        am_writer_open(NULL, NULL, &no_writer, NULL),
        am_writer_create(NULL,
                         &(am_index_options){sizeof(am_index_options), .pattern_length = 5, .k = 5},
                         &no_writer, NULL),
        am_writer_add(NULL, "a", 1, "A", 1, NULL),
        am_writer_commit(writer, NULL, NULL),
        am_mismatch_counts(dna, 0, "A", 1, NULL, counts, NULL),
        am_mismatch_counts(dna, 0, "A", 1, &(am_tile){0, 0, 1, 1}, counts, NULL),
        am_matcher_new(dna,
                       &(am_matcher_options){sizeof(am_matcher_options), .strategy = "dp", .q = 3},
                       &none, NULL),
    };
    for (size_t i = 0; i < LENGTH(statuses); i++)
        ck_assert_msg(statuses[i] == AM_ERROR_ARGUMENT, "call %zu gave %d", i, statuses[i]);
    am_writer_free(writer);
    am_matcher_free(indexed);
    am_matcher_free(scanning);
    am_pattern_free(dna);
    am_pattern_free(protein);
    am_index_free(index);
}
END_TEST

/* The lengths are far beyond the letters, so a refusal has to come before any is read. */
START_TEST(limits_are_refused_at_once)
{
    const char *letters = against_guard(text_of("ACGTACGT"), true).letters;
    am_pattern_options windows = {.size = sizeof windows, .window = 4};
    am_overlap_options overlaps = {sizeof overlaps, 4, .error_rate = 0.1};
    am_pattern *pattern;
    am_matcher *matcher;
    am_error error;
    expect_failure(am_pattern_new(letters, AM_MAX_WINDOWED_LENGTH + 1, &windows, &pattern, &error),
                   &error, AM_ERROR_PATTERN, "limit");
    ck_assert_int_eq(am_matcher_new_overlaps(&overlaps, &matcher, NULL), AM_OK);
    ck_assert_int_ne(
        am_search_overlaps(matcher, &(am_text){letters, AM_MAX_READ_LENGTH + 1}, 1, &error), AM_OK);
    ck_assert_ptr_nonnull(strstr(error.message, "limit"));
    am_matcher_free(matcher);
}
END_TEST

START_TEST(feeding_before_draining_loses_nothing)
{
    search_case *task = simple_case(text_of("AACC"), text_of("GAACCG"), 0);
    am_pattern *pattern = compile_case(task);
    am_matcher *matcher = matcher_for(task, pattern, (am_matcher_options){0});
    am_error error;
    ck_assert_int_eq(am_feed(matcher, task->records, 1, AM_FOLLOWS_NOTHING, NULL), AM_OK);
    expect_failure(am_feed(matcher, task->records, 1, AM_FOLLOWS_NOTHING, &error), &error,
                   AM_ERROR_ARGUMENT, "am_next");
    rows found = {0};
    drain(matcher, &found);
    ck_assert_uint_eq(found.count, 1);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
}
END_TEST

START_TEST(details_come_only_when_wanted)
{
    uint32_t want = (uint32_t)_i;
    am_pattern *pattern = compile_case(simple_case(text_of("AACCGTAGG"), text_of(""), 1));
    am_matcher *matcher;
    am_matcher_options options = {.size = sizeof options, .want = want};
    ck_assert_int_eq(am_matcher_new(pattern, &options, &matcher, NULL), AM_OK);
    rows found = {0};
    am_search(matcher, "TTAACCTGTAGGTT", 14, NULL);
    drain(matcher, &found);
    ck_assert_uint_eq(found.count, 1);
    ck_assert_uint_eq(found.items[0].start, want ? 2 : UINT64_MAX);
    ck_assert_pstr_eq(found.items[0].cigar, want & AM_WANT_CIGAR ? "4=1D5=" : NULL);
    ck_assert_pstr_eq(found.items[0].text, want & AM_WANT_TEXT ? "AACCTGTAGG" : NULL);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
}
END_TEST

/* The structs end at unreadable pages, so reading past a caller's size would crash. */
START_TEST(smaller_structs_of_an_older_caller_work)
{
    const uint32_t pattern_options[] = {8, 1}, matcher_options[] = {8, AM_REPORT_ALL},
                   stats[] = {8, 0};
    am_pattern *pattern;
    am_matcher *matcher;
    ck_assert_int_eq(
        am_pattern_new(
            "AACCC", 5,
            (const void *)against_guard((am_text){(const char *)pattern_options, 8}, true).letters,
            &pattern, NULL),
        AM_OK);
    ck_assert_int_eq(
        am_matcher_new(
            pattern,
            (const void *)against_guard((am_text){(const char *)matcher_options, 8}, true).letters,
            &matcher, NULL),
        AM_OK);
    rows found = {0};
    am_search(matcher, "TAACCCT", 7, NULL);
    drain(matcher, &found);
    ck_assert_uint_eq(found.count, 3);
    uint32_t *filled = (void *)against_guard((am_text){(const char *)stats, 8}, true).letters;
    ck_assert_int_eq(am_matcher_stats(matcher, (am_stats *)filled, NULL), AM_OK);
    ck_assert_uint_eq(filled[0], 8);
    ck_assert(filled[1] != AM_ISA_AUTO && has_isa(filled[1]));
    am_matcher_free(matcher);
    am_pattern_free(pattern);
}
END_TEST

START_TEST(larger_structs_work_unless_a_new_field_is_set)
{
    struct {
        am_pattern_options known;
        uint64_t added;
    } options = {{.size = sizeof options}, 0};
    am_pattern *pattern;
    am_error error;
    ck_assert_int_eq(am_pattern_new("ACGT", 4, &options.known, &pattern, NULL), AM_OK);
    am_pattern_free(pattern);
    options.added = 1;
    expect_failure(am_pattern_new("ACGT", 4, &options.known, &pattern, &error), &error,
                   AM_ERROR_ARGUMENT, "upgrade");
}
END_TEST

void add_api_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "arguments");
    tcase_add_test(tests, invalid_patterns_name_their_fault);
    tcase_add_test(tests, options_out_of_range_are_refused);
    tcase_add_test(tests, null_arguments_are_refused);
    tcase_add_test(tests, wrong_calls_on_indexes_and_tables_are_refused);
    tcase_add_test(tests, limits_are_refused_at_once);
    tcase_add_test(tests, feeding_before_draining_loses_nothing);
    tcase_add_loop_test(tests, details_come_only_when_wanted, 0, WANT_ALL + 1);
    tcase_add_test(tests, smaller_structs_of_an_older_caller_work);
    tcase_add_test(tests, larger_structs_work_unless_a_new_field_is_set);
}
