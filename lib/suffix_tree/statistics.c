#include "suffix_tree/statistics.h"

void am_walk_shift(am_walk *walk)
{
    const am_node *nodes = walk->tree->nodes;
    walk->at++;
    walk->length -= walk->length > 0;
    walk->floor = walk->ceiling = nodes[walk->floor].link;
    /* The word is known to be there, so only the first letter of each edge is looked at. */
    while (nodes[walk->ceiling].depth < walk->length) {
        uint32_t letter = walk->rank[walk->text[walk->at + nodes[walk->floor].depth]];
        walk->ceiling = *am_tree_child(walk->tree, walk->floor, letter);
        if (nodes[walk->ceiling].depth <= walk->length)
            walk->floor = walk->ceiling;
    }
}
