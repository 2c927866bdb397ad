/* The records that match, or the others, as they stood in their files. */
#include "output/report.h"

static void begin(report *self)
{
    self->state = allocate(sizeof(bool));
    self->skips_unmatched = !self->invert;
}

static void row(report *self, const am_match *match, const record_facts *in)
{
    (void)match, (void)in;
    *(bool *)self->state = true;
}

void put_original(buffer *out, am_text original)
{
    buffer_append(out, original.letters, original.length);
    /* Or the next file's first record would run on. */
    if (original.length && !is_line_end(original.letters[original.length - 1]))
        buffer_append_byte(out, '\n');
}

static void finish_record(report *self, uint64_t number, const record_facts *finished)
{
    (void)number;
    bool *matched = self->state;
    if (*matched != self->invert)
        put_original(&self->out.pending, finished->original);
    *matched = false;
}

const output_format records_format = {.needs_originals = true,
                                      .begin = begin,
                                      .row = row,
                                      .finish_record = finish_record,
                                      .free = free_plain_state};
