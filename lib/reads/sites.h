/* Which of a read's sites count, and in what order. doc/demux.md and doc/trim.md state the rules
 * for users. */
#ifndef AM_READS_SITES_H
#define AM_READS_SITES_H

#include "base/numbers.h"

#include <stdbool.h>

typedef struct {
    size_t start, end;
    uint32_t pattern, distance;
    uint32_t letters; /* of the pattern that it covers */
    bool is_reverse, is_partial;
    bool runs_off;  /* the read's end is its only fault */
    bool is_beaten; /* by one that ties with it */
} am_site;

typedef struct {
    am_site *items;
    size_t count;
} am_site_list;

static inline int64_t am_site_score(const am_site *own)
{
    return (int64_t)own->letters - 2 * (int64_t)own->distance;
}

static inline bool am_sites_overlap(const am_site *one, const am_site *other)
{
    return one->start < other->end && other->start < one->end;
}

/* These take a read's sites in the order of their ends. Two of them leave those that count, with
 * the one to cut at first, and return their number. */

/* Of tied sites that overlap, the longer pattern wins, or else one that only runs off the read. */
void am_mark_beaten_sites(am_site_list tied);

/* Leaves one site for each pattern and strand. `slots` has two zeros for each pattern. */
size_t am_order_tied_sites(am_site_list tied, uint32_t *slots);

/* Leaves the site after which no adapter remains, and any of other patterns that equal it. */
size_t am_choose_first_adapter(am_site_list all);

#endif
