/* Goes through the groups that have a site on each side, in the order of the sites. */
#ifndef AM_READS_GROUP_WALK_H
#define AM_READS_GROUP_WALK_H

#include "reads/pool.h"
#include "reads/sites.h"

/* Set the first three, and leave the rest zero. */
typedef struct {
    const am_pool *pools;
    size_t sides; /* 1 or 2 */
    am_site_list lists[2];

    /* What am_group_walk_next() has found. */
    uint32_t group;
    const am_site *sites[2]; /* the second is NULL with one side */

    size_t combinations; /* of sites, that have been begun */
    const uint32_t *next[2], *stop[2];
} am_group_walk;

bool am_group_walk_next(am_group_walk *self);

static inline uint32_t am_walked_distance(const am_group_walk *self)
{
    return self->sites[0]->distance + (self->sites[1] ? self->sites[1]->distance : 0);
}

#endif
