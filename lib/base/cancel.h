#ifndef AM_BASE_CANCEL_H
#define AM_BASE_CANCEL_H

#include <stdatomic.h>
#include <stdbool.h>

/* `flag` is NULL where nobody can cancel. */
static inline bool am_is_cancelled(const atomic_bool *flag)
{
    return flag && atomic_load_explicit(flag, memory_order_relaxed);
}

#endif
