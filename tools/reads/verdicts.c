#include "reads/verdicts.h"

#include "reads/group_walk.h"
#include "support/messages.h"
#include "support/statistics.h"

#include <stdlib.h>

/* A rival may be beyond k, by less than the margin. */
static void open_rival_finder(read_judge *self, size_t side)
{
    const pattern_pool *pool = &self->pools[side];
    am_pattern_options wider = *self->options.rules;
    uint32_t *distances = allocate((uint64_t)pool->count * sizeof *distances);
    for (size_t i = 0; i < pool->count; i++) {
        size_t length = pool->sequences[i].length;
        distances[i] = (uint32_t)greatest_distance(&wider, length) + self->options.margin - 1;
        if (distances[i] >= length)
            fail(EXIT_USAGE,
                 "--margin %u would count a barcode of %zu letters that is %u away, as any is; "
                 "lower it or -k",
                 self->options.margin, length, distances[i]);
    }
    wider.distances = distances;
    wider.k = 0;
    wider.error_rate = 0;
    am_matcher_options search = *self->options.search;
    search.want = 0;
    finder_open(&self->rival_finders[side], pool, FIND_EACH_PATTERN, &wider, search);
    free(distances);
}

void judge_open(read_judge *self, const pattern_reader *patterns, const pattern_groups *groups,
                judge_options options)
{
    *self = (read_judge){options, groups, 1 + options.dual, .stats.strategy = "none"};
    for (size_t side = 0; side < self->sides; side++) {
        pool_open(&self->pools[side], patterns, groups,
                  options.dual ? (pattern_side)side : ALL_PATTERNS);
        finder_open(&self->finders[side], &self->pools[side],
                    options.cuts_after ? FIND_FIRST_ADAPTER : FIND_NEAREST, options.rules,
                    *options.search);
        if (options.margin > 1)
            open_rival_finder(self, side);
    }
}

static group_walk walk_of(const read_judge *self, const site_table *tables, size_t fragment)
{
    return (group_walk){
        self->pools, self->sides,
        .lists = {sites_of(&tables[0], fragment), sites_of(&tables[self->sides - 1], fragment)}};
}

static void take_group(verdict *chosen, const read_judge *self, const group_walk *walk)
{
    *chosen = (verdict){MATCHED,
                        self->groups->labels[walk->group],
                        walked_distance(walk),
                        {true, walk->sites[1]},
                        walk->sites[1],
                        .sites = {*walk->sites[0]}};
    if (walk->sites[1])
        chosen->sites[1] = *walk->sites[1];
}

/* A few letters at a read's end match by chance, so a partial site has to be as long as the winner.
 */
static bool may_rival(const site *own, const site *winner)
{
    return !own || !own->is_partial || own->letters >= winner->letters;
}

static bool has_rival(const read_judge *self, size_t fragment, const verdict *chosen)
{
    for (group_walk walk = walk_of(self, self->rivals, fragment); group_walk_next(&walk);)
        if (self->groups->labels[walk.group] != chosen->label &&
            walked_distance(&walk) < chosen->distance + self->options.margin &&
            may_rival(walk.sites[0], &chosen->sites[0]) &&
            may_rival(walk.sites[1], &chosen->sites[1]))
            return true;
    return false;
}

/* A sample is one whose barcodes are all among the nearest. Those with fewer beaten ones win. */
static void choose_sample(const read_judge *self, size_t fragment, verdict *chosen)
{
    *chosen = (verdict){.result = UNMATCHED};
    unsigned fewest = 3;
    for (group_walk walk = walk_of(self, self->found, fragment);
         !(fewest == 0 && chosen->result == AMBIGUOUS) && group_walk_next(&walk);) {
        unsigned beaten = walk.sites[0]->is_beaten + (walk.sites[1] && walk.sites[1]->is_beaten);
        if (beaten < fewest)
            take_group(chosen, self, &walk);
        else if (beaten == fewest && self->groups->labels[walk.group] != chosen->label)
            chosen->result = AMBIGUOUS;
        fewest = (unsigned)least(fewest, beaten);
    }
    if (chosen->result == MATCHED && self->options.margin > 1 && has_rival(self, fragment, chosen))
        chosen->result = AMBIGUOUS;
}

/* Each text is cut on its own, and the fragment counts for the first that is. */
static void choose_cuts(const read_judge *self, size_t fragment, size_t searched, verdict *chosen)
{
    if (self->options.needs_group) {
        group_walk walk = walk_of(self, self->found, fragment);
        if (group_walk_next(&walk)) {
            take_group(chosen, self, &walk);
            chosen->distance = chosen->sites[0].distance;
            return;
        }
    }
    *chosen = (verdict){.result = UNMATCHED};
    for (size_t text = searched; text-- > 0;) {
        site_list sites = sites_of(&self->found[text], fragment);
        if (!(chosen->has_site[text] = sites.count > 0))
            continue;
        const pattern_pool *pool = &self->pools[text % self->sides];
        chosen->sites[text] = *sites.items;
        chosen->result = MATCHED;
        chosen->label = self->groups->labels[pool->groups[pool->starts[sites.items->pattern]]];
        chosen->distance = sites.items->distance;
    }
    chosen->has_both = chosen->has_site[0] && chosen->has_site[1] && !self->options.needs_group;
}

static verdict *judge_in_order(read_judge *self, const am_text *const texts[2], size_t count,
                               size_t searched, bool is_swapped)
{
    for (size_t text = 0; text < searched && text < 2; text++) {
        size_t side = text % self->sides;
        finder_search(&self->finders[side], texts[text != is_swapped], count, &self->found[text]);
        add_stats(&self->stats, self->finders[side].matcher);
        if (self->options.margin > 1)
            finder_search(&self->rival_finders[side], texts[text != is_swapped], count,
                          &self->rivals[text]);
        for (size_t i = 0; i < count; i++)
            self->sides_matched[text] += sites_of(&self->found[text], i).count > 0;
    }
    verdict *verdicts = (void *)buffer_room(&self->verdicts[is_swapped], count * sizeof *verdicts);
    for (size_t i = 0; i < count; i++) {
        if (self->options.sorts)
            choose_sample(self, i, &verdicts[i]);
        else
            choose_cuts(self, i, searched, &verdicts[i]);
        verdicts[i].is_swapped = is_swapped;
    }
    return verdicts;
}

static int64_t total_score(const verdict *own)
{
    return (own->has_site[0] ? score_of(&own->sites[0]) : 0) +
           (own->has_site[1] ? score_of(&own->sites[1]) : 0);
}

static void take_better_order(const read_judge *self, verdict *kept, const verdict *swapped)
{
    if (kept->result == UNMATCHED || swapped->result == UNMATCHED) {
        *kept = swapped->result == UNMATCHED ? *kept : *swapped;
    } else if (!self->options.sorts) {
        bool wins = swapped->has_both != kept->has_both ? swapped->has_both
                                                        : total_score(swapped) > total_score(kept);
        *kept = wins ? *swapped : *kept;
    } else {
        const verdict nearer = swapped->distance < kept->distance ? *swapped : *kept,
                      other = swapped->distance < kept->distance ? *kept : *swapped;
        *kept = nearer;
        if (other.distance < nearer.distance + self->options.margin &&
            (other.result == AMBIGUOUS || other.label != nearer.label))
            kept->result = AMBIGUOUS;
    }
}

const verdict *judge_fragments(read_judge *self, const am_text *const texts[2], size_t count,
                               size_t searched, bool may_swap)
{
    verdict *verdicts = judge_in_order(self, texts, count, searched, false);
    const verdict *swapped = may_swap ? judge_in_order(self, texts, count, searched, true) : NULL;
    for (size_t i = 0; swapped && i < count; i++)
        take_better_order(self, &verdicts[i], &swapped[i]);
    return verdicts;
}

void judge_close(read_judge *self)
{
    for (size_t i = 0; i < 2; i++) {
        finder_close(&self->finders[i]);
        finder_close(&self->rival_finders[i]);
        site_table_free(&self->found[i]);
        site_table_free(&self->rivals[i]);
        buffer_free(&self->verdicts[i]);
        pool_close(&self->pools[i]);
    }
}
