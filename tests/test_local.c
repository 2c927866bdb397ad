/* Windows and their runs against the oracle, which takes each window as a pattern of its own. */
#include "cases.h"
#include "suites.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *const strategies[] = {NULL,       "bit-vector", "scan", "pigeonhole",   "double",
                                         "multiple", "let",        "set",  "multiple-wide"};

/* The window's start as its strand reads. */
static int64_t window_of(const search_case *task, const am_match *row)
{
    return (int64_t)(row->strand == AM_STRAND_FORWARD
                         ? row->pattern_start
                         : task->patterns[row->pattern].length - row->pattern_end);
}

static int compare_points(const void *first, const void *second)
{
    const am_match *a = first, *b = second;
    const int64_t direction = a->strand == AM_STRAND_FORWARD ? 1 : -1;
    const int64_t differences[] = {(int64_t)(a->record - b->record),
                                   (int64_t)(a->end - b->end),
                                   (int64_t)a->pattern - b->pattern,
                                   (int64_t)a->strand - b->strand,
                                   direction * (int64_t)(a->pattern_start - b->pattern_start),
                                   (int64_t)(a->start - b->start)};
    for (size_t i = 0; i < LENGTH(differences); i++)
        if (differences[i])
            return differences[i] < 0 ? -1 : 1;
    return 0;
}

static rows sorted(rows list)
{
    if (list.count)
        qsort(list.items, list.count, sizeof *list.items, compare_points);
    return list;
}

static bool has_low_complexity(am_text window)
{
    size_t triplets = (window.length < 64 ? window.length : 64) - 2;
    for (const char *at = window.letters; at + triplets + 2 <= window.letters + window.length;
         at++) {
        size_t pairs = 0;
        for (size_t i = 0; i < triplets; i++)
            for (size_t j = 0; j < i; j++)
                pairs += strncasecmp(at + i, at + j, 3) == 0;
        if (pairs > 2 * (triplets - 1))
            return true;
    }
    return false;
}

static bool is_skipped(uint32_t kinds, am_text window)
{
    for (size_t at = 0; at < window.length; at++)
        if ((kinds & AM_SKIP_AMBIGUOUS && !strchr("ACGTacgt", window.letters[at])) ||
            (kinds & AM_SKIP_LOWER_CASE && islower(window.letters[at])))
            return true;
    return kinds & AM_SKIP_LOW_COMPLEXITY && has_low_complexity(window);
}

static rows oracle_points(const search_case *task)
{
    search_case *one = memcpy(scratch(sizeof *one), task, sizeof *one);
    one->pattern_count = 1;
    one->report = AM_REPORT_ALL;
    rows points = {0};
    for (uint32_t pattern = 0; pattern < task->pattern_count; pattern++)
        for (size_t start = 0; start + task->options.window <= task->patterns[pattern].length;
             start++) {
            one->patterns[0] = part_of(task->patterns[pattern], start, task->options.window);
            rows found =
                is_skipped(task->options.skip, one->patterns[0]) ? (rows){0} : oracle_search(one);
            for (am_match *row = found.items; found.count > 0; found.count--, row++) {
                row->pattern = pattern;
                row->pattern_start = start;
                row->pattern_end = start + task->options.window;
                add_row(&points, *row);
            }
        }
    return sorted(points);
}

static bool are_adjacent(const search_case *task, const am_match *a, const am_match *b)
{
    int64_t windows = window_of(task, a) - window_of(task, b),
            diagonals = (int64_t)(a->end - b->end) - windows;
    return a->record == b->record && a->pattern == b->pattern && a->strand == b->strand &&
           llabs(windows) <= 1 &&
           llabs(diagonals) <= (task->options.metric == AM_METRIC_EDIT && task->options.k > 0);
}

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static uint64_t greatest(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

/* Floods the run that has the point `seed`. Adjacent points end within two letters of each other.
 */
static am_match flood(const search_case *task, rows points, size_t seed, bool *taken, size_t *stack)
{
    am_match run = points.items[seed];
    size_t height = 0;
    for (taken[stack[height++] = seed] = true; height > 0;) {
        size_t at = stack[--height], other = at;
        const am_match *point = &points.items[at];
        run.start = least(run.start, point->start);
        run.end = greatest(run.end, point->end);
        run.pattern_start = least(run.pattern_start, point->pattern_start);
        run.pattern_end = greatest(run.pattern_end, point->pattern_end);
        run.distance = (uint32_t)least(run.distance, point->distance);
        while (other > 0 && point->end - points.items[other - 1].end <= 2)
            other--;
        for (; other < points.count && (other < at || points.items[other].end - point->end <= 2);
             other++)
            if (!taken[other] && are_adjacent(task, point, &points.items[other]))
                taken[stack[height++] = other] = true;
    }
    run.cigar = run.text = NULL;
    return run;
}

static rows runs_of(const search_case *task, rows points)
{
    bool *taken = scratch(points.count);
    size_t *stack = scratch(points.count * sizeof *stack);
    rows runs = {0};
    for (size_t i = 0; i < points.count; i++)
        if (!taken[i])
            add_row(&runs, flood(task, points, i, taken, stack));
    return sorted(runs);
}

static void expect_strategies_agree(search_case *task, rows points, const char *const *names,
                                    size_t count)
{
    rows runs = runs_of(task, points), first = {0}, found;
    for (size_t i = 0; i < count; i++) {
        am_matcher_options options = {.strategy = names[i],
                                      .threads = (uint32_t)ONE_OF(1, 2),
                                      .isa = (uint32_t)random_below(5)};
        options.isa *= has_isa(options.isa);
        task->report = AM_REPORT_ALL;
        if (!run_case(task, options, &found, NULL))
            continue;
        expect_rows_of_the_oracle(task, found, points, describe_case(task, options));
        task->report = AM_REPORT_SITES;
        run_case(task, options, &found, NULL);
        first = i == 0 ? found : first;
        expect_same_rows(found, first, "the order of runs");
        rows copy = {0};
        for (size_t row = 0; row < found.count; row++) {
            EXPECT(row < first.count &&
                       found.items[row].differences == first.items[row].differences,
                   "the differences depend on %s", names[i]);
            EXPECT(found.items[row].start + task->options.window <=
                       found.items[row].end + task->options.k,
                   "a run is shorter than any match of a window");
            add_row(&copy, found.items[row]);
        }
        expect_same_rows(sorted(copy), runs, describe_case(task, options));
    }
}

START_TEST(every_strategy_gives_the_oracles_windows_and_runs)
{
    seed_random(1400 + (uint64_t)_i);
    search_case *task = random_case(ONE_OF(40, 90, 150), 100);
    task->pattern_count = task->pattern_count > 2 ? 2 : task->pattern_count;
    task->patterns[task->pattern_count++] = part_of(task->patterns[0], 0, random_below(12));
    task->options.window = (uint32_t)(task->patterns[0].length == 40 ? ONE_OF(6, 12, 25, 40)
                                                                     : ONE_OF(25, 63, 64, 65, 80));
    task->options.k = (uint32_t)ONE_OF(0, 1, 2, 3, task->options.window / 6);
    expect_strategies_agree(task, oracle_points(task), strategies, LENGTH(strategies));
}
END_TEST

START_TEST(long_windows_and_high_error_rates)
{
    seed_random(1500 + (uint64_t)_i);
    am_text pattern = random_text("ACGT", 330);
    search_case *task = simple_case(
        pattern, join(random_text("ACGT", 50), mutated(pattern, 40, "ACGT", _i % 2 == 0)),
        _i % 2 ? 150 : 36);
    task->options.window = 300;
    task->options.metric = _i % 2;
    task->options.strand = AM_STRAND_FORWARD;
    rows points = oracle_points(task);
    ck_assert_uint_gt(points.count, 10);
    expect_strategies_agree(task, points, strategies, LENGTH(strategies));
}
END_TEST

/* Too long for the oracle, so the windows come from the exhaustive scan, which the others test. */
START_TEST(runs_cross_blocks)
{
    seed_random(1600 + (uint64_t)_i);
    am_text pattern = join(random_text("ACGT", 1200), repeated(text_of("ACG"), 90));
    am_text text = random_text("ACGT", (1 << 18) + 3000);
    for (size_t edge = 1 << 14; edge <= 1 << 18; edge *= 2) {
        am_text copy = mutated(_i % 4 > 1 ? reverse_complement(pattern) : pattern, ONE_OF(0, 8, 30),
                               "ACGT", _i % 2 == 0);
        memcpy((char *)text.letters + edge - random_below(1300), copy.letters, copy.length);
    }
    search_case *task = simple_case(pattern, text, 2);
    task->options.window = 45;
    task->options.metric = _i % 2;
    task->report = AM_REPORT_ALL;
    rows points;
    run_case(task, (am_matcher_options){.strategy = "scan"}, &points, NULL);
    ck_assert_uint_gt(points.count, 3000);
    points = without_strings(points);
    const char *const names[] = {NULL, "double", _i % 2 ? "bit-vector" : "let"};
    expect_strategies_agree(task, points, names, LENGTH(names));
}
END_TEST

/* In these, a run's first window may match further right than its last one does. */
START_TEST(runs_in_low_complexity_cover_their_windows)
{
    seed_random(1700 + (uint64_t)_i);
    search_case *task =
        simple_case(mutated(repeated(text_of("A"), ONE_OF(12, 20)), 3, "CG", false),
                    mutated(repeated(text_of("A"), 90), 4, "CG", false), (uint32_t)ONE_OF(1, 2, 3));
    task->options.window = 10;
    expect_strategies_agree(task, oracle_points(task), strategies, LENGTH(strategies));
}
END_TEST

START_TEST(skipped_windows_have_no_rows_and_the_others_keep_theirs)
{
    seed_random(1750 + (uint64_t)_i);
    uint32_t window = (uint32_t)ONE_OF(16, 30, 70);
    const am_text odd[] = {repeated(text_of("N"), ONE_OF(1, 40)), random_text("acgt", ONE_OF(1, 9)),
                           repeated(random_text("AT", 2), 40), text_of("R")};
    am_text pattern = random_text("ACGT", window + 5);
    for (size_t i = 0, first = random_below(4); i < 3; i++)
        pattern = join(join(pattern, odd[(first + i) % 4]),
                       random_text("ACGT", window + ONE_OF(0, 9) - 1));
    am_text copy = mutated(pattern, 3, "ACGT", true);
    search_case *task = simple_case(pattern, _i % 2 ? reverse_complement(copy) : copy, 2);
    task->patterns[task->pattern_count++] = part_of(pattern, 3, window + 20);
    task->options.window = window;
    task->options.metric = random_below(3) == 0;
    task->options.skip = 1 + (uint32_t)_i % 7;
    expect_strategies_agree(task, oracle_points(task), strategies, LENGTH(strategies));
}
END_TEST

/* Each tuple has so many copies that their flanks are screened. The scan has no tuples. */
START_TEST(two_letters_make_long_lists)
{
    seed_random(1780 + (uint64_t)_i);
    uint32_t k = (uint32_t)_i % 9, window = (k + 1) * 4 + (uint32_t)ONE_OF(22, 40, 70);
    am_text pattern = random_text(_i % 2 ? "AT" : "CG", 2000), text = part_of(pattern, 0, 0);
    for (size_t copies = 0; copies < 8; copies++)
        text = join(text,
                    mutated(part_of(pattern, random_below(1800), window + 4), k, "ACGT", _i < 9));
    search_case *task = simple_case(pattern, text, k);
    task->options.window = window;
    task->options.metric = _i >= 9;
    task->report = AM_REPORT_ALL;
    rows points;
    run_case(task, (am_matcher_options){.strategy = "scan"}, &points, NULL);
    ck_assert_uint_gt(points.count, 7);
    am_matcher_options options = {.strategy = "pigeonhole", .q = 3};
    ck_assert(expect_oracle_rows(task, without_strings(points), options));
    am_stats stats;
    run_case(task, options, &points, &stats);
    /* A copy that the screen turns away still counts. One tuple in 8 matches, on either strand. */
    uint64_t shared = text.length * 2 * pattern.length / 8 / (window / (k + 1) - 2);
    ck_assert_uint_gt(stats.candidates, shared / 2);
    ck_assert_uint_lt(stats.candidates, shared * 2);
}
END_TEST

START_TEST(a_tandem_repeat_gives_a_run_for_each_diagonal)
{
    am_text repeat = repeated(text_of("ACGGT"), 3000);
    search_case *task = simple_case(repeat, repeat, 1);
    task->options.window = 30;
    task->options.strand = AM_STRAND_FORWARD;
    task->options.metric = _i;
    rows found;
    run_case(task, (am_matcher_options){0}, &found, NULL);
    ck_assert_uint_eq(found.count, 2 * (3000 - 30) / 5 + 1);
    for (size_t i = 0; i < found.count; i++)
        EXPECT(found.items[i].distance == 0 && found.items[i].differences <= 1 &&
                   (found.items[i].start == 0 || found.items[i].pattern_start == 0),
               "run %zu is wrong", i);
}
END_TEST

static void expect_matrix(const char *sequence, const char *text, const char *wanted)
{
    search_case *task = simple_case(text_of(sequence), text_of(text), 0);
    task->options.window = 3;
    am_pattern *pattern = compile_case(task);
    uint32_t counts[64];
    const am_tile tiles[] = {{0, 0, 8, 8}, {2, 5, 6, 3}, {7, 1, 1, 4}};
    for (const am_tile *tile = tiles; tile < tiles + LENGTH(tiles); tile++) {
        ck_assert_int_eq(am_mismatch_counts(pattern, 0, text, 7, tile, counts, NULL), AM_OK);
        for (size_t i = 0; i < tile->rows * tile->columns; i++)
            ck_assert_uint_eq(
                counts[i],
                wanted[(tile->row + i / tile->columns) * 9 + tile->column + i % tile->columns] -
                    '0');
    }
    ck_assert_int_eq(am_mismatch_counts(pattern, 0, text, 7, &(am_tile){1, 0, 8, 1}, counts, NULL),
                     AM_ERROR_ARGUMENT);
    am_pattern_free(pattern);

    /* The search has to find just the whole windows that the matrix has within k. */
    task->options = (am_pattern_options){sizeof task->options, 1, AM_METRIC_HAMMING,
                                         .strand = AM_STRAND_FORWARD, .window = 3};
    task->report = AM_REPORT_ALL;
    rows found;
    run_case(task, (am_matcher_options){.strategy = "bit-vector"}, &found, NULL);
    size_t within = 0;
    for (size_t cell = 0; cell < 25; cell++)
        within += wanted[(3 + cell / 5) * 9 + 3 + cell % 5] <= '1';
    ck_assert_uint_eq(found.count, within);
    for (size_t i = 0; i < found.count; i++)
        ck_assert_uint_eq(found.items[i].distance,
                          wanted[found.items[i].pattern_end * 9 + found.items[i].end] - '0');
}

/* Tables 1 and 2 of Crochemore, Iliopoulos and Pissis (2010). */
START_TEST(the_matrices_of_the_paper)
{
    expect_matrix("GGGTCTA", "GGGTCTA",
                  "00000000 10001111 21001222 32101233 33210223 33322032 33332303 33333230");
    expect_matrix("GTCACGT", "GTGAACT",
                  "00000000 10101111 22021221 33313223 33331232 33333213 32323321 33132332");
}
END_TEST

START_TEST(windows_refuse_what_they_cannot_mean)
{
    am_pattern_options options = {.size = sizeof options, .window = 5, .k = 1};
    am_pattern *pattern;
    am_matcher *matcher;
    ck_assert_int_eq(am_pattern_new("ACGT", 4, &options, &pattern, NULL), AM_ERROR_PATTERN);
    options.k = 5;
    ck_assert_int_eq(am_pattern_new("ACGTACGT", 8, &options, &pattern, NULL), AM_ERROR_PATTERN);
    options.k = 1;
    ck_assert_int_eq(am_pattern_new("ACGTACGT", 8, &(am_pattern_options){sizeof options, .skip = 1},
                                    &pattern, NULL),
                     AM_ERROR_ARGUMENT);
    ck_assert_int_eq(am_pattern_new("ACGTACGT", 8, &options, &pattern, NULL), AM_OK);
    const uint32_t size = sizeof(am_matcher_options);
    const am_matcher_options wrong[] = {{size, .report = AM_REPORT_BEST},
                                        {size, .want = AM_WANT_CIGAR},
                                        {size, .strategy = "let", .q = 2},
                                        {size, .circular = 1},
                                        {size, .strategy = "leq"},
                                        {size, .strategy = "bit-vector"},
                                        {size, .strategy = "pigeonhole", .q = 3}};
    for (size_t i = 0; i < LENGTH(wrong); i++)
        ck_assert_int_eq(am_matcher_new(pattern, &wrong[i], &matcher, NULL),
                         i < 4 ? AM_ERROR_ARGUMENT : AM_ERROR_UNSUPPORTED);
    am_pattern_free(pattern);
}
END_TEST

void add_local_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "windows");
    tcase_add_loop_test(tests, every_strategy_gives_the_oracles_windows_and_runs, 0, seeds(60));
    tcase_add_loop_test(tests, long_windows_and_high_error_rates, 0, 2);
    tcase_add_loop_test(tests, runs_cross_blocks, 0, 4);
    tcase_add_loop_test(tests, runs_in_low_complexity_cover_their_windows, 0, seeds(30));
    tcase_add_loop_test(tests, skipped_windows_have_no_rows_and_the_others_keep_theirs, 0,
                        seeds(14));
    tcase_add_loop_test(tests, two_letters_make_long_lists, 0, seeds(13));
    tcase_add_loop_test(tests, a_tandem_repeat_gives_a_run_for_each_diagonal, 0, 2);
    tcase_add_test(tests, the_matrices_of_the_paper);
    tcase_add_test(tests, windows_refuse_what_they_cannot_mean);
}
