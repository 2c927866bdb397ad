#include "amplicons/stretches.h"

enum { BATCH_LETTERS = 1 << 21, BATCH_STRETCHES = 1 << 14 };

static void begin_record(am_stretcher *self, uint64_t number)
{
    self->open = (am_stretch){number, UINT64_MAX, .first = self->circular ? self->margin : 0};
    self->open_offset = self->letters.count;
    self->head.count = 0;
    self->in_record = false;
}

void am_stretcher_restart(am_stretcher *self)
{
    self->letters.count = self->stretches.count = self->texts.count = self->offsets.count = 0;
    self->count = self->taken = 0;
    begin_record(self, 0);
}

static size_t open_length(const am_stretcher *self)
{
    return self->letters.count - self->open_offset;
}

static bool close_stretch(am_stretcher *self, uint64_t stop)
{
    self->open.stop = stop;
    return AM_APPEND(self->stretches, self->open) && AM_APPEND(self->offsets, self->open_offset) &&
           AM_APPEND(self->texts, (am_text){NULL, open_length(self)});
}

static bool end_record(am_stretcher *self)
{
    uint64_t length = self->open.position + open_length(self);
    const am_chars *head = &self->head;
    self->open.circle = head->count ? length : UINT64_MAX;
    size_t more = head->count ? am_min(self->overlap, length + 2 * (uint64_t)self->margin) : 0;
    for (size_t done = 0; done < more; done += head->count)
        if (!AM_APPEND_ALL(self->letters, head->items, am_min(head->count, more - done)))
            return false;
    if (!close_stretch(self, length + self->margin))
        return false;
    begin_record(self, self->open.record + 1);
    return true;
}

static bool cut_record(am_stretcher *self)
{
    uint64_t next = self->open.position + open_length(self) - self->overlap;
    if (!close_stretch(self, next + self->margin))
        return false;
    self->open.first = next + self->margin;
    self->open.position = next;
    self->open_offset = self->letters.count - self->overlap;
    return true;
}

static bool take_letters(am_stretcher *self)
{
    size_t count = am_min(self->pieces->length - self->taken, BATCH_LETTERS);
    const char *letters = count ? self->pieces->letters + self->taken : "";
    size_t of_head = self->circular ? am_min(count, self->overlap - self->head.count) : 0;
    self->in_record = true;
    self->taken += count;
    if (self->taken == self->pieces->length) {
        self->pieces++;
        self->count--;
        self->taken = 0;
    }
    return AM_APPEND_ALL(self->letters, letters, count) &&
           AM_APPEND_ALL(self->head, letters, of_head);
}

am_stretching am_stretcher_fill(am_stretcher *self)
{
    bool is_full = false, goes_on = self->follows == AM_FOLLOWS_LETTERS;
    while (!is_full && (self->count || (self->in_record && !goes_on))) {
        if (self->count && !take_letters(self))
            return AM_STRETCHER_FAILED;
        bool ends = !self->taken && (self->count || !goes_on),
             is_long = open_length(self) / 2 >= BATCH_LETTERS / 2 + (uint64_t)self->overlap;
        if (ends ? !end_record(self) : is_long && !cut_record(self))
            return AM_STRETCHER_FAILED;
        is_full = ends
                      ? self->letters.count >= BATCH_LETTERS || self->texts.count >= BATCH_STRETCHES
                      : is_long;
    }
    if (!is_full && (self->follows != AM_FOLLOWS_NOTHING || self->texts.count == 0))
        return AM_INPUT_USED_UP;
    for (size_t i = 0; i < self->texts.count; i++)
        self->texts.items[i].letters = self->stretches.items[i].letters =
            self->letters.items + self->offsets.items[i];
    return AM_BATCH_READY;
}

void am_stretcher_drop_batch(am_stretcher *self)
{
    self->letters.count = open_length(self);
    memmove(self->letters.items, self->letters.items + self->open_offset, self->letters.count);
    self->stretches.count = self->texts.count = self->offsets.count = self->open_offset = 0;
}

void am_stretcher_release(am_stretcher *self)
{
    AM_FREE_ALL(&self->letters, &self->head, &self->stretches, &self->texts, &self->offsets);
}
