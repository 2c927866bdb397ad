/* One column of 64 rows of the edit distance table, after Myers (1999). */
#ifndef AM_VERIFY_MYERS_H
#define AM_VERIFY_MYERS_H

#include <stdint.h>

typedef struct {
    uint64_t up, down; /* the rows that are 1 more, or 1 less, than the row above */
    int64_t bottom;    /* the value of the last row */
} am_word;

/* Moves on by a text letter. `carry` is the change along the row above the word; the change along
 * its row `last` comes back. */
static inline int am_word_advance(am_word *word, uint64_t match, int carry, unsigned last)
{
    uint64_t up = word->up, down = word->down;
    match |= down | (carry < 0);
    uint64_t level = (((match & up) + up) ^ up) | match;
    uint64_t plus = down | ~(level | up), minus = level & up;
    int change = (int)(plus >> last % 64 & 1) - (int)(minus >> last % 64 & 1);
    plus = plus << 1 | (carry > 0);
    minus = minus << 1 | (carry < 0);
    word->up = minus | ~(level | plus);
    word->down = level & plus;
    word->bottom += change;
    return change;
}

#endif
