#include "input/source.h"

#include "input/inflate.h"
#include "input/replay.h"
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
    bool sniffed, ended, may_be_alignments;
    const char *reference;
    source *alignments;
    inflater *gzip;
    bool in_member, bgzf;
    size_t member_size; /* unpacked, of the current or last member */
    window packed;
    uint8_t storage[PACKED_SIZE];
} file_source;

void source_stop(source_report *report, const char *problem)
{
    if (!report->problem[0])
        snprintf(report->problem, sizeof report->problem, "%s", problem);
}

static size_t stop(file_source *self, const char *problem)
{
    source_stop(self->report, problem);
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

static void hold(file_source *self, size_t size)
{
    while (self->packed.left < size && !self->ended) {
        size_t got = read_file(self, self->storage + self->packed.left, size - self->packed.left);
        self->packed.left += got;
    }
}

static bool are_alignments(file_source *self)
{
    uint8_t start[4096];
    window content = self->packed;
    if (self->bgzf) {
        hold(self, sizeof start);
        inflater *peek = inflater_new();
        window in = self->packed, out = {start, sizeof start};
        for (int calls = 0; peek && calls < 2 && inflater_run(peek, &in, &out) == INFLATE_MORE;)
            calls++;
        inflater_free(peek);
        content = (window){start, sizeof start - out.left};
    }
    return starts_with(content, "BAM\1", 4) || starts_with(content, "@HD\tVN:", 7) ||
           starts_with(content, "@SQ\tSN:", 7) ||
           (starts_with(content, "CRAM", 4) && content.left > 4 && content.next[4] < '\t');
}

static void open_alignments(file_source *self)
{
    int whole = replay(self->descriptor, self->storage, self->packed.left);
    if (whole < 0) {
        stop(self, strerror(errno));
        return;
    }
    self->alignments = source_from_alignments(whole, self->reference, self->report);
    close(whole);
    self->ended = true;
    self->packed.left = 0;
}

static void sniff(file_source *self)
{
    self->sniffed = true;
    self->packed.next = self->storage;
    hold(self, SNIFFED);
    bool gzip = starts_with(self->packed, "\x1F\x8B", 2);
    self->bgzf = gzip && self->packed.left == SNIFFED && (self->storage[3] & 4) &&
                 memcmp(self->storage + 12, "BC", 2) == 0;
    if (unreadable_packing(self->packed))
        stop(self, unreadable_packing(self->packed));
    else if (self->may_be_alignments && are_alignments(self))
        open_alignments(self);
    else if (gzip && !(self->gzip = inflater_new()))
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
    if (self->alignments) {
        off_t position = lseek(self->descriptor, 0, SEEK_CUR);
        self->report->file_bytes =
            position > 0 ? (uint64_t)position : self->report->file_bytes + size;
        return self->alignments->read(self->alignments, into, size);
    }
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
    if (self->alignments)
        self->alignments->close(self->alignments);
    close(self->descriptor);
    inflater_free(self->gzip);
    free(self);
}

source *source_from_file(int descriptor, bool alignments, const char *reference,
                         source_report *report)
{
    file_source *self = allocate(sizeof *self);
    self->base = (source){read_content, close_file};
    self->descriptor = descriptor;
    self->may_be_alignments = alignments;
    self->reference = reference;
    self->report = report;
    /* Both only make reading faster, and one of them fails on every file. */
#ifdef F_SETPIPE_SZ
    fcntl(descriptor, F_SETPIPE_SZ, PIPE_SIZE);
    posix_fadvise(descriptor, 0, 0, POSIX_FADV_SEQUENTIAL);
#endif
    return &self->base;
}
