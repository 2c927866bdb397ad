#include "output/bgzf.h"

#include "common/threads.h"
#include "support/messages.h"

#include <stdbool.h>
#include <stdlib.h>

enum {
    BLOCK_CONTENT = 0xFF00,
    MAX_BLOCK = 0x10000,
    HEADER_SIZE = 18,
    JOB_CONTENT = 4 * BLOCK_CONTENT,
    /* These compress faster than one thread can make rows. */
    MAX_HELPERS = 8,
    JOBS = 2 * MAX_HELPERS
};

/* A block's header, whose last two bytes are its size less 1, and then an empty block's body. */
static const char empty_block[28] = "\x1F\x8B\x08\x04\0\0\0\0\0\xFF\x06\0BC\x02\0\x1B\0\x03";

typedef struct {
    buffer content, blocks;
    bool done; /* guarded by the lock */
} job;

struct bgzf_writer {
    bgzf_output *output;
    void *context;
    deflater *own;
    thread_group helpers;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    uint64_t written, claimed, submitted; /* counts of jobs, each at most the next */
    bool closing;
    job jobs[JOBS];
};

void bgzf_compress(deflater *engine, buffer *content, buffer *blocks)
{
    for (size_t at = 0; at < content->size; at += BLOCK_CONTENT) {
        char *block = memcpy(buffer_room(blocks, MAX_BLOCK), empty_block, HEADER_SIZE);
        size_t size = HEADER_SIZE + deflate_member(engine, content->data + at,
                                                   least(content->size - at, BLOCK_CONTENT),
                                                   block + HEADER_SIZE, MAX_BLOCK - HEADER_SIZE);
        memcpy(block + HEADER_SIZE - 2, &(uint16_t){(uint16_t)(size - 1)}, 2);
        blocks->size += size;
    }
    content->size = 0;
}

void bgzf_end(buffer *blocks)
{
    buffer_append(blocks, empty_block, sizeof empty_block);
}

/* Compresses the next job, or waits for a change. The lock is held, and given up meanwhile. */
static void work_or_wait(bgzf_writer *self, deflater *engine)
{
    if (self->claimed == self->submitted) {
        pthread_cond_wait(&self->changed, &self->lock);
        return;
    }
    job *work = &self->jobs[self->claimed++ % JOBS];
    pthread_mutex_unlock(&self->lock);
    work->blocks.size = 0;
    bgzf_compress(engine, &work->content, &work->blocks);
    pthread_mutex_lock(&self->lock);
    work->done = true;
    pthread_cond_broadcast(&self->changed);
}

static void *help(void *argument)
{
    bgzf_writer *self = argument;
    deflater *engine = deflater_new();
    pthread_mutex_lock(&self->lock);
    while (engine && !self->closing)
        work_or_wait(self, engine);
    pthread_mutex_unlock(&self->lock);
    deflater_free(engine);
    return NULL;
}

bgzf_writer *bgzf_start(size_t threads, bgzf_output *output, void *context)
{
    deflater *own = deflater_new();
    if (!own)
        return NULL;
    bgzf_writer *self = allocate(sizeof *self);
    *self = (bgzf_writer){output, context, own, .lock = PTHREAD_MUTEX_INITIALIZER,
                          .changed = PTHREAD_COND_INITIALIZER};
    self->helpers = start_threads(least(threads - 1, MAX_HELPERS), help, self);
    return self;
}

/* Submits the job that is being filled, and writes until at most `unwritten` are left. */
static void submit(bgzf_writer *self, size_t unwritten)
{
    pthread_mutex_lock(&self->lock);
    self->jobs[self->submitted++ % JOBS].done = false;
    pthread_cond_broadcast(&self->changed);
    while (self->submitted - self->written > unwritten) {
        const job *oldest = &self->jobs[self->written % JOBS];
        while (!oldest->done)
            work_or_wait(self, self->own);
        pthread_mutex_unlock(&self->lock);
        self->output(self->context, oldest->blocks.data, oldest->blocks.size);
        pthread_mutex_lock(&self->lock);
        self->written++;
    }
    pthread_mutex_unlock(&self->lock);
}

void bgzf_add(bgzf_writer *self, const char *bytes, size_t size)
{
    for (size_t done = 0, taken; done < size; done += taken) {
        buffer *content = &self->jobs[self->submitted % JOBS].content;
        taken = least(size - done, JOB_CONTENT - content->size);
        buffer_append(content, bytes + done, taken);
        if (content->size == JOB_CONTENT)
            submit(self, least(2 * self->helpers.count, JOBS - 1));
    }
}

void bgzf_finish(bgzf_writer *self)
{
    submit(self, 0);
    self->output(self->context, empty_block, sizeof empty_block);
    pthread_mutex_lock(&self->lock);
    self->closing = true;
    pthread_cond_broadcast(&self->changed);
    pthread_mutex_unlock(&self->lock);
    join_threads(&self->helpers);
    for (size_t i = 0; i < JOBS; i++) {
        buffer_free(&self->jobs[i].content);
        buffer_free(&self->jobs[i].blocks);
    }
    deflater_free(self->own);
    free(self);
}
