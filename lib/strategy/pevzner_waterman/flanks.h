/*
 * In repeats and in DNA that is rich in two bases, a tuple of the text has hundreds of copies in
 * the patterns, and nearly none of them extends to a window. So the letters around each copy are
 * kept in the order of the table, where a kernel can rule them out many at a time.
 */
#ifndef AM_STRATEGY_PEVZNER_WATERMAN_FLANKS_H
#define AM_STRATEGY_PEVZNER_WATERMAN_FLANKS_H

#include "strategy/work/window_work.h"
#include "tuples/table.h"

/* The flanks of a table's items, whose places are in units of `step`. Stays empty where it would
 * not pay. False: out of memory. */
bool am_store_flanks(am_uint32s *stored, const am_windows *windows, const am_tuple_table *table,
                     size_t step, size_t letters);

/* For the seed of so many letters at `codes` in the text. */
am_flanks am_flanks_at(const am_uint32s *stored, const am_windows *windows, const uint8_t *codes,
                       size_t letters);

#endif
