#include "input/stream.h"

#include "support/messages.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 17, WORTH_A_THREAD = 1 << 20 };

static bool is_standard_input(const char *path)
{
    return strcmp(path, "-") == 0;
}

const char *display_name(const char *path)
{
    return is_standard_input(path) ? "standard input" : path;
}

uint64_t check_readable(const char *path)
{
    struct stat status;
    if (is_standard_input(path) ? fstat(STDIN_FILENO, &status) != 0
                                : stat(path, &status) != 0 || access(path, R_OK) != 0)
        fail(EXIT_IO, "%s: %s", display_name(path), strerror(errno));
    if (S_ISDIR(status.st_mode))
        fail(EXIT_IO, "%s is a directory; name the files in it", display_name(path));
    return S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
}

void stream_open(stream *self, const char *path, stream_options options)
{
    uint64_t size = check_readable(path);
    int descriptor = is_standard_input(path) ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        fail(EXIT_IO, "%s: %s", display_name(path), strerror(errno));
    *self = (stream){.path = path, .name = display_name(path), .line_end = '\n', .line = 1};
    self->at = self->end = self->copied = buffer_room(&self->held, 0);
    self->from = source_from_file(descriptor, options.sequence, options.reference, &self->report);
    if (options.decode)
        self->from = source_decoded(self->from, options.sequence, &self->report);
    if (options.read_ahead && (size == 0 || size >= WORTH_A_THREAD))
        self->from = source_read_ahead(self->from);
}

void stream_close(stream *self)
{
    self->from->close(self->from);
    buffer_free(&self->held);
}

void stream_flush_copy(stream *self)
{
    if (self->copy)
        buffer_append(self->copy, self->copied, (size_t)(self->at - self->copied));
    self->copied = self->at;
}

bool stream_refill(stream *self)
{
    if (self->ended)
        return false;
    stream_flush_copy(self);
    buffer_drop_front(&self->held, (size_t)(self->at - self->held.data));
    size_t got =
        self->from->read(self->from, buffer_room(&self->held, READ_SIZE + STREAM_SLACK), READ_SIZE);
    self->held.size += got;
    self->at = self->copied = self->held.data;
    self->end = self->at + self->held.size;
    memset(self->held.data + self->held.size, 0, STREAM_SLACK);
    if (got)
        return true;
    self->ended = true;
    if (self->report.problem[0] && self->line > 1)
        snprintf(self->problem, sizeof self->problem, "%s, line %" PRIu64 ": %s", self->name,
                 self->line, self->report.problem);
    else if (self->report.problem[0])
        snprintf(self->problem, sizeof self->problem, "%s: %s", self->name, self->report.problem);
    else if (self->report.doubt)
        warn("%s: %s", self->name, self->report.doubt);
    return false;
}

size_t blank_length(const char *text, size_t length)
{
    /* No-break, thin, narrow, zero-width and ideographic spaces, and the mark of a joined file. */
    static const char *const wide[] = {"\xC2\xA0",     "\xE2\x80\x89", "\xE2\x80\xAF",
                                       "\xE2\x80\x8B", "\xE3\x80\x80", "\xEF\xBB\xBF"};
    if (length == 0 || (unsigned char)*text < 0x80)
        return length && is_blank(*text);
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++)
        if (length >= strlen(wide[i]) && memcmp(text, wide[i], strlen(wide[i])) == 0)
            return strlen(wide[i]);
    return 0;
}

const char *stream_line_end(const stream *self)
{
    const char *usual = memchr(self->at, self->line_end, (size_t)(self->end - self->at));
    usual = usual ? usual : self->end;
    const char *other = memchr(self->at, self->line_end ^ '\n' ^ '\r', (size_t)(usual - self->at));
    return other ? other : usual;
}

void stream_end_line(stream *self)
{
    if (!stream_has(self, 1) || !is_line_end(*self->at))
        return;
    self->line_end = *self->at++;
    self->line++;
    if (self->line_end == '\r' && stream_has(self, 1) && *self->at == '\n')
        self->at++;
}

void stream_skip_line(stream *self)
{
    while ((self->at = stream_line_end(self)) == self->end && stream_refill(self))
        continue;
    stream_end_line(self);
}

bool stream_peek_line(stream *self, size_t limit, am_text *line)
{
    size_t length;
    do
        length = (size_t)(stream_line_end(self) - self->at);
    while (self->at + length == self->end && length <= limit && stream_refill(self));
    *line = (am_text){self->at, length};
    return length <= limit;
}

void stream_stop(stream *self, uint64_t line, const char *format, ...)
{
    self->ended = true;
    self->end = self->at;
    if (self->problem[0])
        return;
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    snprintf(self->problem, sizeof self->problem, "%s, line %" PRIu64 ": %s", self->name, line,
             cause);
}
