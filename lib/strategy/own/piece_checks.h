/* Checks the pieces that a table has found, first on up to 28 packed letters around each. */
#ifndef AM_STRATEGY_OWN_PIECE_CHECKS_H
#define AM_STRATEGY_OWN_PIECE_CHECKS_H

#include "strategy/own/piece_table.h"

typedef struct {
    uint32_t piece, at;
} am_pairing;

typedef struct {
    am_pairing items[AM_PIECE_CHECKS];
    size_t count;
    am_piece_checks scratch;
} am_pairings;

/* Adds those that pass to the work's candidates for the set, and empties the list. */
void am_check_pairings(const am_piece_table *table, am_pairings *pairs, am_scan_work *work);

#endif
