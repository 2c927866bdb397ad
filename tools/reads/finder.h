/* Finds the sites of some groups' patterns in each read of a batch. */
#ifndef TOOLS_FINDER_H
#define TOOLS_FINDER_H

#include "patterns/groups.h"

typedef struct {
    size_t start, end;
    uint32_t group, distance;
    bool is_reverse;
} site;

typedef struct {
    const site *items;
    size_t count;
} site_list;

typedef enum { FIRST_PATTERNS, SECOND_PATTERNS, ALL_PATTERNS } pattern_side;

typedef struct {
    am_pattern *pattern;
    am_matcher *matcher;
    buffer sequences; /* am_text: the patterns that it has */
    buffer groups;    /* uint32_t: theirs */
    buffer sites;     /* of the last search */
    buffer stops;     /* size_t: by read, where its sites end */
} finder;

/* Takes the patterns of one side. */
void finder_open(finder *self, const pattern_reader *patterns, const pattern_groups *groups,
                 pattern_side side);

/* A fault is blamed on its pattern in `patterns`. */
void finder_compile(finder *self, const pattern_reader *patterns, const am_pattern_options *rules,
                    const am_matcher_options *options);

/* Keeps, of each group in each read, only the site at which the read would be cut. */
void finder_search(finder *self, const am_text *reads, size_t count);

static inline site_list sites_of(const finder *self, size_t read)
{
    const size_t *stops = ITEMS(self->stops, size_t);
    size_t first = read ? stops[read - 1] : 0;
    return (site_list){ITEMS(self->sites, site) + first, stops[read] - first};
}

/* The site of a group, or NULL. */
const site *site_in(site_list sites, uint32_t group);

/* The first site; or if that is on the reverse strand, the first as that strand reads. */
const site *leading_site(site_list sites);

void finder_close(finder *self);

#endif
