/* How often a needle's pieces are found in real text, and the places at which that is least. */
#ifndef AM_STRATEGY_OWN_PIECE_PLACES_H
#define AM_STRATEGY_OWN_PIECE_PLACES_H

#include "strategy/own/piece_tree.h"
#include "strategy/text_sample.h"

/* All zero but the context is one that is ready to be opened. Its functions return false if memory
 * runs out or the search is cancelled. */
typedef struct {
    const am_plan_context *context;
    am_bytes sample;
    size_t q;
    am_gram_counts in_text, in_needles;
    am_uint64s keys;
    AM_ARRAY(float) rates, least;
    am_neighbours neighbours;
} am_placer;

/* Counts the q-grams of the context's sample, or of as much of it as so many pieces call for. */
bool am_placer_open(am_placer *placer, size_t q, size_t pieces);

/* Patterns that come from a genome have its repeats, and a large set tells more of them than a
 * block does. It may as well have been designed to overlap, so this informs the places but not the
 * price. */
bool am_placer_count_needles(am_placer *placer, am_uint32s needles);

/* Whether the needle has k + 1 exact pieces, and letters to spare. */
static inline bool am_may_be_placed(const am_needle *needle, size_t q)
{
    return needle->length > ((uint64_t)needle->k + 1) * q;
}

/* Writes the k + 1 starts of such a needle's rarest pieces. */
bool am_place_pieces(am_placer *placer, const am_needle *needle, uint32_t *starts);

/* Sets how many of the pieces, with their errors, the sample has for each letter. */
bool am_measure_pieces(am_placer *placer, am_cut cut, double *found);

void am_placer_release(am_placer *placer);

#endif
