/*
 * A DP table of any size, in memory linear in its sides. It is filled a *stripe* of rows at a time,
 * and only the *edge* between two stripes is kept. Each edge is narrowed to the columns from which
 * the goal can still be reached within its bound (Ukkonen 1985), so a stripe costs what the band
 * costs. Cells outside the band count as dearer than they are, which changes no cell on a path that
 * is within the bound.
 */
#ifndef AM_VERIFY_STRIPES_H
#define AM_VERIFY_STRIPES_H

#include "verify/verify.h"

/* Row i has i symbols, and column j has j letters. The memory is the verifier's. */
typedef struct {
    am_verifier *verifier;
    const am_alphabet *alphabet;
    const uint8_t *symbols, *letters; /* the first of each ... */
    ptrdiff_t direction;              /* ... and the way to the next: 1 or -1 */
    int64_t rows, columns;
    bool starts_anywhere; /* row 0 is all 0 */
} am_dp_table;

/* Columns of one row. The changes between them are in the verifier's `stripe_changes`. */
typedef struct {
    int64_t row, first, last;
    int64_t first_value, last_value;
} am_edge;

/* A cell of this row and these columns, with at most this value. */
typedef struct {
    int64_t row, first, last, bound;
} am_goal;

static inline int64_t am_change_at(const am_dp_table *table, int64_t column)
{
    uint8_t change = table->verifier->stripe_changes.items[column];
    return (change & AM_RISES) - change / AM_FALLS;
}

/* False: out of memory. */
bool am_dp_table_open(const am_dp_table *table);

am_edge am_top_edge(const am_dp_table *table);

/* Moves an edge down to `row`, which is the goal's or ends a stripe. It stops where the goal is out
 * of reach, with no columns left. False if memory runs out or the search is cancelled.
 * With `keeps_steps`, the verifier gets the last stripe's. */
bool am_move_edge(const am_dp_table *table, am_edge *edge, int64_t row, am_goal goal,
                  bool keeps_steps);

/* The first stripe is the short one, so that the last ends with the table. */
static inline int64_t am_stripe_end(const am_dp_table *table, int64_t row)
{
    return row + (table->rows - row - 1) % AM_STRIPE_ROWS + 1;
}

/* Drops the columns that cannot reach the goal. False if none is left. */
bool am_narrow_edge(const am_dp_table *table, am_edge *edge, am_goal goal);

#endif
