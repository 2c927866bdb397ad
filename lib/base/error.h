/* Statuses with messages. */
#ifndef AM_BASE_ERROR_H
#define AM_BASE_ERROR_H

#include "approxmatch.h"

#include <errno.h>
#include <string.h>

/* Writes the message to `error`, which may be NULL. */
void am_error_set(am_error *error, am_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* A macro, so that compilers and analysers see which status comes back. */
#define AM_FAIL(error, status, ...) (am_error_set(error, status, __VA_ARGS__), (am_status)(status))

static inline am_status am_out_of_memory(am_error *error)
{
    return AM_FAIL(error, AM_ERROR_RESOURCES, "out of memory");
}

/* Fails for the reason in errno: "cannot VERB PATH: reason". */
static inline am_status am_system_failure(am_error *error, const char *verb, const char *path)
{
    int cause = errno;
    am_error_set(error, AM_ERROR_IO, "cannot %s %s: %s", verb, path, strerror(cause));
    if (error)
        error->system_error = (uint32_t)cause;
    return AM_ERROR_IO;
}

/* Names the item at fault in an error that is already set, and passes its status on. */
static inline am_status am_blame(am_error *error, am_status status, uint64_t item)
{
    if (error)
        error->item = item;
    return status;
}

#endif
