#include "strategy/work/turned_text.h"

static bool is_backwards(const am_query *query)
{
    return am_ends_on_strand(query->rules.anchor, query->strand_at[0]) == AM_AT_END;
}

static uint8_t *room_for(am_turned_text *turned, size_t length)
{
    uint8_t *room = AM_RENEW(turned->storage, length + 2 * (size_t)AM_TURNED_MARGIN);
    if (!room)
        return NULL;
    memset(room, 0, AM_TURNED_MARGIN);
    memset(room + AM_TURNED_MARGIN + length, 0, AM_TURNED_MARGIN);
    turned->codes = room + AM_TURNED_MARGIN;
    turned->length = length;
    return room + AM_TURNED_MARGIN;
}

bool am_turn_text(const am_query *query, size_t strand, am_span text, am_turned_text *turned)
{
    size_t length = am_min(text.length, am_turned_length(query));
    uint8_t *codes = room_for(turned, length);
    const uint8_t *code = query->alphabet.code;
    bool backwards = is_backwards(query) != (strand > 0);
    for (size_t i = 0; codes && i < length; i++) {
        uint8_t own = code[text.letters[backwards ? text.length - 1 - i : i]];
        codes[i] = strand ? am_complement(own) : own;
    }
    return codes != NULL;
}

bool am_turn_pattern(const am_query *query, const am_needle *needle, am_turned_text *turned)
{
    uint8_t *codes = room_for(turned, needle->length);
    bool backwards = is_backwards(query);
    for (size_t i = 0; codes && i < needle->length; i++)
        codes[i] = needle->symbols[backwards ? needle->length - 1 - i : i];
    return codes != NULL;
}
