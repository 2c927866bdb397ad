/* Decides each fragment's sample, or where its reads are cut. doc/reads.md states the rules. */
#ifndef TOOLS_VERDICTS_H
#define TOOLS_VERDICTS_H

#include "reads/finder.h"

typedef struct {
    const am_pattern_options *rules;
    const am_matcher_options *search;
    bool sorts;       /* patterns are barcodes, and a fragment has one sample */
    bool cuts_after;  /* they are adapters, after which nothing is kept */
    bool dual;        /* the two patterns of a group are for the first and the second text */
    bool needs_group; /* with `dual`, adapters count as both found only if they are of one group */
    uint32_t margin;
} judge_options;

typedef enum { UNMATCHED, AMBIGUOUS, MATCHED } outcome;

typedef struct {
    outcome result;
    uint32_t label, distance;
    bool has_site[2], has_both; /* by text */
    bool is_swapped;            /* the sites are in the other order */
    site sites[2];
} verdict;

typedef struct {
    judge_options options;
    const pattern_groups *groups;
    size_t sides;
    pattern_pool pools[2];
    finder finders[2], rival_finders[2];
    site_table found[2], rivals[2];
    buffer verdicts[2];
    uint64_t sides_matched[2]; /* texts that had a site */
    am_stats stats;
} read_judge;

/* It may not move while it is open. */
void judge_open(read_judge *self, const pattern_reader *patterns, const pattern_groups *groups,
                judge_options options);

/* Searches the first `searched` texts of each fragment. With `may_swap` it tries the two in the
 * other order as well. The verdicts last until the next call. */
const verdict *judge_fragments(read_judge *self, const am_text *const texts[2], size_t count,
                               size_t searched, bool may_swap);

void judge_close(read_judge *self);

#endif
