#include "reads/finder.h"

#include "support/messages.h"

#include <stdlib.h>

static bool may_break_ties(const finder *self)
{
    return self->goal == FIND_NEAREST && (!self->pool->has_one_length || self->rules.overhang);
}

void finder_open(finder *self, const pattern_pool *pool, finder_goal goal,
                 const am_pattern_options *rules, am_matcher_options options)
{
    static const uint32_t reports[] = {AM_REPORT_NEAREST_PATTERN, AM_REPORT_SITES, AM_REPORT_BEST};
    *self = (finder){pool, goal, *rules,
                     .slots = allocate(2 * (uint64_t)pool->count * sizeof *self->slots)};
    options.report = reports[goal];
    options.want |= may_break_ties(self) ? AM_WANT_START : 0;
    pool_compile(pool, rules, &options, &self->pattern, &self->matcher);
}

static site site_from(const finder *self, const am_match *match)
{
    uint32_t letters = (uint32_t)(match->pattern_end - match->pattern_start);
    bool is_partial =
        self->rules.overhang && letters < self->pool->sequences[match->pattern].length;
    return (site){(size_t)match->start,
                  (size_t)match->end,
                  match->pattern,
                  match->distance,
                  letters,
                  match->strand == AM_STRAND_REVERSE,
                  is_partial,
                  .runs_off = is_partial && match->distance == 0};
}

/* A whole site hides the partial one that it overlaps. With no errors allowed, that shows again. */
static void mark_sites_that_run_off(finder *self, am_text read, site_list tied)
{
    if (!self->exact_matcher) {
        am_pattern_options exact = self->rules;
        exact.k = 0;
        exact.error_rate = 0;
        exact.min_overlap = 1;
        pool_compile(self->pool, &exact,
                     &(am_matcher_options){sizeof(am_matcher_options), .want = AM_WANT_START},
                     &self->exact_pattern, &self->exact_matcher);
    }
    am_error error;
    const am_match *match;
    size_t count;
    require(am_search(self->exact_matcher, read.letters, read.length, &error), &error);
    while (require(am_next(self->exact_matcher, &match, &count, &error), &error), count)
        for (; count--; match++) {
            site part = site_from(self, match);
            for (site *own = tied.items; own < tied.items + tied.count; own++)
                own->runs_off |= own->pattern == part.pattern &&
                                 own->is_reverse == part.is_reverse && overlap(own, &part) &&
                                 part.letters + own->distance >= own->letters;
        }
}

static size_t keep_what_counts(finder *self, am_text read, site_list sites)
{
    if (sites.count < 2)
        return sites.count;
    if (self->goal == FIND_FIRST_ADAPTER)
        return choose_first_adapter(sites);
    if (may_break_ties(self) && self->rules.overhang && sites.items->distance &&
        !sites.items->is_partial)
        mark_sites_that_run_off(self, read, sites);
    if (may_break_ties(self))
        mark_beaten_sites(sites);
    return order_tied_sites(sites, self->slots);
}

/* Finishes the reads from `*read` up to `stop`. Only the first can have sites. */
static void finish_reads(finder *self, const am_text *reads, site_table *found, size_t *read,
                         size_t stop)
{
    size_t *stops = ITEMS(found->stops, size_t), first = *read ? stops[*read - 1] : 0;
    size_t end = first + keep_what_counts(self, reads[*read],
                                          (site_list){ITEMS(found->sites, site) + first,
                                                      COUNT(found->sites, site) - first});
    found->sites.size = end * sizeof(site);
    while (*read < stop)
        stops[(*read)++] = end;
}

void finder_search(finder *self, const am_text *reads, size_t count, site_table *found)
{
    am_error error;
    const am_match *match;
    size_t read = 0, matches;
    found->sites.size = 0;
    buffer_room(&found->sites, 0);
    buffer_room(&found->stops, count * sizeof(size_t));
    require(am_search_records(self->matcher, reads, count, &error), &error);
    while (require(am_next(self->matcher, &match, &matches, &error), &error), matches)
        for (; matches--; match++) {
            if (read < match->record)
                finish_reads(self, reads, found, &read, (size_t)match->record);
            *(site *)(void *)buffer_room(&found->sites, sizeof(site)) = site_from(self, match);
            found->sites.size += sizeof(site);
        }
    if (read < count)
        finish_reads(self, reads, found, &read, count);
}

void finder_close(finder *self)
{
    am_matcher_free(self->matcher);
    am_matcher_free(self->exact_matcher);
    am_pattern_free(self->pattern);
    am_pattern_free(self->exact_pattern);
    free(self->slots);
}

void site_table_free(site_table *self)
{
    buffer_free(&self->sites);
    buffer_free(&self->stops);
}
