/* The suffix tree of a string, with suffix links, in linear time and space (McCreight 1976). */
#ifndef AM_SUFFIX_TREE_TREE_H
#define AM_SUFFIX_TREE_TREE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Node 0 is the root and also stands for "no child". Inner nodes come first, then the leaves. */
enum { AM_ROOT = 0 };

typedef struct {
    uint32_t start; /* the first occurrence of the node's word */
    uint32_t depth; /* its length; a leaf's includes the terminator */
    uint32_t parent;
    uint32_t link; /* the node of the word without its first letter */
} am_node;

typedef struct {
    const uint8_t *string; /* borrowed */
    uint32_t length;
    uint32_t terminator; /* one more than the greatest letter */
    uint32_t inner_count, first_leaf;
    am_node *nodes;
    /* Children: a row for each inner node if that is small, and otherwise a hash table. */
    uint32_t *children;
    unsigned hash_shift; /* 0 for rows */
} am_tree;

/* The string's letters are below `letters`, and so must a text's be. It is shorter than 2^31.
 * False: out of memory; the tree has to be released either way. */
bool am_tree_init(am_tree *tree, const uint8_t *string, size_t length, size_t letters);
void am_tree_release(am_tree *tree);

static inline uint32_t am_tree_letter(const am_tree *tree, size_t at)
{
    return at < tree->length ? tree->string[at] : tree->terminator;
}

static inline uint32_t am_tree_leaf(const am_tree *tree, size_t suffix)
{
    return tree->first_leaf + (uint32_t)suffix;
}

uint32_t *am_tree_hashed_child(const am_tree *tree, uint32_t node, uint32_t letter);

/* Where an inner node's child for a letter is kept. */
static inline uint32_t *am_tree_child(const am_tree *tree, uint32_t node, uint32_t letter)
{
    return tree->hash_shift ? am_tree_hashed_child(tree, node, letter)
                            : &tree->children[(size_t)node * (tree->terminator + 1) + letter];
}

#endif
