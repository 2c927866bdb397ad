#include "pipeline/slicer.h"

enum { SLICES_AT_ONCE = 1 << 12, COPIED_AT_ONCE = 1 << 18 };

void am_slicer_rewind(am_slicer *slicer)
{
    slicer->input = (am_input){.follows = AM_FOLLOWS_RECORD};
    slicer->origins.count = slicer->tail.count = 0;
    slicer->first_origin = slicer->released = slicer->slice_stop = 0;
}

static uint64_t longest_match(const am_query *query)
{
    return query->longest + query->widest_drift;
}

static uint64_t held_back(const am_query *query)
{
    return am_max(am_slice_lookahead(&query->rules, query->strand_at[0]),
                  am_slice_lookahead(&query->rules, query->strand_at[query->strands - 1])) +
           longest_match(query) + 1;
}

/* They come in order, and do not touch. Either may be empty. */
static void find_stretches(const am_query *query, uint64_t length, am_slice stretches[2])
{
    stretches[0] = stretches[1] = (am_slice){0, 0};
    for (size_t i = 0; i < query->strands; i++)
        stretches[i] = am_letters_that_matter(&query->rules, query->strand_at[i], length,
                                              longest_match(query));
    bool in_order = stretches[0].first <= stretches[1].first;
    am_slice first = stretches[!in_order], second = stretches[in_order];
    bool touch = second.first <= first.stop;
    stretches[0] = touch ? (am_slice){first.first, am_max(first.stop, second.stop)} : first;
    stretches[1] = touch ? (am_slice){0, 0} : second;
}

static bool add_slice(am_slicer *self, const char *letters, am_slice slice, uint64_t length)
{
    am_text text = {letters, (size_t)(slice.stop - slice.first)};
    bool goes_on = self->slice_stop && self->slice_stop == slice.first;
    self->slice_stop = slice.stop;
    if (goes_on)
        AM_LAST(self->slices) = text;
    return goes_on ||
           (AM_APPEND(self->slices, text) &&
            AM_APPEND(self->origins, (am_slice_origin){self->input.record, slice.first, length}));
}

/* Slices the letters of `known`, which start at `letters`, of a record of this length. */
static bool slice_letters(am_slicer *self, const char *letters, am_slice known, uint64_t length)
{
    am_slice stretches[2];
    find_stretches(self->query, length, stretches);
    for (size_t i = 0; i < 2; i++) {
        am_slice slice = {am_max(stretches[i].first, known.first),
                          am_min(stretches[i].stop, known.stop)};
        if (slice.first < slice.stop &&
            !add_slice(self, letters + (slice.first - known.first), slice, length))
            return false;
    }
    /* A record counts as done only with a block, so each gives one letter at least. */
    return self->slice_stop || known.stop < length || known.first == known.stop ||
           add_slice(self, letters, (am_slice){known.first, known.first + 1}, length);
}

static void end_record(am_slicer *self)
{
    self->input.record++;
    self->input.open = false;
    self->input.position = self->released = self->slice_stop = self->tail.count = 0;
}

/* Takes more letters of a record that comes in pieces, and slices those that need not wait. */
static bool take_letters(am_slicer *self, am_text more, bool ends_record)
{
    am_input *input = &self->input;
    size_t waiting = (size_t)(input->position - self->released);
    if (self->tail.count > 2 * waiting) {
        memmove(self->tail.items, self->tail.items + self->tail.count - waiting, waiting);
        self->tail.count = waiting;
    }
    size_t done = self->tail.count - waiting;
    if (!AM_APPEND_ALL(self->tail, (const uint8_t *)more.letters, more.length))
        return false;
    input->open = true;
    input->position += more.length;
    for (size_t i = self->origins.count; i-- > 0 && self->origins.items[i].record == input->record;)
        self->origins.items[i].record_length = input->position;
    am_slice known = {self->released,
                      am_sub_saturated(input->position, ends_record ? 0 : held_back(self->query))};
    self->released = known.stop;
    if (!slice_letters(self, (const char *)self->tail.items + done, known, input->position))
        return false;
    if (ends_record)
        end_record(self);
    return true;
}

/* The tail is used last, and once, since the slices point into it. */
static bool slice_more(am_slicer *self)
{
    am_input *input = &self->input;
    for (; input->piece < input->count && self->slices.count < SLICES_AT_ONCE; input->piece++) {
        am_text piece = input->pieces[input->piece];
        bool ends_record = input->piece + 1 < input->count || input->follows != AM_FOLLOWS_LETTERS;
        if (input->open || !ends_record) {
            size_t taken = am_min(piece.length - input->offset, COPIED_AT_ONCE);
            am_text more = {taken ? piece.letters + input->offset : "", taken};
            bool is_used = (input->offset += taken) == piece.length;
            input->piece += is_used;
            input->offset = is_used ? 0 : input->offset;
            return take_letters(self, more, is_used && ends_record);
        }
        if (!slice_letters(self, piece.letters, (am_slice){0, piece.length}, piece.length))
            return false;
        end_record(self);
    }
    return !input->open || input->follows == AM_FOLLOWS_LETTERS ||
           take_letters(self, (am_text){"", 0}, true);
}

static bool give_slices(am_slicer *self, am_cutter *cutter)
{
    am_input *input = &self->input;
    self->slices.count = 0;
    /* The cutter's open record goes on with this piece, even if it stays empty. */
    if ((self->slice_stop && !AM_APPEND(self->slices, (am_text){NULL, 0})) || !slice_more(self))
        return false;
    input->is_new = input->piece < input->count;
    am_input_give(&cutter->input, self->slices.items, self->slices.count,
                  self->slice_stop                                        ? AM_FOLLOWS_LETTERS
                  : input->is_new || input->follows != AM_FOLLOWS_NOTHING ? AM_FOLLOWS_RECORD
                                                                          : AM_FOLLOWS_NOTHING);
    return true;
}

static bool restore_parts(am_slicer *self, am_block *block)
{
    uint64_t *lengths = AM_RENEW(block->record_lengths, block->parts.count);
    am_slice_origin *origins = self->origins.items;
    for (size_t i = 0; lengths && i < block->parts.count; i++) {
        am_record_part *part = &block->parts.items[i];
        am_slice_origin origin = origins[part->record - self->first_origin];
        part->record = origin.record;
        part->position += origin.position;
        lengths[i] = origin.record_length;
    }
    size_t done = (size_t)(block->settled - self->first_origin);
    self->first_origin = block->settled;
    self->origins.count -= done;
    memmove(origins, origins + done, AM_BYTES_OF(self->origins));
    block->settled = self->origins.count ? origins->record : self->input.record;
    return lengths != NULL;
}

am_fill am_slicer_fill(am_slicer *slicer, am_cutter *cutter, am_block *block)
{
    am_fill filled;
    while ((filled = am_cutter_fill(cutter, block)) == AM_FILL_STARVED && slicer->input.is_new)
        if (!give_slices(slicer, cutter))
            return AM_FILL_FAILED;
    return filled != AM_FILL_READY || restore_parts(slicer, block) ? filled : AM_FILL_FAILED;
}

void am_slicer_release(am_slicer *slicer)
{
    AM_FREE_ALL(&slicer->slices, &slicer->origins, &slicer->tail);
}
