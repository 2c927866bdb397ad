#include "input/source.h"

#include "input/inflate.h"
#include "support/buffer.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { PACKED_SIZE = 1 << 17, SNIFFED = 18, PIPE_SIZE = 1 << 20 };

typedef struct {
    source base;
    int descriptor;
    source_report *report;
    bool sniffed, ended;
    inflater *gzip;
    bool in_member, bgzf;
    size_t member_size; /* unpacked, of the current or last member */
    window packed;
    uint8_t storage[PACKED_SIZE];
} file_source;

static size_t stop(file_source *self, const char *problem)
{
    if (!self->report->problem[0])
        snprintf(self->report->problem, sizeof self->report->problem, "%s", problem);
    self->ended = true;
    self->packed.left = 0;
    return 0;
}

static size_t read_file(file_source *self, void *into, size_t size)
{
    ssize_t got = 0;
    while (!self->ended && (got = read(self->descriptor, into, size)) < 0)
        if (errno != EINTR)
            return stop(self, strerror(errno));
    self->ended = got <= 0;
    self->report->file_bytes += (size_t)got;
    return (size_t)got;
}

static bool starts_with(window bytes, const char *magic, size_t length)
{
    return bytes.left >= length && memcmp(bytes.next, magic, length) == 0;
}

static const char *unreadable_packing(window start)
{
    if (starts_with(start, "BZh", 3) && start.left >= 10 &&
        memcmp(start.next + 4, "1AY&SY", 6) == 0)
        return "this is bzip2, which is not read directly; pipe it in: bzip2 -dc FILE | "
               "approxmatch ... -";
    if (starts_with(start, "\3757zXZ", 6))
        return "this is xz, which is not read directly; pipe it in: xz -dc FILE | approxmatch ... "
               "-";
    if (starts_with(start, "\x28\xB5\x2F\xFD", 4))
        return "this is zstd, which is not read directly; pipe it in: zstd -dc FILE | approxmatch "
               "... -";
    if (starts_with(start, "PK\3\4", 4) || starts_with(start, "\xD0\xCF\x11\xE0", 4))
        return "this is a zip archive or a spreadsheet; unpack it, or save it as CSV";
    return NULL;
}

static void sniff(file_source *self)
{
    self->sniffed = true;
    self->packed.next = self->storage;
    while (self->packed.left < SNIFFED && !self->ended) {
        size_t got =
            read_file(self, self->storage + self->packed.left, SNIFFED - self->packed.left);
        self->packed.left += got;
    }
    if (unreadable_packing(self->packed))
        stop(self, unreadable_packing(self->packed));
    if (!starts_with(self->packed, "\x1F\x8B", 2))
        return;
    self->bgzf = self->packed.left == SNIFFED && (self->storage[3] & 4) &&
                 memcmp(self->storage + 12, "BC", 2) == 0;
    if (!(self->gzip = inflater_new()))
        stop(self, "this build cannot read gzip; pipe it in: gzip -dc FILE | approxmatch ... -");
}

/* Whether another member follows. Zeros between members are padding. */
static bool find_member(file_source *self)
{
    for (; self->packed.left && *self->packed.next == 0; self->packed.left--)
        self->packed.next++;
    if (self->packed.left && *self->packed.next != 0x1F)
        stop(self, "something that is not gzip follows the gzip data; pack the file again");
    self->in_member = self->packed.left > 0;
    if (self->in_member)
        self->member_size = 0;
    return self->in_member;
}

static size_t unpack(file_source *self, char *into, size_t size)
{
    window out = {(uint8_t *)into, size};
    while (out.left > 0 && !self->report->problem[0]) {
        if (self->packed.left == 0)
            self->packed = (window){self->storage, read_file(self, self->storage, PACKED_SIZE)};
        bool starved = self->packed.left == 0;
        if (!self->in_member && starved) {
            if (self->bgzf && self->member_size > 0)
                self->report->doubt =
                    "the BGZF end-of-file block is missing, so the file may be truncated";
            break;
        }
        if (!self->in_member && !find_member(self))
            continue;
        size_t room = out.left;
        inflate_result result = inflater_run(self->gzip, &self->packed, &out);
        self->member_size += room - out.left;
        self->in_member = result != INFLATE_MEMBER_ENDED;
        if (result == INFLATE_DAMAGED)
            stop(self, "the gzip data is damaged; fetch or pack the file again");
        else if (self->in_member && starved && out.left == room)
            stop(self, "the gzip data is truncated; fetch or pack the file again");
    }
    return size - out.left;
}

static size_t read_content(source *base, char *into, size_t size)
{
    file_source *self = (file_source *)base;
    if (!self->sniffed)
        sniff(self);
    if (self->gzip)
        return unpack(self, into, size);
    size_t held = self->packed.left;
    memcpy(into, self->packed.next, held);
    self->packed.left = 0;
    return held + read_file(self, into + held, size - held);
}

static void close_file(source *base)
{
    file_source *self = (file_source *)base;
    close(self->descriptor);
    inflater_free(self->gzip);
    free(self);
}

source *source_from_file(int descriptor, source_report *report)
{
    file_source *self = allocate(sizeof *self);
    self->base = (source){read_content, close_file};
    self->descriptor = descriptor;
    self->report = report;
    /* Both only make reading faster, and one of them fails on every file. */
#ifdef F_SETPIPE_SZ
    fcntl(descriptor, F_SETPIPE_SZ, PIPE_SIZE);
    posix_fadvise(descriptor, 0, 0, POSIX_FADV_SEQUENTIAL);
#endif
    return &self->base;
}
