/* The least distance of one pattern in one text, however great it is. */
#ifndef AM_VERIFY_PAIR_H
#define AM_VERIFY_PAIR_H

#include "verify/verify.h"

typedef struct {
    const am_needle *needle; /* NULL if the distance is above the limit */
    am_end end;
} am_nearest;

/* Finds the first site of least distance, of a query with one pattern and no rule but an anchor.
 * The text is shorter than 2^31. False if memory runs out or the search is cancelled. */
bool am_find_nearest(am_verifier *verifier, const am_query *query, am_span text, uint32_t limit,
                     am_nearest *found);

#endif
