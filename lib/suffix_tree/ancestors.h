/* Lowest common ancestors in constant time and linear space (Schieber and Vishkin 1988). */
#ifndef AM_SUFFIX_TREE_ANCESTORS_H
#define AM_SUFFIX_TREE_ANCESTORS_H

#include "suffix_tree/tree.h"

typedef struct {
    uint32_t label;   /* the preorder number below the node that has the most trailing zeros */
    uint32_t heights; /* the lowest set bit of each ancestor's label */
} am_ancestry;

typedef struct {
    const am_tree *tree;
    am_ancestry *of; /* by node */
    uint32_t *above; /* by label: the parent of the highest node that has it */
} am_ancestors;

/* False: out of memory; they have to be released either way. */
bool am_ancestors_init(am_ancestors *ancestors, const am_tree *tree);
void am_ancestors_release(am_ancestors *ancestors);

/* The length of the longest common prefix of two nodes' words. */
uint32_t am_common_depth(const am_ancestors *ancestors, uint32_t first, uint32_t second);

#endif
