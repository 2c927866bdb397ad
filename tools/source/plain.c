/* The sources that change nothing: a file, memory, and a look at another's first bytes. */
#include "source/source.h"

#include "support/text.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIPE_SIZE = 1 << 20, PEEKED = 4096 };

size_t source_stop(source_report *report, const char *format, ...)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    va_list arguments;
    va_start(arguments, format);
    pthread_mutex_lock(&lock);
    if (!report->failed)
        vsnprintf(report->problem, sizeof report->problem, format, arguments);
    report->failed = true;
    pthread_mutex_unlock(&lock);
    va_end(arguments);
    return 0;
}

typedef struct {
    source base;
    int descriptor;
    source_report *report;
    bool ended;
    off_t origin; /* standard input may start within its file */
} file_source;

static size_t read_file(source *base, char *into, size_t size)
{
    file_source *self = (file_source *)base;
    ssize_t got = 0;
    while (!self->ended && (got = read(self->descriptor, into, size)) < 0)
        if (errno == EAGAIN)
            poll(&(struct pollfd){self->descriptor, POLLIN, 0}, 1, -1);
        else if ((self->ended = errno != EINTR))
            return source_stop(self->report, "%s", strerror(errno));
    self->ended = got == 0;
    self->report->file_bytes += (size_t)got;
    return (size_t)got;
}

static void seek_in_file(source *base, uint64_t offset)
{
    file_source *self = (file_source *)base;
    if ((self->ended = lseek(self->descriptor, self->origin + (off_t)offset, SEEK_SET) < 0))
        source_stop(self->report, "%s", strerror(errno));
    self->report->file_bytes = offset;
}

static void close_file(source *base)
{
    close(((file_source *)base)->descriptor);
    free(base);
}

source *source_from_file(int descriptor, source_report *report)
{
    file_source *self = allocate(sizeof *self);
    *self = (file_source){{read_file, .close = close_file},
                          descriptor,
                          report,
                          .origin = lseek(descriptor, 0, SEEK_CUR)};
    struct stat status;
    if (self->origin >= 0 && fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
        status.st_size > self->origin) {
        self->base.seek = seek_in_file;
        self->base.size = (uint64_t)(status.st_size - self->origin);
    }
    /* Both only make reading faster, and one of them fails on every file. */
#ifdef F_SETPIPE_SZ
    fcntl(descriptor, F_SETPIPE_SZ, PIPE_SIZE);
    posix_fadvise(descriptor, 0, 0, POSIX_FADV_SEQUENTIAL);
#endif
    return &self->base;
}

/* Gives `held`, and then what `inner` has, unless that is NULL. */
typedef struct {
    source base, *inner;
    am_text held;
    buffer storage;
} held_source;

static size_t read_held(source *base, char *into, size_t size)
{
    held_source *self = (held_source *)base;
    if (self->held.length == 0)
        return self->inner ? self->inner->read(self->inner, into, size) : 0;
    size_t given = least(size, self->held.length);
    memcpy(into, self->held.letters, given);
    self->held = text_from(self->held, given);
    return given;
}

static void seek_in_inner(source *base, uint64_t offset)
{
    held_source *self = (held_source *)base;
    self->held.length = 0;
    self->inner->seek(self->inner, offset);
}

static void seek_in_storage(source *base, uint64_t offset)
{
    held_source *self = (held_source *)base;
    self->held = text_from((am_text){self->storage.data, self->storage.size},
                           least(offset, self->storage.size));
}

static void close_held(source *base)
{
    held_source *self = (held_source *)base;
    if (self->inner)
        self->inner->close(self->inner);
    buffer_free(&self->storage);
    free(self);
}

source *source_from_memory(am_text bytes)
{
    held_source *self = allocate(sizeof *self);
    *self = (held_source){{read_held, .close = close_held}, .held = bytes};
    return &self->base;
}

static held_source *hold(source *inner, size_t enough)
{
    held_source *self = allocate(sizeof *self);
    *self = (held_source){{read_held, close_held, inner->seek ? seek_in_inner : NULL, inner->size},
                          .inner = inner};
    buffer *storage = &self->storage;
    for (size_t got = 1; got && storage->size < enough; storage->size += got)
        got = inner->read(inner, buffer_room(storage, PEEKED), PEEKED);
    self->held = (am_text){storage->data, storage->size};
    return self;
}

source *source_peeked(source *inner, am_text *start)
{
    held_source *self = hold(inner, PEEKED);
    *start = self->held;
    return &self->base;
}

source *source_held(source *inner, size_t most)
{
    if (inner->seek)
        return inner;
    held_source *self = hold(inner, most);
    if (self->held.length < most) {
        inner->close(inner);
        self->inner = NULL;
        self->base.seek = seek_in_storage;
        self->base.size = self->held.length;
    }
    return &self->base;
}
