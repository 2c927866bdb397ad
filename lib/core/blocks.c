#include "core/blocks.h"

#include "core/numbers.h"

/* Bounds the segment table when records are only a few letters long. */
enum { MAX_SEGMENTS = 1 << 14 };
enum { MAX_STRETCH = 16 };

void am_cutter_rewind(am_cutter *cutter)
{
    am_cutter_give(cutter, NULL, 0, AM_FOLLOWS_NOTHING);
    cutter->record = cutter->position = 0;
    cutter->carry.size = cutter->carry_reported = 0;
    cutter->filling = cutter->open = false;
}

void am_cutter_give(am_cutter *cutter, const am_text *pieces, size_t count, uint32_t follows)
{
    cutter->pieces = pieces;
    cutter->count = count;
    cutter->piece = cutter->offset = 0;
    cutter->follows = follows;
}

static bool own_text(am_block *block, size_t capacity)
{
    if (block->text == block->copy.data && block->text)
        return true;
    if (!am_buffer_renew(&block->copy, capacity))
        return false;
    if (block->text)
        memcpy(block->copy.data, block->text, block->length);
    block->text = block->copy.data;
    return true;
}

static am_segment *last_segment(const am_block *block)
{
    size_t count = AM_COUNT(block->segments, am_segment);
    return count ? (am_segment *)block->segments.data + count - 1 : NULL;
}

static bool is_adjacent(const am_block *block, const uint8_t *letters)
{
    return block->text != block->copy.data && block->text + block->length == letters;
}

/* Adds letters of the current record that start at `position` in it. */
static bool append(const am_cutter *cutter, am_block *block, const uint8_t *letters, size_t length,
                   uint64_t position)
{
    if (block->length == 0) {
        block->text = letters;
    } else if (!is_adjacent(block, letters)) {
        if (!own_text(block, cutter->capacity))
            return false;
        memcpy((uint8_t *)block->copy.data + block->length, letters, length);
    }
    am_segment *segment = last_segment(block);
    if (!segment || segment->record != cutter->record) {
        if (!(segment = am_buffer_push(&block->segments, sizeof *segment)))
            return false;
        *segment = (am_segment){cutter->record, position, (uint32_t)block->length, 0};
    }
    segment->length += (uint32_t)length;
    block->length += length;
    return true;
}

static bool begin_block(am_cutter *cutter, am_block *block)
{
    block->text = NULL;
    block->length = block->segments.size = 0;
    block->after = cutter->carry_reported;
    size_t carried = cutter->carry.size;
    cutter->carry.size = cutter->carry_reported = 0;
    cutter->filling = true;
    if (carried == 0)
        return true;
    uint64_t position = cutter->position - carried;
    if (cutter->offset < carried)
        return append(cutter, block, cutter->carry.data, carried, position) &&
               own_text(block, cutter->capacity);
    const char *next = cutter->pieces[cutter->piece].letters + cutter->offset;
    return append(cutter, block, (const uint8_t *)next - carried, carried, position);
}

static am_fill end_block(am_cutter *cutter, am_block *block)
{
    cutter->filling = false;
    block->through = block->length;
    block->settled = cutter->record;
    block->ahead = 0;
    const am_segment *segment = last_segment(block);
    if (segment && segment->record == cutter->record) {
        /* The record goes on, so its last ends wait for the next block. */
        size_t waiting = am_min(segment->length, cutter->beyond);
        size_t carried = am_min(segment->length, cutter->before + cutter->beyond);
        if (!am_buffer_append(&cutter->carry, block->text + block->length - carried, carried))
            return AM_FILL_FAILED;
        block->through -= waiting;
        cutter->carry_reported = carried - waiting;
    }
    if (cutter->workers > 1)
        return cutter->follows == AM_FOLLOWS_NOTHING || own_text(block, cutter->capacity)
                   ? AM_FILL_READY
                   : AM_FILL_FAILED;
    if (cutter->offset && block->text != block->copy.data)
        block->ahead = cutter->pieces[cutter->piece].length - cutter->offset;
    return AM_FILL_READY;
}

static void end_record(am_cutter *cutter)
{
    cutter->record++;
    cutter->position = 0;
}

/* A thread can prefetch only within its block, so text that stays put is cut into longer ones while
 * there are enough for all. */
static size_t capacity_of(const am_cutter *cutter, const am_block *block)
{
    if (cutter->workers <= 1 || cutter->follows != AM_FOLLOWS_NOTHING ||
        (block->text && block->text == block->copy.data))
        return cutter->capacity;
    size_t left = cutter->pieces[cutter->piece].length - cutter->offset;
    size_t stretch = am_min(left / am_max(4 * cutter->workers * cutter->capacity, 1), MAX_STRETCH);
    /* Each further part overlaps the one before. */
    return cutter->capacity + stretch * (cutter->capacity - cutter->before - cutter->beyond);
}

static bool is_full(const am_cutter *cutter, const am_block *block, const uint8_t *next)
{
    if (block->length >= capacity_of(cutter, block))
        return true;
    if (cutter->position > 0)
        return false;
    /* Between records, a good part of a block is worth more than a copy. */
    bool would_copy = block->text != block->copy.data && !is_adjacent(block, next);
    return AM_COUNT(block->segments, am_segment) == MAX_SEGMENTS ||
           (would_copy && block->length >= cutter->capacity / 2);
}

am_fill am_cutter_fill(am_cutter *cutter, am_block *block)
{
    if (!cutter->filling && !begin_block(cutter, block))
        return AM_FILL_FAILED;
    for (; cutter->piece < cutter->count; cutter->piece++, cutter->offset = 0) {
        am_text piece = cutter->pieces[cutter->piece];
        while (cutter->offset < piece.length) {
            const uint8_t *next = (const uint8_t *)piece.letters + cutter->offset;
            if (block->length && is_full(cutter, block, next))
                return end_block(cutter, block);
            size_t capacity = block->length && !is_adjacent(block, next)
                                  ? cutter->capacity
                                  : capacity_of(cutter, block);
            size_t taken = am_min(piece.length - cutter->offset, capacity - block->length);
            if (!append(cutter, block, next, taken, cutter->position))
                return AM_FILL_FAILED;
            cutter->offset += taken;
            cutter->position += taken;
        }
        bool last = cutter->piece + 1 == cutter->count;
        cutter->open = last && cutter->follows == AM_FOLLOWS_LETTERS;
        if (!cutter->open)
            end_record(cutter);
    }
    if (cutter->open && cutter->follows != AM_FOLLOWS_LETTERS) {
        cutter->open = false;
        end_record(cutter);
    }
    if (cutter->follows == AM_FOLLOWS_NOTHING)
        return block->length ? end_block(cutter, block) : AM_FILL_FINISHED;
    return block->length == 0 || own_text(block, cutter->capacity) ? AM_FILL_STARVED
                                                                   : AM_FILL_FAILED;
}

size_t am_block_segment(const am_block *block, size_t from, size_t end)
{
    const am_segment *segments = block->segments.data;
    size_t count = AM_COUNT(block->segments, am_segment), step = 1;
    for (; from + step < count && segments[from + step].offset < end; step *= 2)
        from += step;
    for (step /= 2; step > 0; step /= 2)
        if (from + step < count && segments[from + step].offset < end)
            from += step;
    return from;
}

void am_cutter_free(am_cutter *cutter)
{
    am_buffer_free(&cutter->carry);
}

void am_block_free(am_block *block)
{
    am_buffer_free(&block->segments);
    am_buffer_free(&block->copy);
}
