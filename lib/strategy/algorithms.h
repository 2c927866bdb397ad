/* Every algorithm, by the folder that it is in. */
#ifndef AM_STRATEGY_ALGORITHMS_H
#define AM_STRATEGY_ALGORITHMS_H

#include "strategy/strategy.h"

/* chang_lawler */
extern const am_algorithm am_landau_vishkin, am_exact, am_let, am_set, am_set_sparse, am_fragments,
    am_let_for_windows, am_set_for_windows;

/* pevzner_waterman */
extern const am_algorithm am_pigeonhole, am_composition, am_double, am_multiple, am_multiple_wide,
    am_pigeonhole_for_windows, am_double_for_windows, am_multiple_for_windows,
    am_multiple_wide_for_windows;

/* sutinen_tarhio */
extern const am_algorithm am_leq, am_chang_marr, am_laq, am_laq_regions, am_sleq;

/* shi_widmayer */
extern const am_algorithm am_home_sets;

/* crochemore_iliopoulos_pissis */
extern const am_algorithm am_bit_vector;

/* own */
extern const am_algorithm am_dp, am_scan, am_scan_for_windows, am_piece_tables, am_anchored_tables,
    am_neighbourhoods, am_gather, am_deletions;
extern const am_set_algorithm am_patterns_in_lanes;

#endif
