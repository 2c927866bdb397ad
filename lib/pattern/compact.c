#include "pattern/compact.h"

enum { FEW_LETTERS = 256 };

bool am_few_letters_matter(const am_query *query)
{
    const am_rules *rules = &query->rules;
    return (rules->anchor || am_widest_slice(rules) <= FEW_LETTERS) &&
           am_may_take(AM_ANCHORED_TABLE_PATH,
                       AM_HAS_EXACT_ENDS | AM_HAS_LIMITS | AM_HAS_ANCHOR | AM_HAS_SLICE,
                       query->features);
}

static am_needle unmasked(const am_query *query, size_t pattern, size_t strand)
{
    size_t start = query->starts ? query->starts[pattern] : pattern * query->longest,
           length = query->starts ? query->starts[pattern + 1] - start : query->longest;
    am_needle needle = am_needle_for(
        query, pattern * query->strands + strand, length,
        query->distances ? query->distances[pattern] : am_distance_by_rules(&query->rules, length));
    needle.symbols = query->symbols + start;
    return needle;
}

am_needle am_bare_needle(const am_query *query, size_t pattern)
{
    return am_is_compact(query) ? unmasked(query, pattern, 0) : *am_query_needles(query, pattern);
}

/* `masks` are zeros. */
static void complete(am_needle *needle, bool is_second, uint8_t *symbols, uint64_t *masks)
{
    for (size_t i = 0; i < needle->length; i++)
        symbols[i] =
            is_second ? am_complement(needle->symbols[needle->length - 1 - i]) : needle->symbols[i];
    needle->symbols = symbols;
    am_needle_fill_masks(needle, masks);
}

const am_needle *am_needle_in(am_needle_room *room, const am_query *query, size_t number)
{
    if (!am_is_compact(query))
        return &query->needles[number];
    size_t strand = number & (query->strands - 1);
    room->needle = unmasked(query, number >> (query->strands - 1), strand);
    if (!AM_RENEW(room->symbols, room->needle.length) ||
        !AM_RENEW_ZEROED(room->masks, am_mask_count(&query->alphabet, room->needle.length)))
        return NULL;
    complete(&room->needle, strand, room->symbols.items, room->masks.items);
    return &room->needle;
}

void am_needle_room_release(am_needle_room *room)
{
    AM_FREE(room->symbols);
    AM_FREE(room->masks);
}

const am_query *am_full_query(const am_query *query, am_query *room)
{
    if (!am_is_compact(query))
        return query;
    am_query_release(room);
    *room = *query;
    room->starts = NULL;
    room->distances = NULL;
    room->needles = am_allocate(query->count, sizeof *room->needles);
    uint64_t letters = 0, words = 0;
    for (size_t i = 0; room->needles && i < query->count; i++) {
        room->needles[i] = unmasked(query, i / query->strands, i % query->strands);
        letters += room->needles[i].length;
        words += am_mask_count(&query->alphabet, room->needles[i].length);
    }
    uint8_t *symbols = room->symbols = am_allocate(letters, 1);
    uint64_t *masks = room->masks = am_allocate(words, sizeof *masks);
    if (!room->needles || !symbols || !masks)
        return NULL;
    for (size_t i = 0; i < query->count; i++) {
        am_needle *needle = &room->needles[i];
        needle->alphabet = &room->alphabet;
        needle->rules = &room->rules;
        complete(needle, i % query->strands, symbols, masks);
        symbols += needle->length;
        masks += am_mask_count(&query->alphabet, needle->length);
    }
    return room;
}
