/* Patterns that belong together: the two primers of a pair, or the barcodes of a sample. */
#ifndef IO_GROUPS_H
#define IO_GROUPS_H

#include "patterns/patterns.h"

typedef struct {
    am_role *roles; /* by pattern */
    size_t count;
    record_list names; /* by label, in the order in which they first come */
} pattern_groups;

/* Each pattern is a group. */
void group_singly(pattern_groups *self, const pattern_reader *patterns);

/* Whether some row of a table, or some cell, gave just two patterns. */
bool come_in_twos(const pattern_reader *patterns);

/* By the rows of a table, or else as pair_names.h tells, with a warning of each guess. Patterns
 * that are left over get a warning if `may_leave_some`, and are otherwise an error. Messages advise
 * `remedy`. */
void group_in_pairs(pattern_groups *self, const pattern_reader *patterns, bool may_leave_some,
                    const char *remedy);

static inline size_t label_count(const pattern_groups *self)
{
    return (size_t)records_end(&self->names);
}

#endif
