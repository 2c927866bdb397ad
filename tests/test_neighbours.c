/* The strategy `neighbours`, and its parts: lists of q-grams, bands, and plans of probes. */
#include "api/handles.h"
#include "qgram/index.h"
#include "tuples/neighbours.h"
#include "verify/band_check.h"

/* These come last, since their type `rows` is a parameter's name above. */
#include "indexes.h"
#include "suites.h"

#include <string.h>

enum { FAR = 100 };

static const char PACKED_ORDER[] = "ACTG";

static int least(int a, int b)
{
    return a < b ? a : b;
}

/* The fewest edits that take all of the piece to a start of the q-gram, or a start of the piece to
 * all of the q-gram. */
static int edits_to_gram(const search_case *task, am_piece piece, const char *gram, size_t q)
{
    const am_pattern_options *options = &task->options;
    size_t head = options->exact_prefix, tail = task->patterns[0].length - options->exact_suffix;
    int table[24][8], best = FAR, gap = options->metric == AM_METRIC_EDIT ? 1 : FAR;
    for (size_t i = 0; i <= piece.length; i++)
        for (size_t j = 0; j <= q; j++) {
            size_t next = piece.start + i;
            bool editable = i > 0 && next - 1 >= head && next - 1 < tail;
            int own = i + j == 0 ? 0 : FAR;
            if (i && j)
                own = table[i - 1][j - 1] +
                      (oracle_matches(options, task->patterns[0].letters[next - 1], gram[j - 1]) ? 0
                       : editable                                                                ? 1
                                  : FAR);
            if (editable)
                own = least(own, table[i - 1][j] + gap);
            if (j && next >= head && next <= tail && (i > 0 || piece.after_insertions))
                own = least(own, table[i][j - 1] + gap);
            table[i][j] = own;
            best = i == piece.length || j == q ? least(best, own) : best;
        }
    return best;
}

START_TEST(the_neighbours_are_the_grams_within_the_errors)
{
    seed_random(1300 + (uint64_t)_i);
    am_neighbours list = {0};
    for (size_t round = 0; round < 150; round++, free_scratch()) {
        size_t q = 1 + random_below(6), start = random_below(5);
        am_text letters = random_text(round % 3 ? "ACGT" : "AAAC", 14);
        search_case *task =
            simple_case(mutated(letters, ONE_OF(0, 0, 3), "NRYB", false), letters, 3);
        task->options.strand = AM_STRAND_FORWARD;
        task->options.metric = random_below(4) == 0;
        task->options.exact_prefix = (uint32_t)ONE_OF(0, 0, 3, 6);
        task->options.exact_suffix = (uint32_t)ONE_OF(0, 0, 5, 8);
        am_piece piece = {start, 1 + random_below(14 - start), random_below(4), random_below(2)};
        am_pattern *pattern = compile_case(task);
        list.grams.count = 0;
        ck_assert(am_list_neighbours(pattern->query.needles, piece, q, &list));
        bool *listed = scratch((size_t)1 << 2 * q);
        for (size_t i = 0; i < list.grams.count; i++)
            listed[list.grams.items[i]] = true;
        size_t wanted = 0;
        for (size_t code = 0; code >> 2 * q == 0; code++) {
            char gram[8] = {0};
            for (size_t i = 0; i < q; i++)
                gram[i] = PACKED_ORDER[code >> 2 * i & 3];
            bool within = edits_to_gram(task, piece, gram, q) <= (int)piece.errors;
            EXPECT(listed[code] == within, "%s is wrongly %s for %.*s with %zu errors", gram,
                   within ? "absent" : "listed", (int)piece.length,
                   task->patterns[0].letters + start, piece.errors);
            wanted += within;
        }
        ck_assert_uint_le(list.grams.count, 2 * wanted);
        am_pattern_free(pattern);
    }
    am_neighbours_release(&list);
}
END_TEST

/* Ambiguity codes of the pattern match anything here. */
static bool is_within_band(am_text pattern, const char *text, int k, int drift)
{
    int row[2 * 12 + 2] = {0};
    row[2 * drift + 1] = FAR;
    for (size_t i = 0; i < pattern.length; i++)
        for (int diagonal = 0, left = FAR; diagonal <= 2 * drift; diagonal++) {
            bool differs =
                pattern.letters[i] != 'N' && pattern.letters[i] != text[i + (size_t)diagonal];
            left = row[diagonal] =
                least(row[diagonal] + differs, least(row[diagonal + 1], left) + 1);
        }
    int best = FAR;
    for (int diagonal = 0; diagonal <= 2 * drift; diagonal++)
        best = least(best, row[diagonal]);
    return best <= k;
}

static void expect_bands_agree(const am_stored_pattern *stored, am_text pattern, am_text letters,
                               const am_stored_text *text, const am_kernels *kernels)
{
    const am_needle *needle = stored->needle;
    size_t lanes = 8 * (size_t)kernels->bytes, count = ONE_OF(1, 63, 64, lanes - 1, lanes),
           last = letters.length - pattern.length - 2 * (size_t)needle->drift, kept = 0;
    uint64_t starts[AM_MAX_LANES + AM_BAND_LOOKAHEAD] = {0}, wanted[AM_MAX_LANES];
    for (size_t i = 0; i < count; i++) {
        wanted[kept] = starts[i] =
            ONE_OF(0, last, random_below(last), random_below(last), random_below(last / 250) * 250);
        kept += is_within_band(pattern, letters.letters + starts[i], (int)needle->k,
                               (int)needle->drift);
    }
    am_band_checker checker = {0};
    am_band_batch batch = {starts, count, 0};
    am_band_checker_open(&checker, kernels, stored, 0);
    ck_assert(am_check_bands(&checker, text, &batch));
    EXPECT(batch.count == kept && batch.sure == kept &&
               memcmp(starts, wanted, kept * sizeof *starts) == 0,
           "isa %u keeps %zu bands and not %zu, for m = %zu and k = %u", kernels->isa, batch.count,
           kept, pattern.length, needle->k);
    am_band_checker_release(&checker);
}

START_TEST(bands_pass_where_the_table_says)
{
    seed_random(1400 + (uint64_t)_i);
    for (size_t round = 0; round < 12; round++, free_scratch()) {
        bool gaps = _i % 4 != 0;
        size_t k = ONE_OF(1, 2, 3, 7, 8, 12),
               length =
                   gaps ? ONE_OF(13, 23, 32 - 2 * k % 16, 33, 64, 100) : ONE_OF(13, 28, 29, 56);
        am_text plain = random_text("ACGT", length), letters = text_of("");
        for (size_t copy = 0; copy < 12; copy++) {
            am_text near = mutated(plain, ONE_OF(0, k, k + 1, k + 2), "ACGT", gaps);
            near = join(random_text("ACGT", gaps ? random_below(2 * k + 1) : 0), near);
            letters = join(letters, join(near, random_text("ACGT", 250 - near.length)));
        }
        search_case *task =
            simple_case(mutated(plain, ONE_OF(0, 2), "N", false), letters, (uint32_t)k);
        task->options.metric = !gaps;
        am_pattern *pattern = compile_case(task);
        am_index *index = index_of(task, NULL, (am_index_options){0});
        am_stored_pattern stored;
        am_bytes storage = {0};
        ck_assert(am_store_pattern(&stored, pattern->query.needles, &storage));
        for (uint32_t isa = AM_ISA_SCALAR; isa <= AM_ISA_NEON; isa++)
            if (has_isa(isa))
                expect_bands_agree(&stored, task->patterns[0], letters,
                                   &index->segments.items->text, am_kernels_for(isa));
        AM_FREE(storage);
        am_index_free(index);
        am_pattern_free(pattern);
    }
}
END_TEST

/* Exactly k errors, all of one kind or evenly spread: those are the ones that slip between probes.
 */
static am_text awkward_copy(am_text pattern, size_t k, bool gaps, size_t spacing)
{
    if (random_below(3) == 0)
        return mutated(pattern, k, random_below(3) ? "ACGT" : "ACGTNR-", gaps);
    size_t kind = gaps ? random_below(3) : 0, first = random_below(spacing);
    for (size_t i = k; i-- > 0;) {
        size_t at = (first + i * spacing + random_below(2)) % pattern.length,
               own = gaps && random_below(6) == 0 ? random_below(3) : kind, after = at + (own != 2);
        am_text letter = own == 1 ? text_of("") : random_text(random_below(5) ? "ACGT" : "N", 1);
        pattern = join(join(part_of(pattern, 0, at), letter),
                       part_of(pattern, after, pattern.length - after));
    }
    return pattern;
}

static search_case *awkward_case(size_t length, size_t k, size_t spacing)
{
    am_text plain = random_text(random_below(6) ? "ACGT" : "AAAT", length);
    search_case *task =
        simple_case(mutated(plain, ONE_OF(0, 0, 1, 3), "NRY", false), plain, (uint32_t)k);
    task->options.metric = random_below(4) == 0;
    task->options.exact_prefix = (uint32_t)ONE_OF(0, 0, 0, 0, 2, length / 2);
    task->options.exact_suffix = (uint32_t)ONE_OF(0, 0, 0, 0, 3, length / 2);
    task->report = AM_REPORT_ALL;
    for (task->record_count = 0; task->record_count < 24; task->record_count++) {
        am_text copy = awkward_copy(random_below(4) ? plain : task->patterns[0], k,
                                    task->options.metric == AM_METRIC_EDIT, spacing);
        copy = random_below(4) ? copy : reverse_complement(copy);
        task->records[task->record_count] = join(
            join(random_text(random_below(4) ? "ACGT" : "N", ONE_OF(0, random_below(20))), copy),
            random_text(random_below(4) ? "ACGT" : "N", ONE_OF(0, 0, random_below(20))));
    }
    return task;
}

/* A few records to each commit, so that many matches lie at the ends of segments. */
static am_index *index_in_segments(const search_case *task, am_index_options options)
{
    const char *path = temporary_path("index");
    options.size = sizeof options;
    const size_t commits[] = {0, 13, 20, 23, 24};
    for (size_t i = 1; i < LENGTH(commits); i++) {
        am_writer *writer;
        ck_assert(!(i == 1 ? am_writer_create : am_writer_open)(path, &options, &writer, NULL));
        add_records(writer, task, commits[i - 1], commits[i]);
        ck_assert(!am_writer_commit(writer, NULL, NULL));
        am_writer_free(writer);
    }
    return opened(path);
}

START_TEST(probes_with_errors_miss_nothing)
{
    seed_random(1500 + (uint64_t)_i);
    size_t served = 0, with_errors = 0;
    for (size_t round = 0; round < 40; round++, free_scratch()) {
        uint32_t q = (uint32_t)ONE_OF(4, 5, 6, 8, 9),
                 step = (uint32_t)ONE_OF(1, 1, 2, 3, q - 1, q, q, q + 2);
        size_t k = random_below(8), room = (k + 1) * (step < q ? q + step - 1 : step + 1) + q,
               length = k + 6 + random_below(room);
        search_case *task = awkward_case(length, k, ONE_OF(step + 1, q + 1, length / (k + 1) + 1));
        am_index_options shape = {.q = q, .step = step};
        am_index *index = round % 8 ? index_of(task, NULL, shape) : index_in_segments(task, shape);
        am_matcher_options options = {.strategy = "neighbours", .isa = (uint32_t)random_below(5)};
        options.isa *= has_isa(options.isa);
        rows found;
        if (search_index(index, task, options, &found, NULL)) {
            expect_rows_of_the_oracle(task, found, oracle_search(task),
                                      describe_case(task, options));
            served++;
            with_errors += length < (k + 1) * q;
        }
        am_index_free(index);
    }
    ck_assert(served >= 15 && with_errors >= 2);
}
END_TEST

/* So many copies that every way to slip between the probes is tried, at every phase of the samples.
 */
START_TEST(thousands_of_damaged_copies_are_all_found)
{
    enum { COPIES = 3000, ROOM = 96 };
    seed_random(2100 + (uint64_t)_i);
    size_t served = 0;
    for (size_t round = 0; round < 8; round++, free_scratch()) {
        uint32_t q = (uint32_t)ONE_OF(7, 8, 9), step = (uint32_t)ONE_OF(1, 2, 3, 4, q, q);
        size_t k = ONE_OF(1, 1, 2, 3, 3), length = (k / 2 + 1) * (step + 5) + random_below(8),
               used = 0;
        am_text pattern = random_text("ACGT", length);
        char *text = scratch((size_t)COPIES * ROOM);
        for (size_t i = 0; i < COPIES; i++) {
            am_text copy = join(random_text("ACGT", 4 + random_below(step + 1)),
                                mutated(pattern, k, "ACGT", true));
            memcpy(text + used, copy.letters, copy.length);
            used += copy.length;
        }
        search_case *task = simple_case(pattern, (am_text){text, used}, (uint32_t)k);
        task->options.strand = AM_STRAND_FORWARD;
        task->options.exact_prefix = (uint32_t)ONE_OF(0, random_below(length / 2));
        task->options.exact_suffix =
            (uint32_t)ONE_OF(0, random_below(length - task->options.exact_prefix));
        task->report = AM_REPORT_ALL;
        am_index *index = index_of(task, NULL, (am_index_options){.q = q, .step = step});
        am_matcher_options options = {.strategy = "neighbours"};
        rows scanned, found;
        run_case(task, (am_matcher_options){0}, &scanned, NULL);
        if (search_index(index, task, options, &found, NULL)) {
            expect_same_rows(found, scanned, describe_case(task, options));
            served++;
        }
        am_index_free(index);
    }
    ck_assert_uint_ge(served, 4);
}
END_TEST

/* A code in the text matches the same code in the pattern, and no sample of either is in the file.
 */
START_TEST(runs_of_ambiguity_codes_match_themselves)
{
    const char *const patterns[] = {"RRRRRRRR", "ACNNNNNNNNG", "YYYYKKKK", "NNNNNNNA"};
    search_case *task = simple_case(
        text_of(patterns[_i]), join(join(text_of("TTT"), text_of(patterns[_i])), text_of("TT")), 0);
    for (uint32_t step = 1; step <= 2; step++) {
        am_index *index = index_of(task, NULL, (am_index_options){.q = 3, .step = step});
        rows found, wanted = oracle_search(task);
        bool served =
            search_index(index, task, (am_matcher_options){.strategy = "neighbours"}, &found, NULL);
        ck_assert(wanted.count > 0 && (served || step == 2));
        if (served)
            expect_rows_of_the_oracle(task, found, wanted, patterns[_i]);
        am_index_free(index);
    }
    task->patterns[0] = task->records[0] = text_of("NNNNNN");
    am_index *index = index_of(task, NULL, (am_index_options){.q = 3, .step = 1});
    rows found;
    search_index(index, task, (am_matcher_options){0}, &found, NULL);
    ck_assert_uint_eq(found.count, 2);
    am_index_free(index);
}
END_TEST

/* Part of the pattern is in a repeat, so it gets a plan of its own. */
START_TEST(a_plan_avoids_a_repeat)
{
    seed_random(1600 + (uint64_t)_i);
    am_text pattern = random_text("ACGT", 100), unit = part_of(pattern, _i % 2 ? 0 : 40, 30);
    search_case *task =
        simple_case(pattern, repeated(join(unit, text_of("C")), 200000), (uint32_t)(1 + _i / 2));
    for (; task->record_count < 30; task->record_count++)
        task->records[task->record_count] = awkward_copy(pattern, task->options.k, true, 9);
    am_index *index = index_of(task, NULL, (am_index_options){.q = 8, .step = 8});
    rows scanned, found;
    am_stats stats;
    run_case(task, (am_matcher_options){0}, &scanned, NULL);
    search_index(index, task, (am_matcher_options){.strategy = "neighbours"}, &found, &stats);
    ck_assert_uint_ge(scanned.count, 29);
    expect_same_rows(found, scanned, "neighbours");
    ck_assert_uint_lt(stats.candidates, 1000);
    am_index_free(index);
}
END_TEST

void add_neighbours_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "neighbours");
    tcase_add_loop_test(tests, the_neighbours_are_the_grams_within_the_errors, 0, 6);
    tcase_add_loop_test(tests, bands_pass_where_the_table_says, 0, 8);
    tcase_add_loop_test(tests, probes_with_errors_miss_nothing, 0, seeds(24));
    tcase_add_loop_test(tests, thousands_of_damaged_copies_are_all_found, 0, seeds(16));
    tcase_add_loop_test(tests, runs_of_ambiguity_codes_match_themselves, 0, 4);
    tcase_add_loop_test(tests, a_plan_avoids_a_repeat, 0, 8);
}
