#include "source/source.h"

#include "common/buffer.h"
#include "source/inflate.h"

#include <stdlib.h>

enum { PACKED_SIZE = 1 << 17 };

typedef struct {
    source base, *inner;
    source_report *report;
    inflater *gzip;
    bool in_member, bgzf, failed;
    size_t member_size; /* unpacked, of the current or last member */
    byte_range packed;
    uint8_t storage[PACKED_SIZE];
} gzip_source;

static void stop(gzip_source *self, const char *problem)
{
    source_stop(self->report, "%s", problem);
    self->failed = true;
}

/* Whether another member follows. Zeros between members are padding. */
static bool find_member(gzip_source *self)
{
    for (; self->packed.left && *self->packed.next == 0; self->packed.left--)
        self->packed.next++;
    if (self->packed.left && *self->packed.next != 0x1F)
        stop(self, "something that is not gzip follows the gzip data; pack the file again");
    self->in_member = self->packed.left > 0 && !self->failed;
    if (self->in_member)
        self->member_size = 0;
    return self->in_member;
}

static size_t unpack(source *base, char *into, size_t size)
{
    gzip_source *self = (gzip_source *)base;
    byte_range out = {(uint8_t *)into, size};
    while (out.left > 0 && !self->failed) {
        if (self->packed.left == 0)
            self->packed = (byte_range){
                self->storage, self->inner->read(self->inner, (char *)self->storage, PACKED_SIZE)};
        bool starved = self->packed.left == 0;
        if (!self->in_member && starved) {
            if (self->bgzf && self->member_size > 0)
                self->report->lacks_bgzf_end = true;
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

static void close_gzip(source *base)
{
    gzip_source *self = (gzip_source *)base;
    self->inner->close(self->inner);
    release(self->gzip);
    release(self);
}

source *source_from_gzip(source *inner, am_text start, source_report *report)
{
    gzip_source *self = allocate(sizeof *self);
    self->base = (source){unpack, .close = close_gzip};
    self->inner = inner;
    self->report = report;
    self->bgzf =
        start.length >= 18 && (start.letters[3] & 4) && memcmp(start.letters + 12, "BC", 2) == 0;
    if (!(self->gzip = inflater_new()))
        stop(self, "this build has neither ISA-L nor zlib for gzip; pipe it in: gzip -dc FILE | "
                   "approxmatch ... -");
    return &self->base;
}
