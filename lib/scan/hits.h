/* From the verified ends of a needle in a part of a block to hits. */
#ifndef AM_SCAN_HITS_H
#define AM_SCAN_HITS_H

#include "pipeline/block_engine.h"

/* One thread's. */
typedef struct {
    uint32_t report; /* see am_report_of_a_part() */
    am_ends ends;
    am_hits spare;
} am_hit_chooser;

/* What a needle's rows in one part can be thinned to. Which rows of a circle count, and which come
 * first, is known only with its length. */
static inline uint32_t am_report_of_a_part(const am_matcher_options *options)
{
    return options->circular && options->report != AM_REPORT_ALL ? AM_REPORT_SITES
           : options->report > AM_REPORT_FIRST                   ? AM_REPORT_BEST
                                                                 : options->report;
}

/* These return false if memory runs out. */

/* Uses up the chooser's ends, which lie in the needle's allowed text of that part. */
bool am_choose_hits(am_hit_chooser *chooser, const am_portion *portion, const am_needle *needle,
                    am_hit like, am_allowed_text allowed, am_hits *hits);

/* Appends the partial matches of every needle in every part. */
bool am_add_overhangs(const am_hit_chooser *chooser, am_verifier *verifier, const am_query *query,
                      const am_portion *portion, am_hits *hits);

/* Puts them in the order of the output. */
bool am_sort_hits(am_hit_chooser *chooser, am_hits *hits, bool are_by_needle);

void am_hit_chooser_release(am_hit_chooser *chooser);

#endif
