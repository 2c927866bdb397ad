/*
 * A needle's pieces, and the tree of their halves. A stretch of pieces may have one error less than
 * it has chances, so where it matches, one of its halves does too. A piece that is found is thus
 * worth verifying only if all its ancestors match around it (Myers 1994; Navarro and Baeza-Yates).
 */
#ifndef AM_STRATEGY_OWN_PIECE_TREE_H
#define AM_STRATEGY_OWN_PIECE_TREE_H

#include "strategy/plan_context.h"
#include "tuples/neighbours.h"

static inline size_t am_piece_count(const am_needle *needle, size_t q)
{
    size_t fitting = needle->length / q;
    return fitting <= needle->k ? fitting : (size_t)needle->k + 1;
}

/* A needle in pieces of q letters. */
typedef struct {
    const am_needle *needle;
    size_t q;
    const uint32_t
        *starts; /* of k + 1 pieces that do not overlap; NULL if they follow each other */
} am_cut;

/* The pieces `first` up to `stop` as one. */
am_piece am_joined_pieces(am_cut cut, size_t first, size_t stop);

/* The smallest stretch of two or more pieces that has piece `number`; for a lone piece, itself. */
am_piece am_parent_of_piece(am_cut cut, size_t number);

/* Whether the ancestors of a piece that starts at a letter of the text match there. Those with many
 * errors are left to verification, and those of up to `known_letters` have been checked. Adds the
 * time that it takes to `spent_ns`. */
bool am_ancestors_match(am_cut cut, size_t number, size_t known_letters, am_span text, size_t at,
                        double *spent_ns);

/* What that and verification cost for each letter of random text, if `found` pieces are checked. */
double am_ancestors_ns(const am_plan_context *context, const am_needle *needle, size_t q,
                       double found);

#endif
