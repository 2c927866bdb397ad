/* The one way in which the command and the readers start threads of their own. */
#ifndef COMMON_THREADS_H
#define COMMON_THREADS_H

#include <pthread.h>
#include <stddef.h>

/* All zero is none. */
typedef struct {
    pthread_t *ids;
    size_t count;
} thread_group;

/* Starts as many of `wanted` as the system allows, which may be none. */
thread_group start_threads(size_t wanted, void *(*run)(void *context), void *context);

/* Waits for them to return. */
void join_threads(thread_group *group);

#endif
