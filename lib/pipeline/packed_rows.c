/*
 * A row is a byte of flags, the step from the last end, then each part that the flags call new,
 * and at last the letters that the row before does not have.
 */
#include "pipeline/packed_rows.h"

enum {
    IS_REVERSE = 1,
    NEW_RECORD = 2,
    NEW_PATTERN = 4,
    NEW_DISTANCE = 8,
    NEW_SPAN = 16,
    NEW_PATTERN_SPAN = 32,
    NEW_CIGAR = 64,
    HAS_TEXT = 128
};

enum { MORE = 0x80, MOST_NUMBER_BYTES = 1 + 9 * 10 };

static const am_match before_first = {.start = UINT64_MAX};

/* Seven bits to a byte, the lowest first. */
static uint8_t *put(uint8_t *out, uint64_t number)
{
    for (; number >= MORE; number /= MORE)
        *out++ = (uint8_t)(number | MORE);
    *out++ = (uint8_t)number;
    return out;
}

static uint64_t take(const uint8_t **in)
{
    uint64_t number = 0;
    for (unsigned shift = 0, byte = MORE; byte >= MORE; shift += 7) {
        byte = *(*in)++;
        number |= (uint64_t)(byte % MORE) << shift;
    }
    return number;
}

/* One more than its letters, or 0 if the row has no start. */
static uint64_t span_code(const am_match *row)
{
    return row->start == UINT64_MAX ? 0 : row->end - row->start + 1;
}

/* How many of a row's first letters the row before has too. */
static size_t shared_letters(const am_match *last, const am_match *row)
{
    return row->record == last->record && row->start >= last->start
               ? am_sub_saturated(am_min(last->end, row->end), row->start)
               : 0;
}

static unsigned flags_of(const am_packed_rows *queue, const am_match *row)
{
    const am_match *last = &queue->last;
    bool same_cigar = !row->cigar || (last->cigar && strcmp(row->cigar, queue->cigar.items) == 0);
    return (row->strand == AM_STRAND_REVERSE ? IS_REVERSE : 0) |
           (row->record != last->record ? NEW_RECORD : 0) |
           (row->pattern != last->pattern ? NEW_PATTERN : 0) |
           (row->distance != last->distance ? NEW_DISTANCE : 0) |
           (span_code(row) != span_code(last) ? NEW_SPAN : 0) |
           (row->pattern_start != last->pattern_start || row->pattern_end != last->pattern_end
                ? NEW_PATTERN_SPAN
                : 0) |
           (same_cigar ? 0 : NEW_CIGAR) | (row->text ? HAS_TEXT : 0);
}

static uint8_t *put_numbers(uint8_t *out, unsigned flags, const am_match *last, const am_match *row)
{
    *out++ = (uint8_t)flags;
    out = put(out, row->end - (flags & NEW_RECORD ? 0 : last->end));
    out = flags & NEW_RECORD ? put(out, row->record - last->record) : out;
    out = flags & NEW_PATTERN ? put(out, row->pattern) : out;
    out = flags & NEW_DISTANCE ? put(out, row->distance) : out;
    out = flags & NEW_SPAN ? put(out, span_code(row)) : out;
    return flags & NEW_PATTERN_SPAN ? put(put(out, row->pattern_start), row->pattern_end) : out;
}

static unsigned take_numbers(const uint8_t **in, am_match *row)
{
    unsigned flags = *(*in)++;
    uint64_t span = span_code(row);
    row->strand = flags & IS_REVERSE ? AM_STRAND_REVERSE : AM_STRAND_FORWARD;
    row->end = take(in) + (flags & NEW_RECORD ? 0 : row->end);
    row->record += flags & NEW_RECORD ? take(in) : 0;
    row->pattern = flags & NEW_PATTERN ? (uint32_t)take(in) : row->pattern;
    row->differences = row->distance = flags & NEW_DISTANCE ? (uint32_t)take(in) : row->distance;
    span = flags & NEW_SPAN ? take(in) : span;
    row->start = span ? row->end + 1 - span : UINT64_MAX;
    if (flags & NEW_PATTERN_SPAN) {
        row->pattern_start = take(in);
        row->pattern_end = take(in);
    }
    return flags;
}

/* Returns its size. 0: out of memory. */
static size_t keep_cigar(am_packed_rows *queue, const char *cigar)
{
    queue->cigar.count = 0;
    return AM_APPEND_ALL(queue->cigar, cigar, strlen(cigar) + 1) ? queue->cigar.count : 0;
}

bool am_pack_row(am_packed_rows *queue, const am_match *row)
{
    if (queue->count == 0) {
        queue->bytes.count = queue->taken = 0;
        queue->last = before_first;
    }
    AM_ASSERT(queue->taken == 0 && row->differences == row->distance);
    unsigned flags = flags_of(queue, row);
    size_t cigar = flags & NEW_CIGAR ? keep_cigar(queue, row->cigar) : 0,
           shared = row->text ? shared_letters(&queue->last, row) : 0,
           letters = row->text ? row->end - row->start - shared : 0;
    if ((flags & NEW_CIGAR && !cigar) ||
        !AM_RESERVE(queue->bytes, queue->bytes.count + MOST_NUMBER_BYTES + cigar + letters))
        return false;
    uint8_t *out = put_numbers(queue->bytes.items + queue->bytes.count, flags, &queue->last, row);
    if (cigar)
        memcpy(out, queue->cigar.items, cigar);
    if (letters)
        memcpy(out + cigar, row->text + shared, letters);
    queue->bytes.count = (size_t)(out - queue->bytes.items) + cigar + letters;
    queue->last = *row;
    queue->count++;
    return true;
}

static bool take_text(am_packed_rows *queue, const am_match *last, const uint8_t **in)
{
    am_match *row = &queue->last;
    size_t shared = shared_letters(last, row), letters = row->end - row->start - shared;
    if (shared)
        memmove(queue->text.items, queue->text.items + (row->start - last->start), shared);
    queue->text.count = shared;
    if (!AM_APPEND_ALL(queue->text, (const char *)*in, letters) || !AM_APPEND(queue->text, '\0'))
        return false;
    *in += letters;
    row->text = queue->text.items;
    return true;
}

const am_match *am_unpack_row(am_packed_rows *queue)
{
    AM_ASSERT(queue->count > 0);
    am_match last = queue->taken ? queue->last : before_first, *row = &queue->last;
    const uint8_t *in = queue->bytes.items + queue->taken;
    *row = last;
    unsigned flags = take_numbers(&in, row);
    if (flags & NEW_CIGAR) {
        if (!keep_cigar(queue, (const char *)in))
            return NULL;
        in += queue->cigar.count;
        row->cigar = queue->cigar.items;
    }
    if (flags & HAS_TEXT && !take_text(queue, &last, &in))
        return NULL;
    queue->taken = (size_t)(in - queue->bytes.items);
    queue->count--;
    return row;
}

void am_packed_rows_release(am_packed_rows *queue)
{
    AM_FREE_ALL(&queue->bytes, &queue->cigar, &queue->text);
}
