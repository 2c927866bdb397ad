#include "texts/stream.h"

#include "common/text.h"
#include "support/scope.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 17, WORTH_A_THREAD = 1 << 20, END_OF_FILE_KEY = 0x1A };

uint64_t check_readable(const char *path)
{
    struct stat status;
    if (is_standard_input(path) ? fstat(STDIN_FILENO, &status) != 0
                                : stat(path, &status) != 0 || access(path, R_OK) != 0)
        fail_for(errno, "%s: %s", display_name(path), strerror(errno));
    if (S_ISDIR(status.st_mode))
        fail_for(EISDIR, "%s is a directory; name the files in it", display_name(path));
    return S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
}

void stream_open(stream *self, const char *path, stream_options options)
{
    uint64_t size = check_readable(path);
    options.read_ahead &= size == 0 || size >= WORTH_A_THREAD;
    *self = (stream){options, .name = display_name(path), .ended = true};
    self->report.owner = current_scope();
    members_open(&self->members, source_from_file(path, &self->report), path, options.members,
                 &self->report);
}

static void close_text(stream *self)
{
    if (self->member.content)
        self->member.content->close(self->member.content);
    self->member.content = NULL;
}

/* Takes over what the sources have to say at their end. */
static void note_end(stream *self)
{
    self->ended = true;
    if (self->report.lacks_bgzf_end && self->needs_bgzf_end)
        source_stop(&self->report, "the alignments are truncated: their end-of-file block is "
                                   "missing; fetch the file again");
    if (self->report.failed && self->line > 1 && self->member.has_lines)
        snprintf(self->problem, sizeof self->problem, "%s, line %" PRIu64 ": %s", self->name,
                 self->line, self->report.problem);
    else if (self->report.failed)
        snprintf(self->problem, sizeof self->problem, "%s: %s", self->name, self->report.problem);
}

void stream_require_whole(const stream *self)
{
    const source_report *report = &self->report;
    if (self->problem[0] && report->failed && report->system_error)
        fail_for(report->system_error, "%s", self->problem);
    if (self->problem[0])
        fail(report->failed ? report->status : AM_ERROR_FORMAT, "%s", self->problem);
}

void stream_require_bgzf_end(stream *self)
{
    self->needs_bgzf_end = true;
    if (self->ended && !self->problem[0])
        note_end(self);
}

bool stream_next_text(stream *self)
{
    close_text(self);
    if (self->report.lacks_bgzf_end)
        warn("%s: the BGZF end-of-file block is missing, so the file may be truncated", self->name);
    self->report.lacks_bgzf_end = self->needs_bgzf_end = false;
    self->held.size = 0;
    self->at = self->end = self->copied = buffer_room(&self->held, 0);
    self->copy = NULL;
    self->line = 1;
    self->line_end = '\n';
    if (!members_next(&self->members, &self->member)) {
        self->name = display_name(self->members.path);
        note_end(self);
        return false;
    }
    self->ended = false;
    self->name = display_name(self->member.name);
    source **content = &self->member.content;
    if (self->options.decode)
        *content = source_decoded(*content, self->options.members.sequence, &self->report);
    if (self->options.read_ahead)
        *content = source_read_ahead(*content, &self->report);
    return true;
}

void stream_view(stream *self, am_text bytes, uint64_t line)
{
    *self = (stream){.at = bytes.letters,
                     .end = bytes.letters + bytes.length,
                     .ended = true,
                     .line_end = '\n',
                     .line = line};
}

void stream_close(stream *self)
{
    close_text(self);
    members_close(&self->members);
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
    source *content = self->member.content;
    size_t got =
        content->read(content, buffer_room(&self->held, READ_SIZE + STREAM_SLACK), READ_SIZE);
    self->held.size += got;
    self->at = self->copied = self->held.data;
    self->end = self->at + self->held.size;
    memset(self->held.data + self->held.size, 0, STREAM_SLACK);
    if (got == 0)
        note_end(self);
    return got > 0;
}

bool stream_skip_blank(stream *self)
{
    if ((unsigned char)*self->at >= 0x80)
        stream_has(self, 3);
    size_t length =
        *self->at == END_OF_FILE_KEY ? 1 : blank_length(self->at, (size_t)(self->end - self->at));
    self->at += length;
    return length > 0;
}

bool stream_skip_to_content(stream *self, const char *comments)
{
    while (stream_has(self, 1)) {
        if (is_line_end(*self->at) || (*comments && is_any_of(*self->at, comments)))
            stream_skip_line(self);
        else if (!stream_skip_blank(self))
            return true;
    }
    return false;
}

static const char *line_end_from(const stream *self, const char *at)
{
    const char *usual = memchr(at, self->line_end, (size_t)(self->end - at));
    usual = usual ? usual : self->end;
    const char *other = memchr(at, self->line_end ^ '\n' ^ '\r', (size_t)(usual - at));
    return other ? other : usual;
}

const char *stream_line_end(const stream *self)
{
    return line_end_from(self, self->at);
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
    size_t length = 0;
    do
        length = (size_t)(line_end_from(self, self->at + length) - self->at);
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
    if (self->member.has_lines && line)
        snprintf(self->problem, sizeof self->problem, "%s, line %" PRIu64 ": %s", self->name, line,
                 cause);
    else
        snprintf(self->problem, sizeof self->problem, "%s: %s", self->name, cause);
}
