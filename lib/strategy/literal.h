/*
 * A pattern for the filters that compare letters for equality, which sets of letters do not allow.
 * A degenerate symbol is replaced by one of its letters and counted as an error. Text letters that
 * stand for sets match nothing here; where they should match, the planner marks their surroundings.
 */
#ifndef AM_STRATEGY_LITERAL_H
#define AM_STRATEGY_LITERAL_H

#include "strategy/strategy.h"
#include "suffix_tree/statistics.h"

typedef struct {
    uint8_t rank[256]; /* by text letter; the pattern's come first, and all others share the last */
    size_t letters;    /* ranks */
    uint8_t *ranks;    /* the pattern */
    size_t length, errors, drift;
} am_literal;

static inline size_t am_literal_errors(const am_variant *variant)
{
    return (size_t)variant->k + variant->degenerate;
}

/* Declines a pattern of which the errors can leave nothing. */
const char *am_literal_declines(const am_setting *setting, const am_variant *variant);

/* False: out of memory; it has to be released either way. */
bool am_literal_init(am_literal *literal, const am_variant *variant);
void am_literal_release(am_literal *literal);

/* Marks every end whose match could hold an ambiguous text letter. */
void am_mark_ambiguous_text(const am_variant *variant, am_span text, am_marks *marks);

/* The tables of the strategies that jump through the pattern's suffix tree. */
typedef struct {
    am_literal pattern;
    am_tree tree;
} am_literal_tree;

bool am_literal_tree_init(am_literal_tree *tables, const am_variant *variant);
void am_literal_tree_release(am_literal_tree *tables);
void *am_literal_tree_new(const am_setting *setting, const am_variant *variant);
void am_literal_tree_free(void *tables);

/* Chang and Lawler's two filters, marking into `marks`. They may use the workspace's first scratch.
 */
bool am_set_filter(const am_literal_tree *tables, am_workspace *work, am_marks *marks);
bool am_let_filter(const am_literal_tree *tables, am_workspace *work, am_marks *marks);

/* Where the last k + 2 jumps started. */
typedef struct {
    uint32_t *starts;
    size_t size, oldest, shortest, marked;
} am_jump_ring;

bool am_jump_ring_init(am_jump_ring *ring, const am_literal *pattern, am_buffer *storage);

/* Marks the ends that the last k + 2 jumps, this one included, may hold a match for. */
void am_note_jump(am_jump_ring *ring, size_t from, size_t to, am_marks *marks);

/* LET for a translated pattern. */
void *am_codon_tree_new(const am_variant *variant);
bool am_codon_filter(const am_literal_tree *tables, const am_variant *variant, am_workspace *work);

/* Regions so short that every match holds a whole one. */
static inline size_t am_region_length(size_t length, size_t drift)
{
    return (length - drift + 1) / 2;
}

/* Marks the matches whose first whole region starts at `start`, and that end by `last`. */
static inline bool am_mark_region(const am_literal *pattern, size_t start, size_t last,
                                  am_marks *marks)
{
    size_t first = start + 1 + pattern->length - pattern->drift -
                   am_region_length(pattern->length, pattern->drift);
    return am_marks_add(marks, (int64_t)first, (int64_t)last);
}

#endif
