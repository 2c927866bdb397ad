/* Callers see the strategies by number, so new ones go at the end. Those for sets claim
 * needles from the last to the first, the more special before the more general. */
#include "strategy/algorithms.h"

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define SCAN(algorithm) [AM_FOR_SCAN] = &(algorithm)
#define INDEX(algorithm) [AM_FOR_INDEX] = &(algorithm)
#define WINDOWS(algorithm) [AM_FOR_WINDOWS] = &(algorithm)
/* NOLINTEND(bugprone-macro-parentheses) */

/* clang-format off */
static const am_strategy strategies[] = {
    {"dp", "plain dynamic programming with a cut-off (Sellers; Ukkonen)",
     {SCAN(am_dp)}},
    {"scan", "bit-parallel distances at every place, hundreds at a time (after Myers)",
     {SCAN(am_scan), WINDOWS(am_scan_for_windows)}},
    {"landau-vishkin", "k + 1 constant-time jumps on each diagonal (Landau and Vishkin)",
     {SCAN(am_landau_vishkin)}},
    {"pigeonhole", "one of k + 1 exact pieces, found on bit planes (Pevzner and Waterman, Algorithm 1)",
     {SCAN(am_pigeonhole), WINDOWS(am_pigeonhole_for_windows)}},
    {"composition", "enough l-tuples in common with the pattern (Pevzner and Waterman, Algorithm 2)",
     {SCAN(am_composition)}},
    {"double", "a contiguous and a gapped tuple on one diagonal (Pevzner and Waterman, Algorithm 3)",
     {SCAN(am_double), WINDOWS(am_double_for_windows)}},
    {"multiple", "two thirds of a word with one mismatch (Pevzner and Waterman, section 8)",
     {SCAN(am_multiple), WINDOWS(am_multiple_for_windows)}},
    {"exact", "exact matching from every m-th letter, for k = 0 (Chang and Lawler, 2.3)",
     {SCAN(am_exact)}},
    {"let", "k + 2 maximum jumps that span a match; linear expected time (Chang and Lawler, 3.1)",
     {SCAN(am_let), WINDOWS(am_let_for_windows)}},
    {"set", "k + 1 maximum jumps from each half-pattern region; sublinear (Chang and Lawler, 3.2)",
     {SCAN(am_set), WINDOWS(am_set_for_windows)}},
    {"fragments", "fragments with their share of k, verified by doubling (Chang and Lawler, 3.3)",
     {SCAN(am_fragments)}},
    {"leq", "exact q-samples in the right blocks of the pattern (Sutinen and Tarhio, 2.1)",
     {SCAN(am_leq)}},
    {"chang-marr", "summed distances of a region's q-grams to the pattern (Chang and Marr)",
     {SCAN(am_chang_marr)}},
    {"laq", "summed distances of q-samples to their blocks of the pattern (Sutinen and Tarhio, 3.2)",
     {SCAN(am_laq)}},
    {"piece-table", "one table of the pieces of all patterns, each with up to two errors",
     {SCAN(am_piece_tables)}},
    {"sleq", "for an index: exact q-samples in the right blocks (Sutinen and Tarhio, 2.4)",
     {INDEX(am_sleq)}},
    {"home-sets", "for an index: one of k + 1 exact blocks, verified outward (Shi and Widmayer)",
     {INDEX(am_home_sets)}},
    {"bit-vector", "for windows: the mismatches of every pair (Crochemore, Iliopoulos and Pissis)",
     {WINDOWS(am_bit_vector)}},
    {"set-sparse", "set with shorter regions that lie further apart (Chang and Lawler, 3.2, remark)",
     {SCAN(am_set_sparse)}},
    {"laq-regions", "a region's q-grams against each run of the pattern's blocks (Sutinen and Tarhio, Fig. 3)",
     {SCAN(am_laq_regions)}},
    {"multiple-wide", "two parts of a word with several mismatches (Pevzner and Waterman, Lemma 12)",
     {SCAN(am_multiple_wide), WINDOWS(am_multiple_wide_for_windows)}},
    {"neighbours", "for an index: q-grams of DNA with up to three errors each (after Myers; Navarro and others)",
     {INDEX(am_neighbourhoods)}},
    {"anchored-table", "for anchors and short slices: one table of all patterns' pieces, by their places",
     {SCAN(am_anchored_tables)}},
    {"gather", "for an exact end, such as a PAM: all patterns at the places where that matches",
     {SCAN(am_gather)}},
    {"deletions", "for anchored words: one table of their starts with k letters deleted (Mor and Fraenkel)",
     {SCAN(am_deletions)}},
};
/* clang-format on */

enum { STRATEGIES = sizeof strategies / sizeof *strategies };
_Static_assert((int)STRATEGIES <= AM_MAX_STRATEGIES, "there is room for all");

const am_strategy *am_strategy_at(size_t number)
{
    return number < STRATEGIES ? &strategies[number] : NULL;
}

const am_strategy *am_strategy_named(const char *name)
{
    size_t number = 0;
    while (number < STRATEGIES && strcmp(strategies[number].name, name) != 0)
        number++;
    return am_strategy_at(number);
}

const am_strategy *am_strategy_of(const am_algorithm *algorithm)
{
    for (const am_strategy *strategy = strategies;; strategy++) {
        AM_ASSERT(algorithm && strategy < strategies + STRATEGIES);
        for (size_t kind = 0; kind < AM_SEARCH_KINDS; kind++)
            if (strategy->algorithms[kind] == algorithm)
                return strategy;
    }
}
