/*
 * Patterns in UTF-8 are compiled as patterns of bytes, one for each letter. A byte can tell only so
 * many letters apart, so a set is cut into groups of neighbours that have no more than that.
 */
#ifndef AM_UTF8_GROUPS_H
#define AM_UTF8_GROUPS_H

#include "pattern/query.h"
#include "utf8/narrowing.h"

typedef struct {
    size_t first; /* the number of its first pattern in the set */
    am_narrowing narrowing;
    am_query query; /* it has no slice, since that counts bytes */
} am_utf8_group;

/* Pointers, since a query points into itself. */
typedef AM_ARRAY(am_utf8_group *) am_utf8_groups;

/*
 * As am_query_init(). `summary` cannot be searched for: it has the set's rules and sizes, with
 * `longest` and `widest_drift` in bytes, and under an overhang needles without symbols.
 */
am_status am_utf8_groups_init(am_utf8_groups *groups, am_query *summary, const am_text *sequences,
                              size_t count, const am_pattern_options *options, am_error *error);
void am_utf8_groups_release(am_utf8_groups *groups);

#endif
