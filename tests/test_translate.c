/* Protein patterns in DNA. */
#include "indexes.h"
#include "suites.h"

#include <string.h>

static am_text coding_dna(const am_pattern_options *options, am_text peptide)
{
    size_t width = options->codon_length;
    char *bases = scratch(peptide.length * width);
    for (size_t i = 0, codon; i < peptide.length; i++) {
        do
            codon = random_below((size_t)1 << 2 * width);
        while (!oracle_matches(&(am_pattern_options){.alphabet = AM_ALPHABET_PROTEIN},
                               peptide.letters[i], options->codons[codon]));
        for (size_t place = 0; place < width; place++)
            bases[i * width + place] = "TCAG"[codon >> 2 * (width - 1 - place) & 3];
    }
    return (am_text){bases, peptide.length * width};
}

static search_case *translated_case(am_text peptide, const char *table, uint32_t width, uint32_t k)
{
    search_case *task = simple_case(peptide, text_of(""), k);
    task->options.codons = table;
    task->options.codon_length = width;
    return task;
}

static void plant_copies(search_case *task, size_t longest_gap)
{
    for (size_t copies = 1 + random_below(3); copies > 0; copies--) {
        am_text gene = mutated(coding_dna(&task->options, task->patterns[0]),
                               ONE_OF(task->options.k, random_below(task->options.k + 2)), "ACGT",
                               task->options.metric == AM_METRIC_EDIT);
        task->records[0] =
            join(join(task->records[0], random_text("ACGT", ONE_OF(0, 1, longest_gap))),
                 random_below(2) ? gene : reverse_complement(gene));
    }
}

START_TEST(every_strategy_gives_the_oracles_rows)
{
    seed_random(2400 + (uint64_t)_i);
    uint32_t width = _i % 4 ? 3 : 1 + (uint32_t)_i / 4 % 4;
    const char *table =
        _i % 4 ? STANDARD_CODE : join(text_of("DIE*"), random_text("DNEQILK*-", 256)).letters;
    am_text peptide = mutated(random_text(_i % 4 ? "ACDEFGHIKLLMNPQRRSSTVWY" : "DIE",
                                          ONE_OF(3, 10, 22, _i % 8 == 1 ? 140 : 30)),
                              ONE_OF(0, 2), "BZJX*", false);
    size_t k = ONE_OF(0, 1, 2, 3, 4, 7);
    search_case *task =
        translated_case(peptide, table, width, (uint32_t)(k < peptide.length ? k : 1));
    task->options.metric = random_below(4) == 0;
    task->options.text_ambiguity = random_below(3) == 0;
    task->report = (uint32_t)random_below(3);
    task->circular = random_below(6) == 0;
    plant_copies(task, _i % 6 == 0 && peptide.length < 50 ? 4000 : 40);
    task->records[0] = mutated(task->records[0], ONE_OF(0, 2),
                               task->options.text_ambiguity ? "NRYu" : "-acgu", false);
    expect_every_strategy_agrees(task);

    rows found;
    am_index *index = index_of(task, NULL, (am_index_options){.q = 2, .step = 1});
    search_index(index, task, (am_matcher_options){0}, &found, NULL);
    expect_rows_of_the_oracle(task, found, oracle_search(task), "index");
    am_index_free(index);
}
END_TEST

/* Inserted bases, within codons above all, are what the paper's own bound loses. */
START_TEST(the_jumps_lose_nothing_at_the_limit)
{
    seed_random(2500 + (uint64_t)_i);
    for (size_t round = 0; round < 250; round++, free_scratch()) {
        search_case *task = translated_case(random_text("CDEFHKMNQWY", ONE_OF(8, 14, 25)),
                                            STANDARD_CODE, 3, 1 + (uint32_t)random_below(6));
        task->report = AM_REPORT_ALL;
        task->options.strand = AM_STRAND_FORWARD;
        am_text gene =
            mutated(coding_dna(&task->options, task->patterns[0]), task->options.k, "ACGT", true);
        task->records[0] = join(join(random_text("ACGT", ONE_OF(0, 30)), gene),
                                random_text("ACGT", ONE_OF(0, 30)));
        rows found, wanted = oracle_search(task);
        run_case(task, (am_matcher_options){.strategy = "let"}, &found, NULL);
        EXPECT(wanted.count > 0, "the copy is no match");
        expect_rows_of_the_oracle(task, found, wanted, "let");
    }
}
END_TEST

START_TEST(the_jumps_filter)
{
    seed_random(2600);
    search_case *task =
        translated_case(random_text("ACDEFGHIKLMNPQRSTVWY", 40), STANDARD_CODE, 3, 3);
    task->records[0] = random_text("ACGT", 50000);
    rows found;
    am_stats stats;
    run_case(task, (am_matcher_options){.strategy = "let"}, &found, &stats);
    ck_assert_uint_lt(stats.verified, 1000);
}
END_TEST

static bool codes(uint32_t code, const char *peptide, const char *dna)
{
    search_case *task = simple_case(text_of(peptide), text_of(dna), 0);
    task->options.genetic_code = code;
    task->options.strand = AM_STRAND_FORWARD;
    rows found, by_jumps;
    run_case(task, (am_matcher_options){0}, &found, NULL);
    run_case(task, (am_matcher_options){.strategy = "let"}, &by_jumps, NULL);
    expect_same_rows(by_jumps, found, peptide);
    return found.count == 1;
}

START_TEST(the_genetic_codes)
{
    for (size_t codon = 0; codon < 64; codon++)
        ck_assert(codes(1, (char[]){STANDARD_CODE[codon], 0},
                        (char[]){"TCAG"[codon / 16], "TCAG"[codon / 4 % 4], "TCAG"[codon % 4], 0}));
    ck_assert(codes(2, "W*M", "TGAAGAATA") && !codes(1, "W*M", "TGAAGAATA"));
    ck_assert(codes(6, "QQ", "TAATAG") && codes(12, "S", "CTG") && codes(33, "YK", "TAAAGG"));
    ck_assert(codes(28, "QW", "TAATGA") && codes(28, "**", "TAATGA"));
    ck_assert(codes(1, "uO", "TGATAG") && !codes(1, "X", "TGA") &&
              codes(1, "XBZJ", "TGGGATCAACTA"));
    ck_assert(codes(1, "AKA", "GCNAARGCY") && !codes(1, "K", "AAN"));
    size_t known = 0;
    for (uint32_t code = 1; code < 100; code++) {
        am_pattern *pattern;
        known += am_pattern_new("MW", 2,
                                &(am_pattern_options){.size = sizeof(am_pattern_options),
                                                      .genetic_code = code},
                                &pattern, NULL) == AM_OK;
        am_pattern_free(pattern);
    }
    ck_assert_uint_eq(known, 27);
}
END_TEST

START_TEST(a_residue_without_a_codon_is_refused)
{
    am_pattern_options options = {.size = sizeof options, .codons = "MKLF", .codon_length = 1};
    am_pattern *pattern;
    am_error error;
    ck_assert_int_eq(am_pattern_new("MKW", 3, &options, &pattern, &error), AM_ERROR_PATTERN);
    ck_assert_ptr_nonnull(strstr(error.message, "'W' at position 3"));
    options.codon_length = 2;
    ck_assert_int_eq(am_pattern_new("MK", 2, &options, &pattern, NULL), AM_ERROR_ARGUMENT);
}
END_TEST

void add_translate_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "codons");
    tcase_add_loop_test(tests, every_strategy_gives_the_oracles_rows, 0, seeds(64));
    tcase_add_loop_test(tests, the_jumps_lose_nothing_at_the_limit, 0, 8);
    tcase_add_test(tests, the_jumps_filter);
    tcase_add_test(tests, the_genetic_codes);
    tcase_add_test(tests, a_residue_without_a_codon_is_refused);
}
