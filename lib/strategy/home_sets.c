/*
 * Shi and Widmayer's home sets (1996). One of the pattern's k + 1 blocks occurs exactly. Their hits
 * are grouped by record, those too near an end are dropped, and the rest are verified outward.
 *
 * A block is looked up by its rarest q-gram. With a step h above 1 that takes h adjacent q-grams,
 * of which one is a sample.
 */
#include "strategy/indexed.h"

#include "qgram/shape.h"

#include <stdlib.h>

enum { UNREACHED = -(1 << 30) };

typedef struct {
    uint32_t start, stop;
} block;

typedef struct {
    uint64_t position; /* of the block */
    block block;
} hit;

/* The end of the first `length` plain symbols in a row from `from` on, or SIZE_MAX. */
static size_t plain_stretch_end(const am_variant *variant, size_t from, size_t length)
{
    for (size_t at = from, run = 0; at < variant->length; at++)
        if ((run = am_is_ambiguous(variant->alphabet, variant->symbols[at]) ? 0 : run + 1) ==
            length)
            return at + 1;
    return SIZE_MAX;
}

/* Where block `number` stops: after its even share if `even`, and never before it can be looked up.
 */
static size_t block_stop(const am_variant *variant, size_t sure, size_t number, size_t start,
                         bool even)
{
    size_t share =
        even || number == variant->k ? (number + 1) * variant->length / (variant->k + 1) : 0;
    return am_max(plain_stretch_end(variant, start, sure), share);
}

static bool blocks_fit(const am_index *index, const am_variant *variant, bool even)
{
    size_t stop = 0, sure = am_sure_length(index->header.q, index->header.step);
    for (size_t number = 0; number <= variant->k && stop != SIZE_MAX; number++)
        stop = block_stop(variant, sure, number, stop, even);
    return stop != SIZE_MAX;
}

static const char *declines(const am_index *index, const am_variant *variant)
{
    if (!blocks_fit(index, variant, false))
        return "it needs k + 1 stretches of q + h - 1 letters without ambiguity codes";
    return am_ambiguity_declines(index, variant);
}

/* The first of the h adjacent q-grams in a block that have the fewest items; and those items. */
static size_t rarest_place(const am_probe *probe, block part, uint64_t *fewest)
{
    const uint64_t *weights = probe->weights.data;
    size_t q = probe->index->header.q, step = probe->index->header.step,
           sure = am_sure_length(q, step), best = 0;
    uint64_t sum = 0;
    *fewest = UINT64_MAX;
    for (size_t stop = part.start + 1, run = 0; stop <= part.stop; stop++) {
        run = am_is_ambiguous(probe->variant->alphabet, probe->variant->symbols[stop - 1])
                  ? 0
                  : run + 1;
        sum = run < q ? 0 : sum + weights[stop - q] - (run > sure ? weights[stop - sure - 1] : 0);
        if (run >= sure && sum < *fewest) {
            *fewest = sum;
            best = stop - sure;
        }
    }
    return best;
}

static bool collect_hits(am_probe *probe, block part, size_t place, am_buffer *hits)
{
    const am_stored_segment *segment = probe->segment;
    size_t tables = segment->gram_table_count, length = probe->variant->length,
           drift = probe->variant->drift;
    for (size_t t = 0; t < tables; t++) {
        const am_stored_table *table = am_index_table(probe->index, segment->gram_tables + t);
        am_list list = ((const am_list *)probe->lists.data)[place * tables + t];
        for (size_t i = 0; i < list.count; i++) {
            uint64_t sample;
            if (!am_list_item(table, list, i, &sample))
                continue;
            hit found = {sample * probe->index->header.step - (place - part.start), part};
            uint64_t end = found.position + (length - part.start);
            probe->counts->candidates++;
            if (found.position < segment->text.letters &&
                am_packed_may_match(&probe->pattern, &segment->text, am_less(end, drift),
                                    end + drift) &&
                !am_buffer_append(hits, &found, sizeof found))
                return false;
        }
    }
    return true;
}

/* Symbols and text letters, both read in one direction from a block. */
typedef struct {
    const uint8_t *symbols, *letters;
    int32_t symbol_count, letter_count, direction;
} arm;

/* The fewest edits, up to limit + 1, that align the arm's symbols with a start of its letters. */
static uint32_t extend(const am_variant *variant, arm side, uint32_t limit, int32_t *rows)
{
    for (int32_t edits = 0; edits <= (int32_t)limit; edits++) {
        int32_t radius = variant->drift ? edits : 0, left = UNREACHED;
        rows[radius + 1] = UNREACHED;
        if (radius)
            rows[-radius] = rows[radius] = UNREACHED;
        for (int32_t diagonal = -radius; diagonal <= radius; diagonal++) {
            int32_t row = edits ? (rows[diagonal] > rows[diagonal + 1] ? rows[diagonal]
                                                                       : rows[diagonal + 1]) +
                                      1
                                : 0;
            row = left > row ? left : row;
            while (row >= 0 && row < side.symbol_count && row + diagonal < side.letter_count &&
                   am_matches(variant->alphabet,
                              side.symbols[(ptrdiff_t)row * side.direction - (side.direction < 0)],
                              side.letters[(ptrdiff_t)(row + diagonal) * side.direction -
                                           (side.direction < 0)]))
                row++;
            if (row >= side.symbol_count)
                return (uint32_t)edits;
            left = edits ? rows[diagonal] : UNREACHED;
            rows[diagonal] = row;
        }
    }
    return limit + 1;
}

static bool verify_outward(am_probe *probe, am_place home, hit found)
{
    const am_variant *variant = probe->variant;
    size_t before = found.block.start, from_block = variant->length - before,
           size = found.block.stop - before;
    uint64_t room_before = found.position - home.start, room_after = home.length - room_before;
    if (room_before + variant->drift < before || room_after + variant->drift < from_block ||
        room_after < size)
        return true;
    size_t left = am_min(room_before, before + variant->drift),
           right = am_min(room_after, from_block + variant->drift);
    const uint8_t *at = am_stored_letters(&probe->segment->text, found.position - left,
                                          left + right, probe->scratch[1].data) +
                        left;
    const uint8_t *symbols = variant->symbols + before;
    int32_t *rows = (int32_t *)probe->scratch[2].data + variant->k;
    if (extend(variant, (arm){symbols, at, (int32_t)size, (int32_t)size, 1}, 0, rows) > 0)
        return true;
    uint32_t edits =
        extend(variant, (arm){symbols, at, (int32_t)before, (int32_t)left, -1}, variant->k, rows);
    arm rest = {symbols + size, at + size, (int32_t)(from_block - size), (int32_t)(right - size),
                1};
    if (edits > variant->k || edits + extend(variant, rest, variant->k - edits, rows) > variant->k)
        return true;
    int64_t diagonal = (int64_t)found.position - (int64_t)before;
    probe->counts->candidates--;
    return am_probe_add(probe, diagonal, diagonal);
}

static int by_position(const void *first, const void *second)
{
    const hit *a = first, *b = second;
    return (a->position > b->position) - (a->position < b->position);
}

static am_probed filter(am_probe *probe)
{
    const am_variant *variant = probe->variant;
    size_t step = probe->index->header.step, sure = am_sure_length(probe->index->header.q, step);
    bool even = blocks_fit(probe->index, variant, true);
    am_buffer *hits = &probe->scratch[0];
    if (!am_buffer_renew(hits, 0) ||
        !am_buffer_renew(&probe->scratch[1], variant->length + 2 * (size_t)variant->drift) ||
        !am_buffer_renew(&probe->scratch[2], (2 * (size_t)variant->k + 2) * sizeof(int32_t)))
        return AM_PROBE_FAILED;
    for (uint32_t number = 0, start = 0; number <= variant->k; number++) {
        block part = {start, (uint32_t)block_stop(variant, sure, number, start, even)};
        uint64_t items;
        size_t first = rarest_place(probe, part, &items);
        if (!am_probe_spend(probe, (double)items * am_probe_candidate_ns(probe)))
            return AM_PROBE_TOO_COSTLY;
        probe->counts->inspected += items * probe->index->header.q;
        for (size_t place = first; place < first + step; place++)
            if (!collect_hits(probe, part, place, hits))
                return AM_PROBE_FAILED;
        start = part.stop;
    }
    qsort(hits->data, AM_COUNT(*hits, hit), sizeof(hit), by_position);
    am_place home = {.length = 0};
    for (size_t i = 0; i < AM_COUNT(*hits, hit); i++) {
        hit found = ((hit *)hits->data)[i];
        if (found.position - home.start >= home.length)
            home = am_segment_place_at(probe->segment, found.position);
        if (home.length && !am_index_is_removed(probe->index, home.number) &&
            !verify_outward(probe, home, found))
            return AM_PROBE_FAILED;
    }
    return AM_PROBED;
}

const am_index_strategy am_strategy_home_sets = {
    .name = "home-sets",
    .summary = "for an index: one of k + 1 exact blocks, verified outward (Shi and Widmayer)",
    .declines = declines,
    .filter = filter,
};
