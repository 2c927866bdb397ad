#include "reads/verdicts.h"

#include "reads/group_walk.h"

static am_group_walk walk_of(const am_sorter *self, const am_site_table *tables, size_t fragment)
{
    return (am_group_walk){self->pools, self->sides,
                           .lists = {am_sites_of(&tables[0], fragment),
                                     am_sites_of(&tables[self->sides - 1], fragment)}};
}

static void take_group(am_finding *chosen, const am_sorter *self, const am_group_walk *walk)
{
    *chosen = (am_finding){AM_MATCHED,
                           self->members.labels.items[walk->group],
                           am_walked_distance(walk),
                           {true, walk->sites[1]},
                           walk->sites[1],
                           .sites = {*walk->sites[0]}};
    if (walk->sites[1])
        chosen->sites[1] = *walk->sites[1];
}

/* A few letters at a read's end match by chance, so a partial site has to be as long as the winner.
 */
static bool may_rival(const am_site *own, const am_site *winner)
{
    return !own || !own->is_partial || own->letters >= winner->letters;
}

static bool has_rival(const am_sorter *self, size_t fragment, const am_finding *chosen)
{
    for (am_group_walk walk = walk_of(self, self->rivals, fragment); am_group_walk_next(&walk);)
        if (self->members.labels.items[walk.group] != chosen->label &&
            am_walked_distance(&walk) < chosen->distance + self->options.margin &&
            may_rival(walk.sites[0], &chosen->sites[0]) &&
            may_rival(walk.sites[1], &chosen->sites[1]))
            return true;
    return false;
}

/* A sample is one whose barcodes are all among the nearest. Those with fewer beaten ones win. */
static void choose_sample(const am_sorter *self, size_t fragment, am_finding *chosen)
{
    *chosen = (am_finding){.result = AM_UNMATCHED};
    unsigned fewest = 3;
    for (am_group_walk walk = walk_of(self, self->found, fragment);
         !(fewest == 0 && chosen->result == AM_AMBIGUOUS) && am_group_walk_next(&walk);) {
        unsigned beaten = walk.sites[0]->is_beaten + (walk.sites[1] && walk.sites[1]->is_beaten);
        if (beaten < fewest)
            take_group(chosen, self, &walk);
        else if (beaten == fewest && self->members.labels.items[walk.group] != chosen->label)
            chosen->result = AM_AMBIGUOUS;
        fewest = (unsigned)am_min(fewest, beaten);
    }
    if (chosen->result == AM_MATCHED && self->options.margin > 1 &&
        has_rival(self, fragment, chosen))
        chosen->result = AM_AMBIGUOUS;
}

/* Each text is cut on its own, and the fragment counts for the first that is. */
static void choose_cuts(const am_sorter *self, size_t fragment, size_t searched, am_finding *chosen)
{
    if (self->options.one_group) {
        am_group_walk walk = walk_of(self, self->found, fragment);
        if (am_group_walk_next(&walk)) {
            take_group(chosen, self, &walk);
            chosen->distance = chosen->sites[0].distance;
            return;
        }
    }
    *chosen = (am_finding){.result = AM_UNMATCHED};
    for (size_t text = searched; text-- > 0;) {
        am_site_list sites = am_sites_of(&self->found[text], fragment);
        if (!(chosen->has_site[text] = sites.count > 0))
            continue;
        const am_pool *pool = &self->pools[text % self->sides];
        chosen->sites[text] = *sites.items;
        chosen->result = AM_MATCHED;
        chosen->label = self->members.labels
                            .items[pool->groups.items[pool->starts.items[sites.items->pattern]]];
        chosen->distance = sites.items->distance;
    }
    chosen->has_both = chosen->has_site[0] && chosen->has_site[1] && !self->options.one_group;
}

static int64_t total_score(const am_finding *own)
{
    return (own->has_site[0] ? am_site_score(&own->sites[0]) : 0) +
           (own->has_site[1] ? am_site_score(&own->sites[1]) : 0);
}

static void take_better_order(const am_sorter *self, am_finding *kept, const am_finding *swapped)
{
    if (kept->result == AM_UNMATCHED || swapped->result == AM_UNMATCHED) {
        *kept = swapped->result == AM_UNMATCHED ? *kept : *swapped;
    } else if (!am_seeks_samples(self)) {
        bool wins = swapped->has_both != kept->has_both ? swapped->has_both
                                                        : total_score(swapped) > total_score(kept);
        *kept = wins ? *swapped : *kept;
    } else {
        const am_finding nearer = swapped->distance < kept->distance ? *swapped : *kept,
                         other = swapped->distance < kept->distance ? *kept : *swapped;
        *kept = nearer;
        if (other.distance < nearer.distance + self->options.margin &&
            (other.result == AM_AMBIGUOUS || other.label != nearer.label))
            kept->result = AM_AMBIGUOUS;
    }
}

void am_judge_fragment(const am_sorter *self, size_t fragment, size_t searched, bool is_swapped,
                       am_finding *chosen)
{
    am_finding swapped, *own = is_swapped ? &swapped : chosen;
    if (am_seeks_samples(self))
        choose_sample(self, fragment, own);
    else
        choose_cuts(self, fragment, searched, own);
    own->is_swapped = is_swapped;
    if (is_swapped)
        take_better_order(self, chosen, &swapped);
}
