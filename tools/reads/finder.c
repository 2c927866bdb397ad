#include "reads/finder.h"

#include "support/messages.h"

void finder_open(finder *self, const pattern_reader *patterns, const pattern_groups *groups,
                 pattern_side side)
{
    *self = (finder){.pattern = NULL};
    for (size_t i = 0; i < patterns->count; i++)
        if (side == ALL_PATTERNS || groups->roles[i].is_second == (side == SECOND_PATTERNS)) {
            buffer_append(&self->sequences, &patterns->sequences[i], sizeof(am_text));
            buffer_append(&self->groups, &groups->roles[i].group, sizeof(uint32_t));
        }
    buffer_room(&self->sites, 0);
}

void finder_compile(finder *self, const pattern_reader *patterns, const am_pattern_options *rules,
                    const am_matcher_options *options)
{
    const am_text *own = ITEMS(self->sequences, am_text);
    size_t count = COUNT(self->sequences, am_text);
    am_error error;
    am_status status = am_pattern_new_set(own, count, rules, &self->pattern, &error);
    if (!status)
        status = am_matcher_new(self->pattern, options, &self->matcher, &error);
    if (status && error.item < count) {
        am_text wanted = own[error.item];
        for (error.item = 0; memcmp(&patterns->sequences[error.item], &wanted, sizeof wanted) != 0;)
            error.item++;
    }
    patterns_require(patterns, status, &error);
}

/* Sites come by their ends. */
static bool leads(const site *later, const site *earlier)
{
    return earlier->is_reverse && later->is_reverse;
}

static void add_site(finder *self, size_t first, const am_match *match)
{
    site added = {(size_t)match->start, (size_t)match->end,
                  ITEMS(self->groups, uint32_t)[match->pattern], match->distance,
                  match->strand == AM_STRAND_REVERSE};
    site *sites = ITEMS(self->sites, site) + first;
    const site *known = site_in((site_list){sites, COUNT(self->sites, site) - first}, added.group);
    if (!known)
        buffer_append(&self->sites, &added, sizeof added);
    else if (leads(&added, known))
        sites[known - sites] = added;
}

void finder_search(finder *self, const am_text *reads, size_t count)
{
    am_error error;
    const am_match *match;
    size_t *stops = (void *)buffer_room(&self->stops, count * sizeof *stops), read = 0, found;
    self->sites.size = 0;
    require(am_search_records(self->matcher, reads, count, &error), &error);
    while (require(am_next(self->matcher, &match, &found, &error), &error), found)
        for (; found--; match++) {
            while (read < match->record)
                stops[read++] = COUNT(self->sites, site);
            add_site(self, read ? stops[read - 1] : 0, match);
        }
    while (read < count)
        stops[read++] = COUNT(self->sites, site);
}

const site *site_in(site_list sites, uint32_t group)
{
    for (size_t i = 0; i < sites.count; i++)
        if (sites.items[i].group == group)
            return &sites.items[i];
    return NULL;
}

const site *leading_site(site_list sites)
{
    const site *leader = sites.count ? sites.items : NULL;
    for (size_t i = 1; i < sites.count; i++)
        if (leads(&sites.items[i], leader) && sites.items[i].end > leader->end)
            leader = &sites.items[i];
    return leader;
}

void finder_close(finder *self)
{
    am_matcher_free(self->matcher);
    am_pattern_free(self->pattern);
    buffer_free(&self->sequences);
    buffer_free(&self->groups);
    buffer_free(&self->sites);
    buffer_free(&self->stops);
}
