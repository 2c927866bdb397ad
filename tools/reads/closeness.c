/* The barcodes are sought in each other, from end to end. */
#include "reads/closeness.h"

#include "support/messages.h"
#include "support/text.h"

#include <stdlib.h>

enum { AT_ONCE = 64 };

static void open_side(finder *side, const pattern_reader *patterns, const pattern_groups *groups,
                      const am_pattern_options *rules, pattern_side which)
{
    finder_open(side, patterns, groups, which);
    size_t count = COUNT(side->sequences, am_text);
    uint32_t *distances = allocate((uint64_t)count * sizeof *distances);
    for (size_t i = 0; i < count; i++) {
        size_t length = ITEMS(side->sequences, am_text)[i].length;
        distances[i] = (uint32_t)least(2 * greatest_distance(rules, length), length - 1);
    }
    am_pattern_options doubled = {.size = sizeof doubled,
                                  .metric = rules->metric,
                                  .alphabet = rules->alphabet,
                                  .strand = rules->strand == AM_STRAND_BOTH && !rules->anchor
                                                ? AM_STRAND_BOTH
                                                : AM_STRAND_FORWARD,
                                  .ignore_case = rules->ignore_case,
                                  .distances = distances,
                                  .anchor = AM_AT_BOTH};
    finder_compile(side, patterns, &doubled,
                   &(am_matcher_options){.size = sizeof(am_matcher_options)});
    free(distances);
}

/* Whether some second barcode of one group is close to one of the other. */
static bool are_seconds_close(finder *second, const uint32_t *places, uint32_t group,
                              uint32_t other)
{
    finder_search(second, ITEMS(second->sequences, am_text) + places[group], 1);
    return site_in(sites_of(second, 0), other) != NULL;
}

/* `places` is NULL, or has for each group one of its second barcodes. */
static bool warn_of_some(finder sides[2], const pattern_groups *groups, const uint32_t *places,
                         size_t first)
{
    size_t count = least(AT_ONCE, COUNT(sides->sequences, am_text) - first);
    finder_search(sides, ITEMS(sides->sequences, am_text) + first, count);
    for (size_t i = 0; i < count; i++) {
        uint32_t own = ITEMS(sides->groups, uint32_t)[first + i];
        site_list near = sites_of(sides, i);
        for (const site *other = near.items; other < near.items + near.count; other++) {
            if (groups->labels[other->group] == groups->labels[own] ||
                (places && !are_seconds_close(&sides[1], places, own, other->group)))
                continue;
            warn("the barcodes of '%.*s' and '%.*s' are only %u apart, so a read may lie between "
                 "them and be ambiguous, or go to the wrong one; a lower -k avoids that",
                 SHOWN(records_name(&groups->names, groups->labels[own])),
                 SHOWN(records_name(&groups->names, groups->labels[other->group])),
                 other->distance);
            return true;
        }
    }
    return false;
}

void warn_of_close_barcodes(const pattern_reader *patterns, const pattern_groups *groups,
                            const am_pattern_options *rules, bool dual)
{
    finder sides[2] = {{.pattern = NULL}};
    uint32_t *places = dual ? allocate((uint64_t)groups->count * sizeof *places) : NULL;
    open_side(&sides[0], patterns, groups, rules, FIRST_PATTERNS);
    if (dual)
        open_side(&sides[1], patterns, groups, rules, SECOND_PATTERNS);
    for (uint32_t i = 0; dual && i < COUNT(sides[1].groups, uint32_t); i++)
        places[ITEMS(sides[1].groups, uint32_t)[i]] = i;
    for (size_t first = 0; first < COUNT(sides->sequences, am_text); first += AT_ONCE)
        if (warn_of_some(sides, groups, places, first))
            break;
    free(places);
    finder_close(&sides[0]);
    finder_close(&sides[1]);
}
