#include "reads/finder.h"

#include "base/error.h"

static bool may_break_ties(const am_finder *self)
{
    return self->goal == AM_FIND_NEAREST && (!self->pool->has_one_length || self->rules.overhang);
}

am_status am_finder_open(am_finder *self, const am_pool *pool, am_finder_goal goal,
                         const am_pattern_options *rules, const uint32_t *distances,
                         am_matcher_options options, am_error *error)
{
    static const uint32_t reports[] = {AM_REPORT_NEAREST_PATTERN, AM_REPORT_SITES, AM_REPORT_BEST};
    *self = (am_finder){pool, goal, .rules = *rules};
    self->rules.k = 0;
    self->rules.error_rate = 0;
    self->rules.distances = NULL;
    am_pattern_options given = distances ? self->rules : *rules;
    given.distances = distances;
    options.report = reports[goal];
    options.want |= may_break_ties(self) ? AM_WANT_START : 0;
    return AM_RENEW_ZEROED(self->slots, 2 * pool->sequences.count)
               ? am_pool_compile(pool, &given, &options, &self->pattern, &self->matcher, error)
               : am_out_of_memory(error);
}

static am_site site_from(const am_finder *self, const am_match *match)
{
    uint32_t letters = (uint32_t)(match->pattern_end - match->pattern_start);
    bool is_partial =
        self->rules.overhang && letters < self->pool->sequences.items[match->pattern].length;
    return (am_site){(size_t)match->start,
                     (size_t)match->end,
                     match->pattern,
                     match->distance,
                     letters,
                     match->strand == AM_STRAND_REVERSE,
                     is_partial,
                     .runs_off = is_partial && match->distance == 0};
}

/* A whole site hides the partial one that it overlaps. With no errors allowed, that shows again. */
static am_status mark_sites_that_run_off(am_finder *self, am_text read, am_site_list tied,
                                         am_error *error)
{
    am_status status = AM_OK;
    if (!self->exact_matcher) {
        am_pattern_options exact = self->rules;
        exact.min_overlap = 1;
        am_pattern_free(self->exact_pattern);
        status = am_pool_compile(
            self->pool, &exact,
            &(am_matcher_options){sizeof(am_matcher_options), .want = AM_WANT_START},
            &self->exact_pattern, &self->exact_matcher, error);
    }
    const am_match *match;
    size_t count;
    status = status ? status : am_search(self->exact_matcher, read.letters, read.length, error);
    while (!status && !(status = am_next(self->exact_matcher, &match, &count, error)) && count)
        for (; count--; match++) {
            am_site part = site_from(self, match);
            for (am_site *own = tied.items; own < tied.items + tied.count; own++)
                own->runs_off |=
                    own->pattern == part.pattern && own->is_reverse == part.is_reverse &&
                    am_sites_overlap(own, &part) && part.letters + own->distance >= own->letters;
        }
    return status;
}

static am_status keep_what_counts(am_finder *self, am_text read, am_site_list *sites,
                                  am_error *error)
{
    if (self->goal == AM_FIND_FIRST_ADAPTER) {
        sites->count = am_choose_first_adapter(*sites);
        return AM_OK;
    }
    am_status status = AM_OK;
    if (may_break_ties(self) && self->rules.overhang && sites->items->distance &&
        !sites->items->is_partial)
        status = mark_sites_that_run_off(self, read, *sites, error);
    if (may_break_ties(self))
        am_mark_beaten_sites(*sites);
    sites->count = am_order_tied_sites(*sites, self->slots.items);
    return status;
}

/* Finishes the reads up to `stop`. Only the first of them can have sites. */
static am_status finish_reads(am_finder *self, const am_text *reads, am_site_table *found,
                              size_t stop, am_error *error)
{
    size_t read = found->stops.count, first = read ? AM_LAST(found->stops) : 0;
    am_site_list own = {found->sites.items + first, found->sites.count - first};
    am_status status = own.count > 1 ? keep_what_counts(self, reads[read], &own, error) : AM_OK;
    found->sites.count = first + own.count;
    for (found->stops.count = stop; read < stop; read++)
        found->stops.items[read] = found->sites.count;
    return status;
}

am_status am_finder_search(am_finder *self, const am_text *reads, size_t count,
                           am_site_table *found, am_error *error)
{
    const am_match *match;
    size_t matches;
    found->sites.count = found->stops.count = 0;
    if (!AM_RESERVE(found->sites, 1) || !AM_RESERVE(found->stops, count))
        return am_out_of_memory(error);
    am_status status = am_search_records(self->matcher, reads, count, error);
    while (!status && !(status = am_next(self->matcher, &match, &matches, error)) && matches)
        for (; matches-- && !status; match++) {
            if (found->stops.count < match->record)
                status = finish_reads(self, reads, found, match->record, error);
            if (!status && !AM_APPEND(found->sites, site_from(self, match)))
                status = am_out_of_memory(error);
        }
    if (status)
        am_stop(self->matcher);
    return status ? status : finish_reads(self, reads, found, count, error);
}

void am_finder_close(am_finder *self)
{
    am_matcher_free(self->matcher);
    am_matcher_free(self->exact_matcher);
    am_pattern_free(self->pattern);
    am_pattern_free(self->exact_pattern);
    AM_FREE(self->slots);
}

void am_site_table_release(am_site_table *self)
{
    AM_FREE_ALL(&self->sites, &self->stops);
}
