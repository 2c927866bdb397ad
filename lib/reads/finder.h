/* Finds the sites of a pool's patterns in each read of a batch, and keeps those that count. */
#ifndef AM_READS_FINDER_H
#define AM_READS_FINDER_H

#include "reads/pool.h"
#include "reads/sites.h"

typedef enum {
    AM_FIND_NEAREST,       /* the nearest sites, in order: see am_order_tied_sites() */
    AM_FIND_FIRST_ADAPTER, /* see am_choose_first_adapter() */
    AM_FIND_EACH_PATTERN   /* each pattern's nearest site */
} am_finder_goal;

typedef struct {
    const am_pool *pool;
    am_finder_goal goal;
    am_pattern_options rules; /* with no errors allowed */
    am_pattern *pattern, *exact_pattern;
    am_matcher *matcher, *exact_matcher; /* the second tells which sites only run off the read */
    am_uint32s slots;
} am_finder;

typedef struct {
    AM_ARRAY(am_site) sites;
    AM_ARRAY(size_t) stops; /* by read: where its sites end */
} am_site_table;

/* The options' report is the goal's. Sites have starts if the options want them. `distances`, by
 * sequence, takes the place of the rules' own k unless it is NULL. */
am_status am_finder_open(am_finder *self, const am_pool *pool, am_finder_goal goal,
                         const am_pattern_options *rules, const uint32_t *distances,
                         am_matcher_options options, am_error *error);

am_status am_finder_search(am_finder *self, const am_text *reads, size_t count,
                           am_site_table *found, am_error *error);

static inline am_site_list am_sites_of(const am_site_table *self, size_t read)
{
    size_t first = read ? self->stops.items[read - 1] : 0;
    return (am_site_list){self->sites.items + first, self->stops.items[read] - first};
}

/* Both may be all zero. */
void am_finder_close(am_finder *self);
void am_site_table_release(am_site_table *self);

#endif
