#include "source/source.h"

#include "common/buffer.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>

enum { READ_SIZE = 1 << 16 };

typedef struct {
    source base, *inner;
    source_report *report;
    bool guess, sniffed, failed;
    const char *encoding; /* NULL: the bytes pass unchanged */
    iconv_t converter;
    buffer held;
} decoded_source;

static bool hold_more(decoded_source *self)
{
    size_t got = self->inner->read(self->inner, buffer_room(&self->held, READ_SIZE), READ_SIZE);
    self->held.size += got;
    return got > 0;
}

static void stop(decoded_source *self, const char *what)
{
    source_stop(self->report, "the %s text %s; save the file again as UTF-8", self->encoding, what);
    self->failed = true;
}

static void sniff(decoded_source *self)
{
    static const struct {
        const char *mark, *encoding;
        size_t length;
    } marks[] = {{"\xFF\xFE\0\0", "UTF-32LE", 4},
                 {"\0\0\xFE\xFF", "UTF-32BE", 4},
                 {"\xFF\xFE", "UTF-16LE", 2},
                 {"\xFE\xFF", "UTF-16BE", 2},
                 {"\xEF\xBB\xBF", NULL, 3}};
    self->sniffed = true;
    while (self->held.size < 4 && hold_more(self))
        continue;
    const char *start = self->held.data;
    if (self->guess && self->held.size >= 4 && !start[0] != !start[1] && !start[0] == !start[2] &&
        !start[1] == !start[3])
        self->encoding = start[0] ? "UTF-16LE" : "UTF-16BE";
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (self->held.size >= marks[i].length &&
            memcmp(start, marks[i].mark, marks[i].length) == 0) {
            self->encoding = marks[i].encoding;
            buffer_drop_front(&self->held, marks[i].length);
            break;
        }
    if (self->encoding && (intptr_t)(self->converter = iconv_open("UTF-8", self->encoding)) == -1) {
        stop(self, "cannot be converted on this system");
        self->encoding = NULL;
    }
}

static size_t convert(decoded_source *self, char *into, size_t size)
{
    size_t room = size;
    while (room == size && !self->failed) {
        char *from = self->held.data;
        size_t left = self->held.size;
        bool invalid =
            iconv(self->converter, &from, &left, &into, &room) == (size_t)-1 && errno == EILSEQ;
        buffer_drop_front(&self->held, self->held.size - left);
        if (invalid)
            stop(self, "is damaged");
        else if (room == size && !hold_more(self) && left)
            stop(self, "ends in the middle of a character");
        else if (self->held.size == 0)
            break;
    }
    return size - room;
}

static size_t read_decoded(source *base, char *into, size_t size)
{
    decoded_source *self = (decoded_source *)base;
    if (!self->sniffed)
        sniff(self);
    if (self->failed)
        return 0;
    if (self->encoding)
        return convert(self, into, size);
    if (self->held.size == 0)
        return self->inner->read(self->inner, into, size);
    size_t given = least(size, self->held.size);
    memcpy(into, self->held.data, given);
    buffer_drop_front(&self->held, given);
    return given;
}

static void finish_decoded(void *memory)
{
    decoded_source *self = memory;
    if (self->encoding)
        iconv_close(self->converter);
}

static void close_decoded(source *base)
{
    decoded_source *self = (decoded_source *)base;
    self->inner->close(self->inner);
    buffer_free(&self->held);
    release(self);
}

source *source_decoded(source *inner, bool guess, source_report *report)
{
    decoded_source *self = allocate(sizeof *self);
    *self = (decoded_source){
        {read_decoded, .close = close_decoded}, inner, .report = report, .guess = guess};
    finish_with(self, finish_decoded);
    return &self->base;
}
