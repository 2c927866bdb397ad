#include "source/source.h"

#include "common/buffer.h"
#include "common/threads.h"

#include <stdlib.h>

enum { PAGES = 8, PAGE_SIZE = 1 << 18 };

typedef struct {
    source base, *inner;
    source_report *report;
    thread_group thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    size_t filled, emptied; /* counts of pages; the last page is empty */
    bool closing;
    size_t taken; /* from the oldest page */
    size_t sizes[PAGES];
    char pages[PAGES][PAGE_SIZE];
} ahead_source;

static void *fill_pages(void *argument)
{
    ahead_source *self = argument;
    for (size_t size = 1; size > 0;) {
        pthread_mutex_lock(&self->lock);
        while (self->filled - self->emptied == PAGES && !self->closing)
            pthread_cond_wait(&self->changed, &self->lock);
        bool closing = self->closing;
        pthread_mutex_unlock(&self->lock);
        size_t page = self->filled % PAGES;
        size = self->sizes[page] =
            closing ? 0
                    : source_read_or_stop(self->inner, self->pages[page], PAGE_SIZE, self->report);
        pthread_mutex_lock(&self->lock);
        self->filled++;
        pthread_cond_signal(&self->changed);
        pthread_mutex_unlock(&self->lock);
    }
    return NULL;
}

static size_t read_page(source *base, char *into, size_t size)
{
    ahead_source *self = (ahead_source *)base;
    pthread_mutex_lock(&self->lock);
    while (self->filled == self->emptied)
        pthread_cond_wait(&self->changed, &self->lock);
    pthread_mutex_unlock(&self->lock);
    size_t page = self->emptied % PAGES, given = least(size, self->sizes[page] - self->taken);
    memcpy(into, self->pages[page] + self->taken, given);
    self->taken += given;
    if (given && self->taken == self->sizes[page]) {
        self->taken = 0;
        pthread_mutex_lock(&self->lock);
        self->emptied++;
        pthread_cond_signal(&self->changed);
        pthread_mutex_unlock(&self->lock);
    }
    return given;
}

static void finish_ahead(void *memory)
{
    ahead_source *self = memory;
    pthread_mutex_lock(&self->lock);
    self->closing = true;
    pthread_cond_signal(&self->changed);
    pthread_mutex_unlock(&self->lock);
    join_threads(&self->thread);
    pthread_cond_destroy(&self->changed);
    pthread_mutex_destroy(&self->lock);
}

static void close_ahead(source *base)
{
    source *inner = ((ahead_source *)base)->inner;
    release(base);
    inner->close(inner);
}

source *source_read_ahead(source *inner, source_report *report)
{
    ahead_source *self = allocate(sizeof *self);
    self->base = (source){read_page, .close = close_ahead};
    self->inner = inner;
    self->report = report;
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->changed, NULL);
    finish_with(self, finish_ahead);
    self->thread = start_threads(1, fill_pages, self);
    if (self->thread.count)
        return &self->base;
    release(self);
    return inner;
}
