/*
 * One table of pieces for many patterns, looked up once for each letter of text.
 *
 * A pattern is cut into pieces that share its k + 1 chances: a match has some piece within that
 * piece's errors. The table holds every q-gram that such a piece can start with. DNA pieces may
 * have errors, which keeps q long for short patterns; those of the other alphabets are exact.
 */
#ifndef AM_STRATEGY_OWN_PIECE_TABLE_H
#define AM_STRATEGY_OWN_PIECE_TABLE_H

#include "hash/buckets.h"
#include "qgram/text.h"
#include "strategy/work/scan_work.h"

/* A piece, and up to 28 letters around it that are checked on packed text before it counts. */
typedef struct {
    uint64_t bases, care;
    uint32_t needle;
    uint32_t to_end;         /* symbols from the piece's start on */
    uint32_t number : 31;    /* among its needle's */
    uint32_t is_doubled : 1; /* its ancestors are checked next; see piece_tree.h */
    uint8_t checked, before; /* letters in all, and before the piece; none are checked if 0 */
    uint8_t k, drift;        /* of that check */
} am_table_piece;

typedef struct {
    size_t q;
    uint64_t multiplier; /* takes a key to the high bits */
    am_key_filter present;
    am_buckets buckets; /* of places in `pieces` */
    AM_ARRAY(am_table_piece) pieces;
    /* NULL, or a bit for each q-gram's `start_bits` from its first letter on, and from its second.
     * So one look serves two letters of text. */
    uint64_t *starts;
    unsigned start_bits;
} am_piece_table;

/* What a needle would add to a table of q-grams. */
typedef struct {
    double ns; /* for each letter of text; DBL_MAX if it cannot be in the table */
    double entries;
} am_table_share;

am_table_share am_piece_table_share(const am_plan_context *context, const am_needle *needle,
                                    size_t q);

/* What looking up each letter costs, before anything is found. */
double am_piece_table_ns(const am_plan_context *context, double entries, size_t q);

/* False: out of memory; the table has to be released either way. */
bool am_piece_table_init(am_piece_table *table, const am_plan_context *context, size_t q,
                         const uint32_t *needles, size_t count);
void am_piece_table_release(am_piece_table *table);

/* Adds to the work's candidates for the set, for as long as am_set_filter_may_go_on(). */
void am_piece_table_filter(const am_piece_table *table, am_scan_work *work);

typedef struct {
    uint32_t piece, at;
} am_pairing;

typedef struct {
    am_pairing items[AM_PIECE_CHECKS];
    size_t count;
    am_piece_checks scratch;
} am_pairings;

/* Adds the pieces that pass their checks to the work's candidates for the set, and empties the
 * list. */
void am_check_pairings(const am_piece_table *table, am_pairings *pairs, am_scan_work *work);

#endif
