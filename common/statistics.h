/* For the jobs that make many searches, and report them as one. */
#ifndef COMMON_STATISTICS_H
#define COMMON_STATISTICS_H

#include <approxmatch.h>

static inline void add_stats(am_stats *total, const am_matcher *matcher)
{
    am_stats stats = {.size = sizeof stats};
    am_matcher_stats(matcher, &stats, NULL);
    total->isa = stats.isa;
    total->strategy = stats.strategy;
    total->letters += stats.letters;
    total->inspected += stats.inspected;
    total->candidates += stats.candidates;
    total->verified += stats.verified;
    total->fallbacks += stats.fallbacks;
    total->matches += stats.matches;
}

#endif
