/* The utf8 alphabet. */
#include "spelling.h"
#include "streams.h"
#include "suites.h"
#include "utf8/narrowing.h"

#include <string.h>

static am_text different_letters(uint32_t first, size_t count)
{
    char *bytes = scratch(3 * count);
    for (size_t i = 0, point = first; i < count; i++, point++)
        memcpy(bytes + 3 * i,
               (uint8_t[]){0xE0 | point >> 12, 0x80 | (point >> 6 & 63), 0x80 | (point & 63)}, 3);
    return (am_text){bytes, 3 * count};
}

static search_case *narrow_case(size_t length, size_t longest_gap)
{
    search_case *task;
    do
        task = random_case(length, longest_gap);
    while (task->options.alphabet != AM_ALPHABET_BYTES);
    for (size_t i = 0; i < task->record_count; i++)
        if (task->records[i].length && random_below(2))
            task->records[i] =
                mutated(task->records[i], 1 + task->records[i].length / 50, "~^", false);
    return task;
}

static void add_rules(search_case *task)
{
    am_pattern_options *options = &task->options;
    options->k = options->k < 6 ? options->k : 2;
    task->report = (uint32_t)random_below(AM_REPORT_NEAREST_RECORD + 1);
    *(random_below(3) ? &options->anchor : &options->overhang) = 1 + (uint32_t)random_below(3);
    options->max_gaps = options->anchor && random_below(3) == 0;
    for (size_t i = 0; i < 8; i++) {
        am_text copy = mutated(task->patterns[random_below(task->pattern_count)],
                               random_below(options->k + 1), "abcC~", random_below(2));
        size_t cut = random_below(copy.length + 1);
        task->records[task->record_count++] =
            i % 4 == 0   ? join(task->records[0], part_of(copy, 0, cut))
            : i % 4 == 1 ? join(part_of(copy, cut, copy.length - cut), task->records[0])
            : i % 4 == 2 ? join(join(copy, task->records[0]), copy)
                         : copy;
    }
}

/* Patterns that match nothing, and have so many letters that each starts a group. */
static void add_decoys(search_case *task, rows *wanted)
{
    for (size_t i = task->pattern_count; i-- > 0;) {
        task->patterns[2 * i] = task->patterns[i];
        task->patterns[2 * i + 1] =
            different_letters(0x5000 + 300 * (uint32_t)i, ONE_OF(110, 230, 255));
    }
    task->pattern_count *= 2;
    for (size_t i = 0; i < wanted->count; i++)
        wanted->items[i].pattern *= 2;
}

static rows respell_with_decoys(search_case *task, size_t script)
{
    rows wanted = respell(task, script);
    if (task->options.k < 100 && random_below(3) == 0)
        add_decoys(task, &wanted);
    return wanted;
}

static void expect_rows(const search_case *task, rows wanted, size_t longest_piece)
{
    am_pattern *pattern = compile_case(task);
    const char *strategies[] = {NULL, NULL, "dp", task->options.anchor ? "anchored-table" : "scan"};
    for (size_t i = 0; i < LENGTH(strategies); i++) {
        am_matcher_options options = {sizeof options, task->report, WANT_ALL, i == 1 ? 3 : 1,
                                      .strategy = strategies[i]};
        am_matcher *matcher;
        am_status status = am_matcher_new(pattern, &options, &matcher, NULL);
        if (i == 3 && status == AM_ERROR_UNSUPPORTED)
            continue;
        ck_assert_int_eq(status, AM_OK);
        rows whole = {0};
        am_search_records(matcher, task->records, task->record_count, NULL);
        drain(matcher, &whole);
        expect_same_rows(whole, wanted, describe_case(task, options));
        expect_same_rows(stream_in_pieces(matcher, task, longest_piece), wanted, "as a stream");
        am_matcher_free(matcher);
    }
    am_pattern_free(pattern);
}

START_TEST(long_letters_change_only_the_positions)
{
    seed_random(5000 + (uint64_t)_i);
    for (size_t round = 0; round < 6; round++, free_scratch()) {
        search_case *task = narrow_case(ONE_OF(1, 5, 12, 23, 64, 70), 300);
        if (round % 2 && task->patterns[0].length > 5)
            add_rules(task);
        else if (round == 0)
            task->record_count = 1;
        expect_rows(task, respell_with_decoys(task, (size_t)_i % SCRIPTS), ONE_OF(3, 500));
    }
}
END_TEST

/* Matches everywhere, so that some lie across every cut, whether of a block or a portion. */
START_TEST(a_block_may_end_inside_a_letter)
{
    seed_random(5100 + (uint64_t)_i);
    search_case *task = narrow_case(6, 10);
    task->options.k = 2;
    task->report = (uint32_t)(_i % 2 ? AM_REPORT_ALL : AM_REPORT_SITES);
    task->pattern_count = task->record_count = 1;
    task->patterns[0] = random_text("bc", 6);
    task->records[0] = random_text(_i % 2 ? "bc" : "abcd~", 150000);
    expect_rows(task, respell_with_decoys(task, (size_t)_i / 2 % 2), 100000);
}
END_TEST

static size_t encode(uint32_t point, uint8_t *bytes)
{
    size_t length = 1 + (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    for (size_t i = length; i-- > 1; point >>= 6)
        bytes[i] = 0x80 | (point & 63);
    bytes[0] = (uint8_t)(length > 1 ? 0xFF00 >> length | point : point);
    return length;
}

START_TEST(just_the_shortest_forms_of_scalar_values_are_letters)
{
    uint8_t bytes[4];
    for (uint32_t point = 0; point < 0x140000; point++) {
        size_t length = encode(point, bytes);
        am_letter letter = am_read_letter(bytes, length);
        bool valid = point < 0xD800 || (point >= 0xE000 && point < 0x110000);
        EXPECT(letter.point == (valid ? point : AM_STRAY_BYTE), "U+%X", point);
        EXPECT(letter.length == (valid ? length : 1), "the length of U+%X", point);
        EXPECT(length == 1 || am_read_letter(bytes, length - 1).point == AM_STRAY_BYTE,
               "a part of U+%X", point);
        EXPECT(am_fold_case(am_fold_case(point)) == am_fold_case(point), "folding U+%X", point);
    }
    static const char *const overlong[] = {"\xC1\xBF", "\xE0\x9F\xBF", "\xF0\x8F\xBF\xBF"};
    for (size_t i = 0; i < LENGTH(overlong); i++)
        ck_assert_uint_eq(am_read_letter((const uint8_t *)overlong[i], i + 2).point, AM_STRAY_BYTE);
}
END_TEST

START_TEST(any_bytes_are_narrowed_letter_by_letter)
{
    seed_random(5200);
    static const uint32_t points[] = {'A',    0x7F,   0x80,    0x7FF,   0x800,
                                      0xD7FF, 0xFFFF, 0x10000, 0x10FFFF};
    am_narrowing *table = scratch(sizeof *table);
    am_narrowing_init(table, points, LENGTH(points), false);
    enum { BYTES = 1 << 18 };
    const uint8_t *text =
        (const uint8_t *)against_guard(
            random_text("A\x7F\x80\x80\x8F\x90\x9F\xA0\xBF\xBF\xC1\xC2\xDF\xE0\xED\xEF\xF0\xF4\xF5",
                        BYTES),
            true)
            .letters;
    uint8_t *bytes = scratch(BYTES);
    uint32_t *ends = scratch(BYTES * sizeof *ends);
    size_t count = am_narrow_text(table, text, 0, BYTES, bytes, ends), number = 0;
    for (size_t at = 0; at < BYTES; number++) {
        am_letter letter = am_read_letter(text + at, BYTES - at);
        at += letter.length;
        EXPECT(ends[number] == at && bytes[number] == am_narrow_point(table, letter.point),
               "the letter before byte %zu", at);
    }
    ck_assert_uint_eq(count, number);
}
END_TEST

static void expect_refusal(am_status status, const am_error *error, const char *words)
{
    ck_assert_int_ne(status, AM_OK);
    ck_assert_msg(strstr(error->message, words), "%s", error->message);
}

START_TEST(what_the_alphabet_cannot_do_is_refused_by_name)
{
    am_pattern_options options = {sizeof options, 1, .alphabet = AM_ALPHABET_UTF8};
    am_text set[] = {different_letters(0x5000, 255), text_of("жук"),
                     different_letters(0x6000, 256)};
    am_pattern *pattern;
    am_error error;
    const char *const faults[][2] = {{NULL, "255 different"},
                                     {"жж\xD0", "0xD0 at position 3"},
                                     {"ж", "length, 1"},
                                     {"", "empty"}};
    for (size_t i = 0; i < LENGTH(faults); i++) {
        set[2] = i ? text_of(faults[i][0]) : set[2];
        expect_refusal(am_pattern_new_set(set, 3, &options, &pattern, &error), &error,
                       faults[i][1]);
        ck_assert_uint_eq(error.item, 2);
    }
    ck_assert_int_eq(am_pattern_new_set(set, 2, &options, &pattern, NULL), AM_OK);
    am_matcher *matcher;
    am_writer *writer;
    uint32_t length;
    expect_refusal(am_matching_statistics(pattern, 0, "a", 1, &length, NULL, &error), &error,
                   "utf8");
    am_matcher_options circles = {sizeof circles, .circular = 1};
    expect_refusal(am_matcher_new(pattern, &circles, &matcher, &error), &error, "circular");
    am_pattern_free(pattern);
    options.window = 2;
    expect_refusal(am_pattern_new_set(set, 2, &options, &pattern, &error), &error, "utf8");
    am_overlap_options overlaps = {sizeof overlaps, 5, .alphabet = AM_ALPHABET_UTF8};
    expect_refusal(am_matcher_new_overlaps(&overlaps, &matcher, &error), &error, "utf8");
    am_index_options index = {sizeof index, .alphabet = AM_ALPHABET_UTF8};
    expect_refusal(am_writer_create(NULL, &index, &writer, &error), &error, "utf8");
}
END_TEST

void add_utf8_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "letters");
    tcase_add_loop_test(tests, long_letters_change_only_the_positions, 0, seeds(60));
    tcase_add_loop_test(tests, a_block_may_end_inside_a_letter, 0, seeds(4));
    tcase_add_test(tests, just_the_shortest_forms_of_scalar_values_are_letters);
    tcase_add_test(tests, any_bytes_are_narrowed_letter_by_letter);
    tcase_add_test(tests, what_the_alphabet_cannot_do_is_refused_by_name);
}
