/*
 * Chang and Marr's asm distance: the edit distance of a q-gram to its best match in a block of the
 * pattern. A q-gram's distances to all blocks are packed into words, ready for shift-add. They are
 * computed on demand, and tabulated if all q-grams together take little room.
 */
#ifndef AM_STRATEGY_GRAM_DISTANCES_H
#define AM_STRATEGY_GRAM_DISTANCES_H

#include "strategy/literal.h"
#include "strategy/sampling.h"

#include <stdatomic.h>

enum { AM_MAX_DISTANCE_GRAM = 32 };

typedef struct {
    am_literal pattern;
    am_sampling sampling; /* there is a block for each sample */
    size_t block_length;
    unsigned field_bits;  /* room for the sum over all blocks */
    size_t fields, words; /* in a word; for a q-gram */
    /* By q-gram, or NULL. Threads that fill an entry at once write the same value. */
    _Atomic uint64_t *table;
} am_gram_distances;

/* The greatest q, up to `most`, whose table is cheap to fill. */
size_t am_tabulated_q(const am_setting *setting, const am_variant *variant, size_t most);

/* NULL if memory runs out. */
am_gram_distances *am_gram_distances_new(const am_setting *setting, const am_variant *variant,
                                         am_sampling sampling, size_t block_length);
void am_gram_distances_free(void *distances);

/* Writes the words for the q letters at `letters`. Block i is field i, counted from the low bits.
 */
void am_gram_distances_of(const am_gram_distances *known, const uint8_t *letters, uint64_t *words);

#endif
