/* The needles of a query that may be compact, and then makes each only when it is needed. */
#ifndef AM_PATTERN_COMPACT_H
#define AM_PATTERN_COMPACT_H

#include "pattern/query.h"

/* Whether matches lie in so few letters of a record that a table can tell their patterns. */
bool am_few_letters_matter(const am_query *query);

static inline bool am_is_compact(const am_query *query)
{
    return query->needles == NULL;
}

/* A pattern on the query's first strand. If that is compact it has no masks, and `degenerate` is 0.
 */
am_needle am_bare_needle(const am_query *query, size_t pattern);

static inline bool am_is_degenerate(const am_needle *needle)
{
    bool found = false;
    for (size_t i = 0; i < needle->length; i++)
        found |= am_is_ambiguous(needle->alphabet, needle->symbols[i]);
    return found;
}

static inline void am_prefetch_pattern(const am_query *query, size_t pattern)
{
    if (am_is_compact(query))
        __builtin_prefetch(query->starts ? (const void *)(query->starts + pattern)
                                         : query->symbols + pattern * query->longest);
}

typedef struct {
    am_needle needle;
    am_bytes symbols;
    am_uint64s masks;
} am_needle_room;

/* It lasts until the room is used again. NULL: out of memory. */
const am_needle *am_needle_in(am_needle_room *room, const am_query *query, size_t number);
void am_needle_room_release(am_needle_room *room);

/* The query itself unless it is compact, or else a full one in `room`, which is all zero or has
 * been used so before, and has to be released. NULL: out of memory. */
const am_query *am_full_query(const am_query *query, am_query *room);

#endif
