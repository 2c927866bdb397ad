/*
 * Myers's bit-vector algorithm (1999) on eight words at once. A word needs the carry of the word
 * above in the same column, so each trails that one by a column. The even words are in one vector
 * and the odd ones in another, which leaves a single move across lanes in each step.
 *
 * More lanes would only widen the skew, so every instruction set takes vectors of four words.
 */
#include "simd/vector.h"

typedef uint64_t quad __attribute__((vector_size(32)));

typedef struct {
    quad up, down; /* the rows that are one more, or one less, than the row above */
    quad carry;    /* how the last row of each word has changed */
} column;

VEC_INLINE quad masks_at(const uint64_t (*masks)[AM_STRIPE_WORDS], const uint16_t *code,
                         ptrdiff_t word)
{
    return (quad){masks[code[-word]][word], masks[code[-word - 2]][word + 2],
                  masks[code[-word - 4]][word + 4], masks[code[-word - 6]][word + 6]};
}

VEC_INLINE void advance(column *words, quad matches, quad carry, uint64_t *steps)
{
    quad falls_above = carry >> 1, level_left = matches | words->down, own = matches | falls_above;
    quad level = (((own & words->up) + words->up) ^ words->up) | own;
    quad rises = words->down | ~(level | words->up), falls = words->up & level,
         substitutes = ~(level | words->down), shifted = rises << 1 | (carry & 1);
    words->carry = rises >> 63 | (falls >> 63) << 1;
    words->up = (falls << 1 | falls_above) | ~(level_left | shifted);
    words->down = shifted & level_left;
    if (steps) {
        quad first = substitutes | words->up, second = substitutes | (rises & ~words->up);
        memcpy(steps, &first, sizeof first);
        memcpy(steps + AM_STRIPE_WORDS, &second, sizeof second);
    }
}

/* Lane 0 gets the last one's. */
VEC_INLINE quad rotated(quad lanes)
{
#ifdef __clang__
    return __builtin_shufflevector(lanes, lanes, 3, 0, 1, 2);
#else
    return __builtin_shuffle(lanes, (quad){3, 0, 1, 2});
#endif
}

VEC_INLINE int64_t run(const am_stripe stripe, bool keeps_steps)
{
    column even = {.up = ~masks_at(stripe.masks, stripe.codes - 1, 0)},
           odd = {.up = ~masks_at(stripe.masks, stripe.codes, 1)};
    quad moved = {0};
    int64_t sum = 0;
    for (size_t at = 0; at < stripe.columns + AM_STRIPE_LAG; at++) {
        uint64_t *steps = keeps_steps ? stripe.steps[at][0] : NULL;
        quad entering = (moved & (quad){0, 3, 3, 3}) | (quad){stripe.changes[at]};
        advance(&odd, masks_at(stripe.masks, stripe.codes + at, 1), even.carry,
                keeps_steps ? steps + AM_STRIPE_WORDS / 2 : NULL);
        advance(&even, masks_at(stripe.masks, stripe.codes + at, 0), entering, steps);
        moved = rotated(odd.carry);
        if (at >= AM_STRIPE_LAG) {
            stripe.changes[at - AM_STRIPE_LAG] = (uint8_t)moved[0];
            sum += (int64_t)(moved[0] & 1) - (int64_t)(moved[0] >> 1);
        }
    }
    return sum;
}

int64_t VEC_NAME(am_advance_stripe)(const am_stripe *stripe)
{
    return stripe->steps ? run(*stripe, true) : run(*stripe, false);
}
