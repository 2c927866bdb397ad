#include "search/hits.h"

enum { FEW = 48, DIGIT_BITS = 9, DIGITS = 1 << DIGIT_BITS };

static void sort_by_insertion(am_hit *hits, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        am_hit moving = hits[i];
        size_t at = i;
        for (; at > 0 && hits[at - 1].end > moving.end; at--)
            hits[at] = hits[at - 1];
        hits[at] = moving;
    }
}

static void sort_by_digit(const am_hit *from, am_hit *to, size_t count, unsigned shift)
{
    size_t next[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        next[(from[i].end >> shift) % DIGITS + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        next[digit] += next[digit - 1];
    for (size_t i = 0; i < count; i++)
        to[next[(from[i].end >> shift) % DIGITS]++] = from[i];
}

bool am_hits_sort(am_buffer *hits, am_buffer *spare)
{
    size_t count = AM_COUNT(*hits, am_hit);
    am_hit *list = hits->data;
    if (count <= FEW) {
        sort_by_insertion(list, count);
        return true;
    }
    uint32_t bits = list[0].end;
    bool sorted = true;
    for (size_t i = 1; i < count; i++) {
        bits |= list[i].end;
        sorted &= list[i - 1].end <= list[i].end;
    }
    for (unsigned shift = 0; !sorted && shift < 32 && bits >> shift; shift += DIGIT_BITS) {
        if (!am_buffer_renew(spare, hits->size))
            return false;
        sort_by_digit(hits->data, spare->data, count, shift);
        am_buffer swapped = *hits;
        *hits = *spare;
        *spare = swapped;
    }
    return true;
}
