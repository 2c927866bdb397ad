/* Matching statistics of a text against a suffix tree, in one pass (Chang and Lawler 1994, 2.2). */
#ifndef AM_SUFFIX_TREE_STATISTICS_H
#define AM_SUFFIX_TREE_STATISTICS_H

#include "suffix_tree/tree.h"

/* The longest word of the tree that starts at `at` in the text and stops by `stop`. */
typedef struct {
    const am_tree *tree;
    const uint8_t *text;
    const uint8_t *rank; /* the tree's letter for each byte */
    size_t at, stop;
    uint32_t length;
    uint32_t floor, ceiling; /* the nodes at or above, and at or below, the word's end */
} am_walk;

static inline am_walk am_walk_from(const am_tree *tree, const uint8_t *rank, const uint8_t *text,
                                   size_t at, size_t stop)
{
    return (am_walk){tree, text, rank, at, stop, 0, AM_ROOT, AM_ROOT};
}

/* Makes the word one letter longer, if the tree and the text allow. */
static inline bool am_walk_step(am_walk *walk)
{
    const am_tree *tree = walk->tree;
    if (walk->at + walk->length >= walk->stop)
        return false;
    uint32_t letter = walk->rank[walk->text[walk->at + walk->length]];
    if (walk->ceiling == walk->floor) {
        uint32_t child = *am_tree_child(tree, walk->floor, letter);
        if (child == AM_ROOT)
            return false;
        walk->ceiling = child;
    } else if (am_tree_letter(tree, tree->nodes[walk->ceiling].start + walk->length) != letter) {
        return false;
    }
    if (++walk->length == tree->nodes[walk->ceiling].depth)
        walk->floor = walk->ceiling;
    return true;
}

static inline uint32_t am_walk_extend(am_walk *walk)
{
    while (am_walk_step(walk))
        continue;
    return walk->length;
}

/* Drops the word's first letter, by a suffix link. Extend it again for the next statistic. */
void am_walk_shift(am_walk *walk);

/* Where the maximum jump from `at` lands: past the longest word and one letter more. */
static inline size_t am_jump(const am_tree *tree, const uint8_t *rank, const uint8_t *text,
                             size_t at, size_t stop)
{
    am_walk walk = am_walk_from(tree, rank, text, at, stop);
    return at + am_walk_extend(&walk) + 1;
}

#endif
