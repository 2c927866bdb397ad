#include "lookup/held.h"

#include "verify/overhang.h"

/* A chunk ends with the place of the next. */
enum { CHUNK = 32, PAYLOAD = CHUNK - sizeof(uint32_t), MORE = 0x80 };

bool am_held_open(am_held_hits *held, const am_query *query)
{
    held->query = query;
    held->chunks.count = 0;
    return AM_RENEW_ZEROED(held->lists, query->patterns) != NULL;
}

static bool add_chunk(am_held_hits *held, uint32_t *place)
{
    *place = (uint32_t)held->chunks.count;
    return held->chunks.count <= UINT32_MAX - CHUNK && AM_PUSH(held->chunks, CHUNK);
}

/* Seven bits to a byte, the lowest first. */
static bool put_number(am_held_hits *held, am_held_list *list, uint64_t number)
{
    do {
        if (list->next % CHUNK == PAYLOAD) {
            uint32_t link = list->next;
            if (!add_chunk(held, &list->next))
                return false;
            memcpy(held->chunks.items + link, &list->next, sizeof list->next);
        }
        held->chunks.items[list->next++] = (uint8_t)(number % MORE + (number >= MORE ? MORE : 0));
    } while (number /= MORE);
    return true;
}

static uint64_t take_number(const am_held_hits *held, uint32_t *place)
{
    uint64_t number = 0;
    for (unsigned shift = 0, byte = MORE; byte >= MORE; shift += 7) {
        if (*place % CHUNK == PAYLOAD)
            memcpy(place, held->chunks.items + *place, sizeof *place);
        byte = held->chunks.items[(*place)++];
        number |= (uint64_t)(byte % MORE) << shift;
    }
    return number;
}

static unsigned overhang_bits(const am_held_hits *held)
{
    return held->query->rules.overhang ? 2 : 0;
}

/* With those of the overhang. */
static unsigned distance_bits(const am_held_hits *held, uint32_t pattern)
{
    return am_bits_for((uint64_t)am_query_needles(held->query, pattern)->k + 1) +
           overhang_bits(held);
}

/* From the low bits up: whether a number of records follows, the strand, the side of an overhang if
 * there may be one, the distance, the end. */
bool am_hold(am_held_hits *held, const am_match *match)
{
    am_held_list *list = &held->lists.items[match->pattern];
    if (list->count++ == 0) {
        if (!add_chunk(held, &list->first))
            return false;
        list->next = list->first;
    }
    uint64_t records = match->record - list->record, step = match->end - (records ? 0 : list->end);
    AM_ASSERT(match->record >= list->record && step <= match->end);
    list->record = match->record;
    list->end = match->end;
    uint32_t distance =
        match->distance << overhang_bits(held) |
        am_overhang_of(match, am_query_needles(held->query, match->pattern)->length);
    uint64_t code = (step << distance_bits(held, match->pattern) | distance) << 2 |
                    (uint64_t)(match->strand == AM_STRAND_REVERSE) << 1 | (records > 0);
    return put_number(held, list, code) && (!records || put_number(held, list, records));
}

am_held_reader am_held_read(const am_held_hits *held, uint32_t list, uint32_t pattern)
{
    const am_held_list *hits = &held->lists.items[list];
    return (am_held_reader){
        {.pattern = pattern}, hits->count, hits->first, distance_bits(held, list)};
}

am_index_hit am_held_next(const am_held_hits *held, am_held_reader *reader)
{
    am_index_hit *hit = &reader->last;
    uint64_t code = take_number(held, &reader->place);
    if (code & 1) {
        hit->record += take_number(held, &reader->place);
        hit->end = 0;
    }
    hit->end += code >> (reader->distance_bits + 2);
    hit->strand = code & 2 ? AM_STRAND_REVERSE : AM_STRAND_FORWARD;
    hit->distance = (uint32_t)(code >> 2) & ((UINT32_C(1) << reader->distance_bits) - 1);
    if (overhang_bits(held))
        hit->distance = hit->distance >> 2 | hit->distance << AM_OVERHANG_BIT;
    reader->left--;
    return *hit;
}

void am_held_release(am_held_hits *held)
{
    AM_FREE(held->lists);
    AM_FREE(held->chunks);
}
