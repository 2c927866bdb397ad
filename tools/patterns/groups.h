/* Patterns that belong together: the two primers of a pair, or the barcodes of a sample. */
#ifndef TOOLS_GROUPS_H
#define TOOLS_GROUPS_H

#include "patterns/patterns.h"

typedef struct {
    uint32_t group;
    bool is_second;
} pattern_role;

typedef struct {
    pattern_role *roles; /* by pattern */
    size_t count;
    uint32_t *labels;  /* by group: its name's number, which groups of one name share */
    record_list names; /* in the order in which they first come */
} pattern_groups;

/* Each pattern is a group. */
void group_singly(pattern_groups *self, const pattern_reader *patterns);

/* By the rows of a table, by names such as X_F and X_R, or else in their order, with a warning. It
 * fails with `remedy` if they do not come out even. */
void group_in_pairs(pattern_groups *self, const pattern_reader *patterns, const char *remedy);

static inline size_t label_count(const pattern_groups *self)
{
    return (size_t)records_end(&self->names);
}

void groups_free(pattern_groups *self);

#endif
