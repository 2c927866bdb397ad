/*
 * A 2bit file is a header, a list of names with offsets, and the records. A record is its length,
 * its runs of N, its runs of lower case, and its bases, four to a byte. The records are read in the
 * order that they lie in, so a pipe will do. No count is trusted: lists grow as they are read.
 */
#include "source/source.h"

#include "common/text.h"

#include <stdlib.h>

enum { READ_SIZE = 1 << 17, SIGNATURE = 0x1A412743 };

typedef struct {
    uint64_t offset;
    size_t name_at, name_length;
} listed_record;

typedef struct {
    uint64_t start, end;
} run;

typedef struct {
    buffer runs;
    size_t passed;
} run_list;

typedef struct {
    source base, *inner;
    source_report *report;
    bool big_endian, failed;
    am_text unread;
    uint64_t offset; /* in the file, of `unread` */
    buffer records, names;
    size_t begun;          /* records */
    uint64_t done, length; /* bases of the current record */
    run_list unknown, masked;
    char bases[256][4];
    char storage[READ_SIZE];
} two_bit_source;

static void stop(two_bit_source *self, const char *what)
{
    source_stop(self->report, "the 2bit file is %s; fetch it again", what);
    self->failed = true;
}

/* Consumes from 1 to `most` bytes; none if the file has failed. */
static am_text take_some(two_bit_source *self, uint64_t most)
{
    if (self->unread.length == 0 && !self->failed &&
        !(self->unread =
              (am_text){self->storage, self->inner->read(self->inner, self->storage, READ_SIZE)})
             .length)
        stop(self, "truncated");
    am_text taken = {self->unread.letters, self->failed ? 0 : least(most, self->unread.length)};
    self->unread = text_from(self->unread, taken.length);
    self->offset += taken.length;
    return taken;
}

static uint64_t take_number(two_bit_source *self, unsigned bytes)
{
    uint64_t number = 0;
    for (unsigned i = 0; i < bytes; i++) {
        am_text byte = take_some(self, 1);
        number |= (uint64_t)(byte.length ? (uint8_t)*byte.letters : 0)
                  << 8 * (self->big_endian ? bytes - 1 - i : i);
    }
    return number;
}

/* Both records and runs start with their place. */
static int by_place(const void *first, const void *second)
{
    uint64_t a = *(const uint64_t *)first, b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

static void read_list(two_bit_source *self)
{
    self->big_endian = take_number(self, 4) != SIGNATURE;
    uint64_t version = take_number(self, 4), count = take_number(self, 4);
    take_number(self, 4);
    if (version > 1)
        stop(self, "damaged, or of a version after 1");
    for (; count > 0 && !self->failed; count--) {
        listed_record added = {0, self->names.size, take_number(self, 1)};
        for (size_t i = 0; i < added.name_length; i++) {
            char byte = (char)take_number(self, 1);
            buffer_append_byte(&self->names, (char)(byte == '\n' || byte == '\r' ? ' ' : byte));
        }
        added.offset = take_number(self, version ? 8 : 4);
        buffer_append(&self->records, &added, sizeof added);
    }
    if (self->records.size)
        qsort(self->records.data, COUNT(self->records, listed_record), sizeof(listed_record),
              by_place);
}

static void read_runs(two_bit_source *self, run_list *list)
{
    list->runs.size = list->passed = 0;
    for (uint64_t left = take_number(self, 4); left > 0 && !self->failed; left--)
        buffer_append(&list->runs, &(run){take_number(self, 4), 0}, sizeof(run));
    run *runs = ITEMS(list->runs, run);
    bool sorted = true;
    for (size_t i = 0; i < COUNT(list->runs, run); i++) {
        if ((runs[i].end = runs[i].start + take_number(self, 4)) > self->length)
            stop(self, "damaged");
        sorted &= i == 0 || runs[i - 1].start <= runs[i].start;
    }
    if (!sorted)
        qsort(runs, COUNT(list->runs, run), sizeof(run), by_place);
}

static size_t begin_record(two_bit_source *self, char *into)
{
    listed_record next = ITEMS(self->records, listed_record)[self->begun++];
    if (next.offset < self->offset)
        stop(self, "damaged");
    while (self->offset < next.offset && !self->failed)
        take_some(self, next.offset - self->offset);
    self->done = 0;
    self->length = take_number(self, 4);
    read_runs(self, &self->unknown);
    read_runs(self, &self->masked);
    take_number(self, 4);
    into[0] = '>';
    if (next.name_length)
        memcpy(into + 1, self->names.data + next.name_at, next.name_length);
    into[next.name_length + 1] = '\n';
    return self->failed ? 0 : next.name_length + 2;
}

/* Turns the letters of each run into (letter & keep) | set. `letters` holds the bases of `part`. */
static void apply_runs(run_list *list, run part, char *letters, int keep, int set)
{
    const run *runs = ITEMS(list->runs, run);
    for (uint64_t at = part.start;
         list->passed < COUNT(list->runs, run) && runs[list->passed].start < part.end;
         list->passed++) {
        const run *own = &runs[list->passed];
        at = at > own->start ? at : own->start;
        for (uint64_t end = least(own->end, part.end); at < end; at++)
            letters[at - part.start] = (char)((letters[at - part.start] & keep) | set);
        if (own->end > part.end)
            break;
    }
}

static size_t read_as_fasta(source *base, char *into, size_t size)
{
    two_bit_source *self = (two_bit_source *)base;
    if (self->failed)
        return 0;
    if (self->done == self->length && self->begun < COUNT(self->records, listed_record))
        return begin_record(self, into);
    /* The sources below check their trailers at their end. */
    if (self->done == self->length) {
        while (self->inner->read(self->inner, self->storage, READ_SIZE))
            continue;
        return 0;
    }
    am_text packed = take_some(self, least((self->length - self->done + 3) / 4, (size - 1) / 4));
    for (size_t i = 0; i < packed.length; i++)
        memcpy(into + 4 * i, self->bases[(uint8_t)packed.letters[i]], 4);
    run part = {self->done, least(self->done + 4 * packed.length, self->length)};
    apply_runs(&self->unknown, part, into, 0, 'N');
    apply_runs(&self->masked, part, into, 0x7F, 'a' - 'A');
    self->done = part.end;
    size_t count = part.end - part.start;
    into[count] = '\n';
    return count + (self->done == self->length);
}

static void close_two_bit(source *base)
{
    two_bit_source *self = (two_bit_source *)base;
    self->inner->close(self->inner);
    buffer_free(&self->records);
    buffer_free(&self->names);
    buffer_free(&self->unknown.runs);
    buffer_free(&self->masked.runs);
    release(self);
}

source *source_from_two_bit(source *inner, source_report *report)
{
    two_bit_source *self = allocate(sizeof *self);
    self->base = (source){read_as_fasta, .close = close_two_bit};
    self->inner = inner;
    self->report = report;
    for (unsigned byte = 0; byte < 256; byte++)
        for (unsigned i = 0; i < 4; i++)
            self->bases[byte][i] = "TCAG"[byte >> (6 - 2 * i) & 3];
    read_list(self);
    return &self->base;
}
