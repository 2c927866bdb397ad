#include "utf8/view.h"

/* A letter that a cut has split must not pass for several stray bytes. */
static am_slice whole_letters(const uint8_t *text, am_slice bytes, uint32_t true_ends)
{
    for (int left = AM_LONGEST_LETTER - 1; !(true_ends & AM_AT_START) && left > 0; left--)
        bytes.first += bytes.first < bytes.stop && am_continues(text[bytes.first]);
    for (size_t back = 1;
         !(true_ends & AM_AT_END) && back < AM_LONGEST_LETTER && back <= bytes.stop - bytes.first;
         back++)
        if (text[bytes.stop - back] >= 0xC0)
            return (am_slice){bytes.first, bytes.stop - back};
    return bytes;
}

/* The narrow part's position and its record's length tell only which ends of the slice it has. */
static bool add_part(am_utf8_view *view, const am_rules *rules, const am_narrowing *table,
                     const am_block *block, size_t number, am_slice wanted)
{
    const am_record_part *part = &block->parts.items[number];
    size_t stop = (size_t)part->offset + part->length;
    am_slice bytes = {am_max(wanted.first, part->offset), am_min(wanted.stop, stop)};
    uint32_t true_ends =
        am_allowed_in_part(rules, block, number, AM_STRAND_FORWARD).ends &
        ((bytes.first == part->offset ? AM_AT_START : 0u) | (bytes.stop == stop ? AM_AT_END : 0u));
    /* Unless matches depend on their place, only the ends that have all their context are looked
     * at. */
    if (block->record_lengths.count)
        bytes = whole_letters(block->text, bytes, true_ends);
    if (bytes.first == bytes.stop)
        return true;
    am_block *narrow = &view->narrow;
    size_t offset = narrow->length;
    if (offset == 0)
        view->offsets.items[0] = (uint32_t)bytes.first;
    size_t length = am_narrow_text(table, block->text, (size_t)bytes.first, (size_t)bytes.stop,
                                   narrow->copy.items + offset, view->offsets.items + offset + 1);
    narrow->length += length;
    uint64_t position = !(true_ends & AM_AT_START);
    return AM_APPEND(narrow->parts, (am_record_part){part->record, position, (uint32_t)offset,
                                                     (uint32_t)length}) &&
           (!block->record_lengths.count ||
            AM_APPEND(narrow->record_lengths, position + length + !(true_ends & AM_AT_END)));
}

static size_t letters_through(const am_utf8_view *view, size_t offset)
{
    size_t low = 0;
    for (size_t high = view->narrow.length; low < high;) {
        size_t middle = high - (high - low) / 2;
        if (view->offsets.items[middle] <= offset)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

bool am_utf8_view_open(am_utf8_view *view, const am_block_engine *engine, const am_narrowing *table,
                       am_portion original)
{
    const am_rules *rules = &engine->engine.query->rules;
    const am_block *block = original.block;
    am_slice wanted = {am_sub_saturated(original.after, engine->cutter.before),
                       am_min(original.through + engine->cutter.beyond, block->length)};
    size_t length = (size_t)(wanted.stop - wanted.first);
    view->portion = original;
    if (table->keeps_ascii && !rules->within_start && !rules->within_stop &&
        am_is_ascii(block->text + wanted.first, length))
        return true;
    am_block *narrow = &view->narrow;
    narrow->length = narrow->parts.count = narrow->record_lengths.count = 0;
    if (!(narrow->text = AM_RENEW(narrow->copy, length)) || !AM_RENEW(view->offsets, length + 1))
        return false;
    for (size_t part = am_block_part(block, 0, original.after + 1);
         part < block->parts.count && block->parts.items[part].offset < original.through; part++)
        if (!add_part(view, rules, table, block, part, wanted))
            return false;
    narrow->after = letters_through(view, original.after);
    narrow->through = letters_through(view, original.through);
    view->portion = (am_portion){narrow, narrow->after, narrow->through, original.max_hits};
    return true;
}

void am_utf8_view_release(am_utf8_view *view)
{
    am_block_free(&view->narrow);
    AM_FREE(view->offsets);
}
