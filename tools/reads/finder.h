/* Finds the sites of a pool's patterns in each read of a batch, and keeps those that count. */
#ifndef TOOLS_FINDER_H
#define TOOLS_FINDER_H

#include "reads/pool.h"
#include "reads/sites.h"

typedef enum {
    FIND_NEAREST,       /* the nearest sites, in order: see order_tied_sites() */
    FIND_FIRST_ADAPTER, /* see choose_first_adapter() */
    FIND_EACH_PATTERN   /* each pattern's nearest site */
} finder_goal;

typedef struct {
    const pattern_pool *pool;
    finder_goal goal;
    am_pattern_options rules;
    am_pattern *pattern, *exact_pattern;
    am_matcher *matcher, *exact_matcher; /* the second tells which sites only run off the read */
    uint32_t *slots;
} finder;

typedef struct {
    buffer sites;
    buffer stops; /* size_t: by read, where its sites end */
} site_table;

/* The options' report is the goal's. Sites have starts if the options want them. */
void finder_open(finder *self, const pattern_pool *pool, finder_goal goal,
                 const am_pattern_options *rules, am_matcher_options options);

void finder_search(finder *self, const am_text *reads, size_t count, site_table *found);

static inline site_list sites_of(const site_table *self, size_t read)
{
    const size_t *stops = ITEMS(self->stops, size_t);
    size_t first = read ? stops[read - 1] : 0;
    return (site_list){ITEMS(self->sites, site) + first, stops[read] - first};
}

/* Both may be all zero. */
void finder_close(finder *self);
void site_table_free(site_table *self);

#endif
