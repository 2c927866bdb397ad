#ifndef AM_BASE_CANCEL_H
#define AM_BASE_CANCEL_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/* `flag` is NULL where nobody can cancel. */
static inline bool am_is_cancelled(const atomic_bool *flag)
{
    return flag && atomic_load_explicit(flag, memory_order_relaxed);
}

/* The flag of am_matcher_options::cancel, or else `own`. */
static inline const atomic_bool *am_cancel_flag(const uint8_t *given, const atomic_bool *own)
{
    _Static_assert(sizeof *own == sizeof *given, "a flag is one byte");
    return given ? (const atomic_bool *)(const void *)given : own;
}

#endif
