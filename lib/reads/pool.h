/* The different patterns of one side of some groups. One that many groups share is there once. */
#ifndef AM_READS_POOL_H
#define AM_READS_POOL_H

#include "base/array.h"
#include "pattern/query.h"

/* A sorter's own copy of what it was made from. */
typedef struct {
    size_t count;
    AM_ARRAY(am_text) sequences;
    am_chars letters;
    AM_ARRAY(am_role) roles;
    am_uint32s labels;    /* by group */
    am_uint32s distances; /* the k of each */
} am_members;

/* False: out of memory. It has to be released either way, as does a pool. */
bool am_members_init(am_members *self, const am_text *sequences, size_t count, const am_role *roles,
                     const am_pattern_options *rules);
void am_members_release(am_members *self);

typedef enum { AM_FIRST_PATTERNS, AM_SECOND_PATTERNS, AM_ALL_PATTERNS } am_pool_side;

typedef struct {
    AM_ARRAY(am_text) sequences;
    bool has_one_length;
    am_uint32s origins;   /* by sequence: the first pattern that has it */
    am_uint32s distances; /* by sequence: that pattern's k */
    am_uint32s starts;    /* by sequence, and one more: where its groups start */
    am_uint32s groups;    /* those of each sequence, in rising order */
} am_pool;

bool am_pool_init(am_pool *self, const am_members *members, am_pool_side side);

/* Compiles the sequences and makes a matcher. A fault is blamed on the pattern that has it. */
am_status am_pool_compile(const am_pool *self, const am_pattern_options *rules,
                          const am_matcher_options *options, am_pattern **pattern,
                          am_matcher **matcher, am_error *error);

void am_pool_release(am_pool *self);

#endif
