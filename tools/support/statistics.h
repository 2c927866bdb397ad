#ifndef TOOLS_STATISTICS_H
#define TOOLS_STATISTICS_H

#include <approxmatch.h>

/* Adds those of the matcher's last search. */
void add_stats(am_stats *total, const am_matcher *matcher);

#endif
