/*
 * Any k + 1 pieces that do not overlap will do, so the letters that are left over can go between
 * them in any way. A table by piece and by letters skipped so far finds the way that is cheapest.
 */
#include "strategy/own/piece_places.h"

#include "qgram/text.h"

#include <float.h>

enum {
    MOST_PIECES = 64,
    MOST_SKIPPED = 512,
    SAMPLE_FOR_A_PIECE = 32,
    LEAST_SAMPLE = 1 << 13,
    MOST_SAMPLE = 1 << 18,
    MOST_COUNTED = 1 << 22
};

bool am_placer_open(am_placer *placer, size_t q, size_t pieces)
{
    const am_alphabet *alphabet = &placer->context->query->alphabet;
    size_t wanted = am_min(LEAST_SAMPLE + SAMPLE_FOR_A_PIECE * (uint64_t)pieces, MOST_SAMPLE);
    placer->q = q;
    placer->in_needles.total = 0;
    if ((!placer->sample.count &&
         !am_sample_codes(alphabet, placer->context->sample, wanted, &placer->sample)) ||
        !am_gram_counts_open(&placer->in_text, placer->sample.count))
        return false;
    am_count_grams(&placer->in_text, alphabet, placer->sample.items, placer->sample.count, q);
    return true;
}

bool am_placer_count_needles(am_placer *placer, am_uint32s needles)
{
    const am_query *query = placer->context->query;
    uint64_t letters = 0;
    for (size_t i = 0; i < needles.count; i++)
        letters += query->needles[needles.items[i]].length;
    if (letters < 2 * (uint64_t)placer->sample.count)
        return true;
    if (!am_gram_counts_open(&placer->in_needles, am_min(letters, MOST_COUNTED)))
        return false;
    for (size_t i = 0; i < needles.count; i += (letters / MOST_COUNTED + 1) | 1) {
        const am_needle *needle = &query->needles[needles.items[i]];
        am_count_grams(&placer->in_needles, &query->alphabet, needle->symbols, needle->length,
                       placer->q);
    }
    return true;
}

/* By place, how often its q-gram is expected at a letter of the text. */
static bool list_rates(am_placer *placer, const uint8_t *symbols, size_t places)
{
    const am_plan_context *context = placer->context;
    uint64_t *keys = AM_RENEW(placer->keys, places);
    float *rates = AM_RENEW(placer->rates, places);
    if (!keys || !rates)
        return false;
    am_list_keys(&context->query->alphabet, symbols, places + placer->q - 1, placer->q, keys);
    bool has_needles = placer->in_needles.total > 0;
    for (size_t at = 0; at < places; at++) {
        __builtin_prefetch(placer->in_text.slots.items + (keys[at] >> placer->in_text.shift));
        if (has_needles)
            __builtin_prefetch(placer->in_needles.slots.items +
                               (keys[at] >> placer->in_needles.shift));
    }
    float bits = 0, in_text = (float)(1 / (placer->in_text.total + 1)),
          in_needles = (float)(1 / (placer->in_needles.total + 1));
    for (size_t at = 0; at + 1 < placer->q; at++)
        bits += context->bits[symbols[at]];
    for (size_t at = 0; at < places; bits -= context->bits[symbols[at++]]) {
        bits += context->bits[symbols[at + placer->q - 1]];
        rates[at] =
            (float)am_exp2(-bits) + (float)am_gram_count(&placer->in_text, keys[at]) * in_text;
        if (has_needles)
            rates[at] +=
                (float)(int32_t)am_sub_saturated(am_gram_count(&placer->in_needles, keys[at]), 1) *
                in_needles;
        /* A piece with ambiguity codes takes many entries, and is the last resort. */
        rates[at] = keys[at] ? rates[at] : 1 + (float)am_exp2(-bits);
    }
    return true;
}

static bool place_some(am_placer *placer, const uint8_t *symbols, size_t length, size_t count,
                       uint32_t *starts)
{
    size_t q = placer->q, width = am_min(length - count * q, MOST_SKIPPED) + 1;
    float *least = AM_RENEW(placer->least, count * width);
    if (!least || !list_rates(placer, symbols, (count - 1) * q + width))
        return false;
    for (size_t piece = 0; piece < count; piece++, least += width) {
        const float *rates = placer->rates.items + piece * q;
        float best = FLT_MAX;
        for (size_t skipped = 0; skipped < width; skipped++) {
            float own = rates[skipped] + (piece ? (least - width)[skipped] : 0);
            least[skipped] = best = own < best ? own : best;
        }
    }
    for (size_t piece = count, skipped = width - 1; piece-- > 0;) {
        for (least -= width; skipped > 0 && least[skipped - 1] == least[skipped];)
            skipped--;
        starts[piece] = (uint32_t)(piece * q + skipped);
    }
    return true;
}

bool am_place_pieces(am_placer *placer, const am_needle *needle, uint32_t *starts)
{
    uint64_t count = (uint64_t)needle->k + 1;
    for (size_t first = 0, stop; first < count; first = stop) {
        stop = am_min(first + MOST_PIECES, count);
        size_t start = (size_t)(first * (uint64_t)needle->length / count),
               length = (size_t)(stop * (uint64_t)needle->length / count) - start;
        if (!place_some(placer, needle->symbols + start, length, stop - first, starts + first))
            return false;
        for (size_t i = first; i < stop; i++)
            starts[i] += (uint32_t)start;
    }
    return true;
}

bool am_measure_pieces(am_placer *placer, am_cut cut, double *found)
{
    const am_needle *needle = cut.needle;
    am_uint32s *grams = &placer->neighbours.grams;
    uint64_t count = 0;
    for (size_t number = 0; number < am_piece_count(needle, cut.q); number++) {
        if (am_is_cancelled(placer->context->cancelled))
            return false;
        am_piece piece = am_joined_pieces(cut, number, number + 1);
        if (needle->alphabet->kind != AM_ALPHABET_DNA) {
            /* The placer's q is one less if pieces have errors, and then most of its entries are
             * like these two. */
            uint64_t keys[2];
            am_list_keys(needle->alphabet, needle->symbols + piece.start, cut.q, placer->q, keys);
            uint64_t both = am_gram_count(&placer->in_text, keys[0]) +
                            am_gram_count(&placer->in_text, keys[cut.q - placer->q]);
            count += piece.errors        ? both * cut.q * (needle->drift ? 2 : 1) / 3
                     : cut.q > placer->q ? both / 8
                                         : both / 2;
            continue;
        }
        grams->count = 0;
        if (!am_list_neighbours(needle, piece, cut.q, &placer->neighbours))
            return false;
        for (size_t i = 0; i < grams->count; i++)
            count += am_gram_count(&placer->in_text, am_key_of_bases(grams->items[i]));
    }
    *found = (double)count / (placer->in_text.total + 1);
    return true;
}

void am_placer_release(am_placer *placer)
{
    AM_FREE_ALL(&placer->sample, &placer->in_text.slots, &placer->in_needles.slots, &placer->keys,
                &placer->rates, &placer->least);
    am_neighbours_release(&placer->neighbours);
}
