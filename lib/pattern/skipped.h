/* The windows that a search for local similarity leaves out. */
#ifndef AM_PATTERN_SKIPPED_H
#define AM_PATTERN_SKIPPED_H

#include "pattern/query.h"

/* Sets query->skipped by some AM_SKIP_ flags. False: out of memory. */
bool am_mark_skipped(am_query *query, const am_text *sequences, uint32_t kinds);

/* The first window from `first` on that is skipped, or that is not; `stop` if none is before it. */
size_t am_next_window(const am_query *query, size_t first, size_t stop, bool skipped);

#endif
