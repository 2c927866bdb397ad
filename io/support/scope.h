/*
 * How the readers fail without leaking. Parsing is long and allocates everywhere, so a failure
 * jumps straight back to the public call, as in libpng. Every allocation belongs to its reader's
 * *scope*, and one that holds a file or a thread has a function to give that up. Closing the scope
 * ends them all, whatever state they were left in.
 *
 * A jump must not cross another library's code or leave a thread, so callbacks and threads make an
 * attempt of their own.
 */
#ifndef IO_SCOPE_H
#define IO_SCOPE_H

#include "common/memory.h"

#include <approxmatch.h>
#include <locale.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

typedef struct allocation allocation;

typedef struct {
    pthread_mutex_t lock;
    allocation *newest;
    locale_t plain; /* numbers in files have a point, whatever the caller's locale */
    atomic_bool is_cancelled;
    void (*tell)(void *context, const char *warning);
    void *context;
} scope;

/* False: out of memory. */
bool scope_open(scope *self);

/* Finishes its allocations, the newest first, and then frees them. */
void scope_close(scope *self);

/* Runs a function, within which the others here may be called. `error` is set if that fails. */
am_status scope_attempt(scope *self, void (*run)(void *context), void *context, am_error *error);

scope *current_scope(void);

/* Has `finish` called on an allocation just before that is released. It may not fail. */
void finish_with(void *memory, void (*finish)(void *memory));

_Noreturn void fail(am_status status, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* With AM_ERROR_IO and a value of errno. */
_Noreturn void fail_for(int cause, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Only on the caller's thread. */
void warn(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The same as failing, for a function that returns the status itself. `error` may be NULL. */
am_status refuse(am_error *error, am_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
