/* The sources that change nothing: a file, memory, and a look at another's first bytes. */
#include "source/source.h"

#include "common/text.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIPE_SIZE = 1 << 20, PEEKED = 4096 };

typedef struct {
    source base;
    int descriptor;
    source_report *report;
    bool ended;
    off_t origin; /* standard input may start within its file */
} file_source;

/* A pipe may stay empty for ever, so it is waited for a little at a time. False if cancelled. */
static bool wait_for_bytes(const file_source *self)
{
    enum { WAIT_MILLISECONDS = 50 };
    const atomic_bool *is_cancelled = &self->report->owner->is_cancelled;
    for (int ready = self->base.seek != NULL; !*is_cancelled && ready <= 0;)
        if ((ready = poll(&(struct pollfd){self->descriptor, POLLIN, 0}, 1, WAIT_MILLISECONDS)) < 0)
            ready = errno != EINTR;
    return !*is_cancelled;
}

static size_t read_file(source *base, char *into, size_t size)
{
    file_source *self = (file_source *)base;
    ssize_t got = -1;
    while (!self->ended && got < 0) {
        if ((self->ended = !wait_for_bytes(self)))
            return source_stop_for(self->report, ECANCELED);
        got = read(self->descriptor, into, size);
        if (got < 0 && (self->ended = errno != EINTR && errno != EAGAIN))
            return source_stop_for(self->report, errno);
    }
    if ((self->ended = got <= 0))
        return 0;
    self->report->file_bytes += (size_t)got;
    return (size_t)got;
}

static void seek_in_file(source *base, uint64_t offset)
{
    file_source *self = (file_source *)base;
    if ((self->ended = lseek(self->descriptor, self->origin + (off_t)offset, SEEK_SET) < 0))
        source_stop_for(self->report, errno);
    self->report->file_bytes = offset;
}

static void finish_file(void *memory)
{
    close(((file_source *)memory)->descriptor);
}

static void close_file(source *base)
{
    release(base);
}

source *source_from_file(const char *path, source_report *report)
{
    file_source *self = allocate(sizeof *self);
    int descriptor = is_standard_input(path) ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                             : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        fail_for(errno, "%s: %s", display_name(path), strerror(errno));
    finish_with(self, finish_file);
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
    release(self);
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
