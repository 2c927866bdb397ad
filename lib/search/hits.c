#include "search/hits.h"

enum { FEW = 48, DIGIT_BITS = 9, DIGITS = 1 << DIGIT_BITS };

static uint32_t key_of(am_hit hit, am_hit_key key)
{
    return key == AM_BY_END ? hit.end : hit.variant;
}

static void sort_by_insertion(am_hit *hits, size_t count, am_hit_key key)
{
    for (size_t i = 1; i < count; i++) {
        am_hit moving = hits[i];
        size_t at = i;
        for (; at > 0 && key_of(hits[at - 1], key) > key_of(moving, key); at--)
            hits[at] = hits[at - 1];
        hits[at] = moving;
    }
}

static void sort_by_digit(const am_hit *from, am_hit *to, size_t count, am_hit_key key,
                          unsigned shift)
{
    size_t next[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        next[(key_of(from[i], key) >> shift) % DIGITS + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        next[digit] += next[digit - 1];
    for (size_t i = 0; i < count; i++)
        to[next[(key_of(from[i], key) >> shift) % DIGITS]++] = from[i];
}

bool am_hits_sort(am_buffer *hits, am_buffer *spare, am_hit_key key)
{
    size_t count = AM_COUNT(*hits, am_hit);
    am_hit *list = hits->data;
    if (count <= FEW) {
        sort_by_insertion(list, count, key);
        return true;
    }
    uint32_t bits = key_of(list[0], key);
    bool sorted = true;
    for (size_t i = 1; i < count; i++) {
        bits |= key_of(list[i], key);
        sorted &= key_of(list[i - 1], key) <= key_of(list[i], key);
    }
    for (unsigned shift = 0; !sorted && shift < 32 && bits >> shift; shift += DIGIT_BITS) {
        if (!am_buffer_renew(spare, hits->size))
            return false;
        sort_by_digit(hits->data, spare->data, count, key, shift);
        am_buffer swapped = *hits;
        *hits = *spare;
        *spare = swapped;
    }
    return true;
}
