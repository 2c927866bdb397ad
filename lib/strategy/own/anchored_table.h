/*
 * For patterns that are confined to a few letters of each record: barcodes at a read's start, say.
 *
 * Each pattern is cut into k + 1 pieces from its anchored end. A match with d errors has one of the
 * first d + 1 intact, and within d letters of its own place. So a record takes a few look-ups,
 * however many patterns there are, and exact matches are all found by the first. One table serves
 * both strands, since the text is turned instead. It takes 8 bytes for each piece, and no needles.
 */
#ifndef AM_STRATEGY_OWN_ANCHORED_TABLE_H
#define AM_STRATEGY_OWN_ANCHORED_TABLE_H

#include "hash/buckets.h"
#include "pattern/light.h"
#include "verify/verify.h"

/* Patterns whose pieces have one length, and that have one k. */
typedef struct {
    uint32_t q, k, drift, shortest;
    size_t count;
} am_piece_class;

typedef struct {
    const am_query *query;
    bool is_backwards; /* the patterns are read from their ends */
    AM_ARRAY(am_piece_class) classes;
    uint32_t rounds;       /* the most pieces that a pattern has */
    am_uint32s degenerate; /* patterns that are candidates everywhere */
    am_buckets buckets;    /* an item is a pattern, with its first letters in the high half */
} am_anchored_table;

/* Sorts the patterns into classes. These two return false if memory runs out. */
bool am_anchored_table_plan(am_anchored_table *table, const am_query *query);
bool am_anchored_table_fill(am_anchored_table *table);
void am_anchored_table_release(am_anchored_table *table);

/* Whether a table that is planned would beat a scan of the letters that matter. */
bool am_anchored_table_pays(const am_anchored_table *table);

/* The letters that matter of a frame, turned so that they compare with the table's patterns. */
typedef struct {
    am_bytes storage;
    const uint8_t *codes;
    size_t length;
} am_turned_text;

/* `strand` is 0 for the query's first. False: out of memory. */
bool am_turn_text(const am_anchored_table *table, size_t strand, am_span text,
                  am_turned_text *turned);

/* Starts fetching what round 0 will need: in stage 0 its bucket, and in stage 1 the items. */
void am_anchored_table_prefetch(const am_anchored_table *table, const am_turned_text *text,
                                size_t stage);

/* Lists the patterns whose piece `round` the text has. Some may come twice. False: the same. */
bool am_anchored_table_find(const am_anchored_table *table, const am_turned_text *text,
                            uint32_t round, am_uint32s *patterns);

#endif
