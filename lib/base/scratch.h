/* Memory that one thread keeps from job to job for whoever asks, so that a warm matcher allocates
 * nothing, and a strategy's needs show in no file but its own. */
#ifndef AM_BASE_SCRATCH_H
#define AM_BASE_SCRATCH_H

#include "base/array.h"

/* Each user has a static one, whose address is the key. */
typedef struct {
    size_t item_size;
    /* For a single struct: how many AM_ARRAYs it starts with, and what frees the rest, if anything.
     */
    size_t arrays;
    void (*release)(void *item);
} am_scratch_kind;

typedef struct {
    const am_scratch_kind *kind;
    am_bytes room;
} am_scratch_entry;

typedef AM_ARRAY(am_scratch_entry) am_scratches;

/* Room for `count` items: as it was left, or zeroed if it had to grow. NULL: out of memory. */
void *am_scratch(am_scratches *all, const am_scratch_kind *kind, uint64_t count);
void am_scratches_release(am_scratches *all);

#endif
