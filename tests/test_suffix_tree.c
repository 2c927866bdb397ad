/* Matching statistics and common ancestors against brute force. */
#include "cases.h"
#include "suites.h"

#include "suffix_tree/ancestors.h"

static size_t common_prefix(am_text a, size_t i, am_text b, size_t j)
{
    size_t length = 0;
    while (i + length < a.length && j + length < b.length &&
           a.letters[i + length] == b.letters[j + length])
        length++;
    return length;
}

/* The last kind is long and varied enough for the children to be hashed. */
static am_text random_string(int kind)
{
    char letters[256] = {0};
    for (size_t i = 0; i < (kind % 4 == 3 ? 255 : 1 + random_below(4)); i++)
        letters[i] = (char)(255 - i);
    if (kind % 4 == 3)
        return mutated(repeated(random_text(letters, 3000), 6000), 300, letters, true);
    am_text string = random_text(letters, ONE_OF(1, 2, 17, 300));
    return kind % 4 ? string : mutated(repeated(random_text(letters, 5), 200), 3, letters, true);
}

START_TEST(matching_statistics_are_the_longest_pieces)
{
    seed_random(20 + (uint64_t)_i);
    am_text string = random_string(_i);
    am_text text = join(mutated(part_of(string, 0, string.length % 500), 9, "\xFF\xFEz", true),
                        random_text("\xFF\xFE\xFD", 99));
    search_case *task = simple_case(text_of("other"), text, 0);
    task->patterns[task->pattern_count++] = string;
    task->options.alphabet = AM_ALPHABET_BYTES;
    am_pattern *pattern = compile_case(task);
    uint32_t *lengths = scratch(text.length * sizeof *lengths),
             *starts = scratch(text.length * sizeof *starts);
    ck_assert_int_eq(
        am_matching_statistics(pattern, 1, text.letters, text.length, lengths, starts, NULL),
        AM_OK);
    for (size_t at = 0; at < text.length; at++) {
        size_t longest = 0, first = 0;
        for (size_t start = 0; start < string.length; start++)
            if (common_prefix(text, at, string, start) > longest)
                longest = common_prefix(text, at, string, first = start);
        EXPECT(lengths[at] == longest && starts[at] == first,
               "at %zu: %u from %u, not %zu from %zu", at, lengths[at], starts[at], longest, first);
    }
    ck_assert_int_eq(am_matching_statistics(pattern, 2, "", 0, NULL, NULL, NULL),
                     AM_ERROR_ARGUMENT);
    ck_assert_int_eq(am_matching_statistics(pattern, 0, "o", 1, NULL, NULL, NULL),
                     AM_ERROR_ARGUMENT);
    am_pattern_free(pattern);
}
END_TEST

START_TEST(matching_statistics_fold_dna)
{
    am_pattern *pattern = compile_case(simple_case(text_of("GATTNCA"), text_of(""), 0));
    uint32_t lengths[8];
    ck_assert_int_eq(am_matching_statistics(pattern, 0, "auTAC-nc", 8, lengths, NULL, NULL), AM_OK);
    ck_assert_mem_eq(lengths, ((uint32_t[]){3, 2, 1, 1, 1, 0, 2, 1}), sizeof lengths);
    am_pattern_free(pattern);
}
END_TEST

START_TEST(common_ancestors_give_common_prefixes)
{
    seed_random(40 + (uint64_t)_i);
    am_text string = random_string(_i);
    am_tree tree;
    am_ancestors ancestors;
    ck_assert(am_tree_init(&tree, (const uint8_t *)string.letters, string.length, 256));
    ck_assert(am_ancestors_init(&ancestors, &tree));
    for (size_t round = 0; round < 20000; round++) {
        size_t suffix = random_below(string.length);
        uint32_t node = round % 2 ? (uint32_t)random_below(tree.inner_count)
                                  : am_tree_leaf(&tree, random_below(string.length));
        size_t wanted = common_prefix(string, suffix, string, tree.nodes[node].start);
        if (wanted > tree.nodes[node].depth || node == am_tree_leaf(&tree, suffix))
            wanted = tree.nodes[node].depth;
        EXPECT(am_common_depth(&ancestors, node, am_tree_leaf(&tree, suffix)) == wanted,
               "node %u and suffix %zu", node, suffix);
    }
    am_ancestors_release(&ancestors);
    am_tree_release(&tree);
}
END_TEST

void add_suffix_tree_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "brute force");
    tcase_add_loop_test(tests, matching_statistics_are_the_longest_pieces, 0, seeds(16));
    tcase_add_test(tests, matching_statistics_fold_dna);
    tcase_add_loop_test(tests, common_ancestors_give_common_prefixes, 0, seeds(16));
}
