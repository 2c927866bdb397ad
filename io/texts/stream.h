/* The texts of one file in turn, with look-ahead and line numbers. LF, CRLF and CR all end a line.
 */
#ifndef IO_STREAM_H
#define IO_STREAM_H

#include "common/text.h"
#include "source/members.h"

/* Bytes past the end of the data that may be read, though they mean nothing. */
enum { STREAM_SLACK = 128 };

enum { MAX_HEADER = 1 << 20 };

typedef struct {
    member_options members;
    bool decode;     /* honour byte-order marks */
    bool read_ahead; /* on another thread, if the file is large enough to gain */
} stream_options;

typedef struct {
    stream_options options;
    source_report report;
    member_reader members;

    /* The current text. */
    member member;
    const char *name; /* for messages */
    buffer held;
    const char *at, *end;
    bool ended;
    bool needs_bgzf_end;
    char line_end; /* the byte that ended the last line */
    uint64_t line; /* of `at`, from 1 */
    buffer *copy;  /* if set, gets every byte that is consumed */
    const char *copied;
    char problem[1024]; /* a whole message, or empty */
} stream;

/* Fails unless `path` is "-" or a readable file. Returns its size, or 0 if it has none. */
uint64_t check_readable(const char *path);

/* The stream may not move while it is open. It has no text until stream_next_text(). */
void stream_open(stream *self, const char *path, stream_options options);

/* Moves to the file's next text. False if there is none, perhaps with a problem. */
bool stream_next_text(stream *self);

/* A stream over bytes that stay where they are. It need not be closed. */
void stream_view(stream *self, am_text bytes, uint64_t line);

void stream_close(stream *self);

/* Fails if the stream has a problem. */
void stream_require_whole(const stream *self);

/* Makes BGZF with no end-of-file block an error, and not only a doubt. */
void stream_require_bgzf_end(stream *self);

/* Reads on, keeping what lies from `at`. False at the end. Either way those bytes may move. */
bool stream_refill(stream *self);

/* Whether there are `count` bytes from `at` on. */
static inline bool stream_has(stream *self, size_t count)
{
    while ((size_t)(self->end - self->at) < count)
        if (!stream_refill(self))
            return false;
    return true;
}

/* Consumes one blank, if there is one. DOS's end-of-file mark counts as one. */
bool stream_skip_blank(stream *self);

/* Consumes blanks, line ends, and lines that start with a byte of `comments`. False at the end. */
bool stream_skip_to_content(stream *self, const char *comments);

/* The first line end from `at` on that is already read, or `end`. */
const char *stream_line_end(const stream *self);

/* Consumes the line end at `at`, if there is one. */
void stream_end_line(stream *self);

/* Consumes the rest of the line, of any length, with its end. */
void stream_skip_line(stream *self);

/* Makes the rest of the line available without consuming it. False if it is longer than `limit`. */
bool stream_peek_line(stream *self, size_t limit, am_text *line);

/* Hands what has been consumed to `copy`. */
void stream_flush_copy(stream *self);

/* Ends the stream with a problem at a line, unless it has one. */
void stream_stop(stream *self, uint64_t line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
