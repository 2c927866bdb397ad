/* Goes through the groups that have a site on each side, in the order of the sites. */
#ifndef TOOLS_GROUP_WALK_H
#define TOOLS_GROUP_WALK_H

#include "reads/pool.h"
#include "reads/sites.h"

/* Set the first three, and leave the rest zero. */
typedef struct {
    const pattern_pool *pools;
    size_t sides; /* 1 or 2 */
    site_list lists[2];

    /* What group_walk_next() has found. */
    uint32_t group;
    const site *sites[2]; /* the second is NULL with one side */

    size_t combinations; /* of sites, that have been begun */
    const uint32_t *next[2], *stop[2];
} group_walk;

bool group_walk_next(group_walk *self);

static inline uint32_t walked_distance(const group_walk *self)
{
    return self->sites[0]->distance + (self->sites[1] ? self->sites[1]->distance : 0);
}

#endif
