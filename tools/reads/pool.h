/* The different patterns of one side of some groups. One that many groups share is there once. */
#ifndef TOOLS_POOL_H
#define TOOLS_POOL_H

#include "patterns/groups.h"

typedef enum { FIRST_PATTERNS, SECOND_PATTERNS, ALL_PATTERNS } pattern_side;

typedef struct {
    const pattern_reader *patterns;
    am_text *sequences;
    size_t count;
    bool has_one_length;
    uint32_t *origins; /* by sequence: the first pattern that has it */
    uint32_t *starts;  /* by sequence, and one more: where its groups start */
    uint32_t *groups;  /* those of each sequence, in rising order */
} pattern_pool;

void pool_open(pattern_pool *self, const pattern_reader *patterns, const pattern_groups *groups,
               pattern_side side);

/* Compiles the sequences and makes a matcher. A fault is blamed on the pattern that has it. */
void pool_compile(const pattern_pool *self, const am_pattern_options *rules,
                  const am_matcher_options *options, am_pattern **pattern, am_matcher **matcher);

void pool_close(pattern_pool *self);

#endif
