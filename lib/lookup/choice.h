/* The algorithm that looks a needle up, with its tables. Needles of one shape share both. */
#ifndef AM_LOOKUP_CHOICE_H
#define AM_LOOKUP_CHOICE_H

#include "strategy/strategy.h"

typedef struct {
    uint32_t length, k, drift, exact_head, exact_tail, degenerate;
    bool any_ambiguity; /* of the text */
    uint64_t codes;     /* a hash of the degenerate symbols and their places, if a plan sees them */
} am_needle_shape;

typedef struct {
    am_needle_shape shape;
    const am_algorithm *algorithm; /* NULL if none serves */
    void *tables;
    double ns;       /* on random text */
    size_t strategy; /* the algorithm's, by number */
} am_lookup_choice;

enum { AM_REMEMBERED_SHAPES = 256 };

/* One thread's. */
typedef struct {
    const am_plan_context *context;
    const am_algorithm *named; /* NULL for auto */
    am_lookup_choice known[AM_REMEMBERED_SHAPES];
} am_lookup_chooser;

/* The choice lasts until the next call. NULL if memory runs out. */
const am_lookup_choice *am_choose_lookup(am_lookup_chooser *chooser, const am_needle *needle);

/* The same if it is remembered, and otherwise NULL. */
const am_lookup_choice *am_known_choice(am_lookup_chooser *chooser, const am_needle *needle);

void am_lookup_chooser_release(am_lookup_chooser *chooser);

#endif
