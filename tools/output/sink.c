#include "output/sink.h"

#include "support/messages.h"
#include "support/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_OPEN = 4 };

/* Files to remove if the program ends before they are whole. */
static char *volatile unfinished[MAX_OPEN];

static void remove_unfinished(void)
{
    for (size_t i = 0; i < MAX_OPEN; i++)
        if (unfinished[i])
            unlink(unfinished[i]);
}

static void end_by_signal(int number)
{
    remove_unfinished();
    signal(number, SIG_DFL);
    raise(number);
}

static void replace_unfinished(const char *old, char *path)
{
    static bool prepared;
    const int signals[] = {SIGHUP, SIGINT, SIGTERM};
    for (size_t i = 0; !prepared && i < sizeof signals / sizeof *signals; i++)
        if (signal(signals[i], end_by_signal) == SIG_IGN)
            signal(signals[i], SIG_IGN);
    prepared = prepared || atexit(remove_unfinished) == 0;
    size_t slot = 0;
    while (slot + 1 < MAX_OPEN && unfinished[slot] != old)
        slot++;
    unfinished[slot] = path;
}

static bool is_standard(const char *path)
{
    return !path || strcmp(path, "-") == 0;
}

static bool find_regular(const char *path, int standard, struct stat *status)
{
    return (is_standard(path) ? fstat(standard, status) : stat(path, status)) == 0 &&
           S_ISREG(status->st_mode);
}

void refuse_overwriting(const char *output, const char *input)
{
    struct stat out, in;
    if (find_regular(output, STDOUT_FILENO, &out) && find_regular(input, STDIN_FILENO, &in) &&
        out.st_dev == in.st_dev && out.st_ino == in.st_ino)
        fail(EXIT_USAGE, "the output %s would overwrite the input %s; choose another name for it",
             is_standard(output) ? "(standard output)" : output, input);
}

static _Noreturn void fail_to_write(const sink *self)
{
    fail(EXIT_IO, "cannot write %s: %s", self->name, strerror(errno));
}

/* The new file goes beside the one that a link points to, and gets that one's permissions. */
static void open_temporary(sink *self, const char *path, const struct stat *old)
{
    if (old && access(path, W_OK) != 0)
        fail_to_write(self);
    self->final_path = old ? realpath(path, NULL) : strdup(path);
    if (!self->final_path)
        fail_to_write(self);
    const char *slash = strrchr(self->final_path, '/');
    int folder = slash ? (int)(slash + 1 - self->final_path) : 0;
    if (asprintf(&self->temporary_path, "%.*s.approxmatch-partial-XXXXXX", folder,
                 self->final_path) < 0 ||
        (self->descriptor = mkstemp(self->temporary_path)) < 0)
        fail_to_write(self);
    replace_unfinished(NULL, self->temporary_path);
    mode_t mask = umask(0);
    umask(mask);
    fchmod(self->descriptor, old ? old->st_mode & 0777 : 0666 & ~mask);
}

void sink_open(sink *self, const char *path)
{
    /* Both then come back as errors from write(). */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    bool standard = is_standard(path) || strcmp(path, "/dev/stdout") == 0;
    *self = (sink){.descriptor = STDOUT_FILENO, .name = standard ? "standard output" : path};
    struct stat old;
    bool exists = !standard && stat(path, &old) == 0;
    if (!standard && (!exists || S_ISREG(old.st_mode)))
        open_temporary(self, path, exists ? &old : NULL);
    else if (!standard && (self->descriptor = open(path, O_WRONLY | O_CLOEXEC)) < 0)
        fail_to_write(self);
    self->is_terminal = isatty(self->descriptor);
}

void sink_flush(sink *self)
{
    if (self->is_terminal && self->pending.size)
        progress_hide();
    for (size_t done = 0; done < self->pending.size;) {
        ssize_t written =
            write(self->descriptor, self->pending.data + done, self->pending.size - done);
        if (written < 0 && errno == EPIPE) {
            progress_hide();
            exit(EXIT_SUCCESS);
        }
        if (written < 0 && errno != EINTR)
            fail_to_write(self);
        done += written > 0 ? (size_t)written : 0;
    }
    self->pending.size = 0;
}

void sink_close(sink *self)
{
    sink_flush(self);
    if (self->temporary_path && fsync(self->descriptor) != 0 && errno != EINVAL)
        fail_to_write(self);
    if (self->descriptor != STDOUT_FILENO && close(self->descriptor) != 0)
        fail_to_write(self);
    if (self->temporary_path) {
        if (rename(self->temporary_path, self->final_path) != 0)
            fail_to_write(self);
        replace_unfinished(self->temporary_path, NULL);
    }
    free(self->temporary_path);
    free(self->final_path);
    buffer_free(&self->pending);
}
