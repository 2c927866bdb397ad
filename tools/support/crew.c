#include "support/crew.h"

#include "common/buffer.h"
#include "common/threads.h"

#include <stdbool.h>
#include <stdlib.h>

struct crew {
    pthread_mutex_t lock;
    pthread_cond_t has_parts, is_done;
    crew_task *task;
    void *context;
    size_t done, claimed, parts; /* each at most the next */
    bool closing;
    thread_group helpers;
};

/* The lock is held, and given up meanwhile. */
static void take_parts(crew *self)
{
    while (self->claimed < self->parts) {
        size_t part = self->claimed++;
        pthread_mutex_unlock(&self->lock);
        self->task(self->context, part);
        pthread_mutex_lock(&self->lock);
        if (++self->done == self->parts)
            pthread_cond_signal(&self->is_done);
    }
}

static void *help(void *argument)
{
    crew *self = argument;
    pthread_mutex_lock(&self->lock);
    while (take_parts(self), !self->closing)
        pthread_cond_wait(&self->has_parts, &self->lock);
    pthread_mutex_unlock(&self->lock);
    return NULL;
}

crew *crew_start(size_t threads)
{
    crew *self = allocate(sizeof *self);
    *self = (crew){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER,
                   .is_done = PTHREAD_COND_INITIALIZER};
    self->helpers = start_threads(threads > 1 ? threads - 1 : 0, help, self);
    return self;
}

void crew_run(crew *self, crew_task *task, void *context, size_t parts)
{
    pthread_mutex_lock(&self->lock);
    self->task = task;
    self->context = context;
    self->done = self->claimed = 0;
    self->parts = parts;
    pthread_cond_broadcast(&self->has_parts);
    take_parts(self);
    while (self->done < parts)
        pthread_cond_wait(&self->is_done, &self->lock);
    pthread_mutex_unlock(&self->lock);
}

void crew_free(crew *self)
{
    if (!self)
        return;
    pthread_mutex_lock(&self->lock);
    self->closing = true;
    pthread_cond_broadcast(&self->has_parts);
    pthread_mutex_unlock(&self->lock);
    join_threads(&self->helpers);
    free(self);
}
