#include "output/sink.h"

#include "output/destination.h"
#include "support/cleanup.h"
#include "support/messages.h"
#include "support/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

/* Outputs that somebody still wants. */
static size_t wanted_outputs;

void begin_output(void)
{
    /* Both then come back as errors from write(). */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    wanted_outputs++;
}

static void lose_reader(sink *self)
{
    self->has_lost_reader = true;
    if (--wanted_outputs > 0)
        return;
    progress_hide();
    exit(EXIT_SUCCESS);
}

static _Noreturn void fail_to_write(const sink *self)
{
    fail(EXIT_IO, "cannot write %s: %s", self->name, strerror(errno));
}

static void inherit_access(const sink *self, const destination *old)
{
    mode_t mask = umask(0);
    umask(mask);
    struct stat own;
    if (old->exists && fstat(self->descriptor, &own) == 0 &&
        (own.st_uid != old->status.st_uid || own.st_gid != old->status.st_gid) &&
        fchown(self->descriptor, old->status.st_uid, old->status.st_gid) != 0)
        warn("%s is replaced by a new file, and you may not give that the old one's %s", self->name,
             fchown(self->descriptor, (uid_t)-1, old->status.st_gid) == 0 ? "owner" : "group");
    fchmod(self->descriptor, old->exists ? old->status.st_mode & 0777 : 0666 & ~mask);
}

static void open_temporary(sink *self, const destination *place)
{
    int folder = (int)(strrchr(place->path, '/') + 1 - place->path);
    if ((place->exists && access(place->path, W_OK) != 0) ||
        !(self->final_path = strdup(place->path)) ||
        asprintf(&self->temporary_path, "%.*s.approxmatch-partial-XXXXXX", folder, place->path) < 0)
        fail_to_write(self);
    /* No signal may come between making the file and noting it. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    if ((self->descriptor = mkstemp(self->temporary_path)) < 0)
        fail_to_write(self);
    cleanup_add(self->temporary_path, true);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    inherit_access(self, place);
}

static void write_all(void *context, const char *bytes, size_t size)
{
    sink *self = context;
    for (size_t done = 0; done < size && !self->has_lost_reader;) {
        ssize_t written = write(self->descriptor, bytes + done, size - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){self->descriptor, POLLOUT, 0}, 1, -1);
        } else if (errno == EPIPE) {
            lose_reader(self);
        } else if (errno != EINTR) {
            fail_to_write(self);
        }
    }
}

static bool has_extension(const char *path, const char *const *extensions)
{
    const char *dot = path ? strrchr(path, '.') : NULL;
    for (; dot && *extensions; extensions++)
        if (strcasecmp(dot + 1, *extensions) == 0)
            return true;
    return false;
}

bool is_named_as_gzip(const char *path)
{
    static const char *const gzip[] = {"gz", "bgz", "svgz", NULL}, *const others[] = {
                                                                       "xz",  "zst",  "bz2",  "zip",
                                                                       "bam", "cram", "xlsx", NULL};
    if (has_extension(path, others))
        warn("%s will be plain text, whatever its name; only .gz is compressed", path);
    return has_extension(path, gzip);
}

void fail_to_compress(const char *path)
{
    fail(EXIT_IO, "cannot write %s: this build has neither ISA-L nor zlib; pipe to gzip", path);
}

void sink_open(sink *self, const char *path, size_t threads)
{
    sink_open_as(self, path, threads, is_named_as_gzip(path));
}

void sink_open_as(sink *self, const char *path, size_t threads, bool compressed)
{
    begin_output();
    destination place;
    find_destination(&place, path);
    *self = (sink){.descriptor = place.descriptor,
                   .name = place.path[0] ? path : "standard output",
                   .owns_descriptor = place.kind != TO_DESCRIPTOR};
    if (compressed && !(self->compressor = bgzf_start(threads, write_all, self)))
        fail_to_compress(self->name);
    if (place.kind == TO_FILE)
        open_temporary(self, &place);
    if (place.kind == TO_STREAM)
        self->descriptor = open(place.path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if ((place.kind == TO_STREAM && self->descriptor < 0) || fcntl(self->descriptor, F_GETFD) < 0)
        fail_to_write(self);
    self->is_terminal = isatty(self->descriptor);
}

void sink_flush(sink *self)
{
    if (self->is_terminal && self->pending.size)
        progress_hide();
    if (self->compressor)
        bgzf_add(self->compressor, self->pending.data, self->pending.size);
    else
        write_all(self, self->pending.data, self->pending.size);
    self->pending.size = 0;
}

void sink_close(sink *self)
{
    sink_flush(self);
    if (self->compressor)
        bgzf_finish(self->compressor);
    if (self->temporary_path && fsync(self->descriptor) != 0 && errno != EINVAL)
        fail_to_write(self);
    if (self->owns_descriptor && close(self->descriptor) != 0)
        fail_to_write(self);
    if (self->temporary_path) {
        if (rename(self->temporary_path, self->final_path) != 0)
            fail_to_write(self);
        cleanup_forget(self->temporary_path);
    }
    free(self->temporary_path);
    free(self->final_path);
    buffer_free(&self->pending);
}
