/* Tuples that the patterns and the text share, and their extension (Pevzner and Waterman, 5 and 6).
 */
#ifndef AM_STRATEGY_PEVZNER_WATERMAN_SEEDS_H
#define AM_STRATEGY_PEVZNER_WATERMAN_SEEDS_H

#include "hash/grams.h"
#include "strategy/work/window_work.h"
#include "tuples/table.h"

/* `letters` codes that lie `gap` apart; and as many again from `second` on, unless that is 0. */
typedef struct {
    size_t letters, gap, second;
} am_tuple_shape;

/* The patterns' tuples of one shape that start at multiples of `step`. */
typedef struct {
    am_tuple_shape shape;
    size_t step;
    am_packer packer;
    am_tuple_table table;
    am_uint32s flanks; /* see flanks.h */
} am_seed_table;

enum { AM_MAX_SEED_TABLES = 5 };

/* What a strategy prepares. */
typedef struct {
    am_seed_table of[AM_MAX_SEED_TABLES];
    size_t count;
} am_seed_tables;

/* A table for each shape. NULL if memory runs out. */
am_seed_tables *am_seed_tables_new(const am_windows *windows, const am_tuple_shape *shapes,
                                   size_t count, size_t step);
void am_seed_tables_free(void *given);

/* Looks up the tuples at up to AM_TUPLE_BATCH places of the text from `first` on. */
void am_find_seeds(const am_seed_table *seeds, const am_window_work *work, size_t first,
                   size_t count, am_found_tuples *found);

/* Adds the windows that hold an exact seed and are within k by an alignment that keeps it. */
void am_extend_seed(am_window_work *work, size_t place, size_t at, size_t letters);

/* Finds and extends every seed of one table. */
void am_extend_all_seeds(const am_seed_table *seeds, am_window_work *work);

/* For each letter of text: the seeds of `letters` codes among `entries`, and what looking up and
 * building such a table cost. Then what it costs to extend a seed. */
double am_seed_rate(const am_windows *windows, size_t entries, size_t letters);
double am_seed_table_ns(const am_windows *windows, size_t entries);
double am_extension_ns(const am_windows *windows);

#endif
