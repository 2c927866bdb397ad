/*
 * Shi and Widmayer's home sets (1996). One of the pattern's k + 1 pieces occurs exactly. Their hits
 * are grouped by record, those too near an end are dropped, and the rest are verified outward.
 *
 * A piece is looked up by its rarest q-gram. With a step h above 1 that takes h adjacent q-grams,
 * of which one is a sample.
 */
#include "strategy/work/lookup_work.h"

#include "qgram/shape.h"
#include "verify/diagonals.h"

#include <stdlib.h>

typedef struct {
    uint32_t start, stop; /* in the pattern */
} exact_piece;

typedef struct {
    uint64_t position; /* of the piece, in the segment */
    exact_piece piece;
} piece_hit;

typedef struct {
    AM_ARRAY(piece_hit) piece_hits;
    am_bytes letters;
    am_int32s wave;
} scratch;

/* The end of the first `length` plain symbols in a row from `from` on, or SIZE_MAX. */
static size_t plain_stretch_end(const am_needle *needle, size_t from, size_t length)
{
    for (size_t at = from, run = 0; at < needle->length; at++)
        if ((run = am_is_ambiguous(needle->alphabet, needle->symbols[at]) ? 0 : run + 1) == length)
            return at + 1;
    return SIZE_MAX;
}

/* Where piece `number` stops: after its even share if `even`, and never before it can be looked up.
 */
static size_t piece_stop(const am_needle *needle, size_t sure, size_t number, size_t start,
                         bool even)
{
    size_t share =
        even || number == needle->k ? (number + 1) * needle->length / (needle->k + 1) : 0;
    return am_max(plain_stretch_end(needle, start, sure), share);
}

static bool pieces_fit(const am_index *index, const am_needle *needle, bool even)
{
    size_t stop = 0, sure = am_sure_length(index->header.q, index->header.step);
    for (size_t number = 0; number <= needle->k && stop != SIZE_MAX; number++)
        stop = piece_stop(needle, sure, number, stop, even);
    return stop != SIZE_MAX;
}

static const char *declines(const am_plan_context *context, const am_needle *needle)
{
    const am_index *index = context->index;
    if (!pieces_fit(index, needle, false))
        return "it needs k + 1 stretches of q + h - 1 letters without ambiguity codes";
    return am_ambiguity_declines(index, needle);
}

/* For DNA, `neighbours` looks the same lists up, and checks their items for less. */
static double cost(const am_plan_context *context, const am_needle *needle)
{
    const am_index *index = context->index;
    if (index->header.alphabet == AM_ALPHABET_DNA)
        return AM_NEVER_NS;
    return (double)needle->length * am_fetch_ns(index) + (needle->k + 1.0) * index->header.step *
                                                             am_expected_items(index) *
                                                             am_lookup_candidate_ns(index, needle);
}

/* The first of the h adjacent q-grams in a piece that have the fewest items; and those items. */
static size_t rarest_place(const am_lookup_work *work, exact_piece own, uint64_t *fewest)
{
    const uint64_t *weights = work->weights.items;
    size_t q = work->index->header.q, step = work->index->header.step,
           sure = am_sure_length(q, step), best = 0;
    uint64_t sum = 0;
    *fewest = UINT64_MAX;
    for (size_t stop = own.start + 1, run = 0; stop <= own.stop; stop++) {
        run =
            am_is_ambiguous(work->needle->alphabet, work->needle->symbols[stop - 1]) ? 0 : run + 1;
        sum = run < q ? 0 : sum + weights[stop - q] - (run > sure ? weights[stop - sure - 1] : 0);
        if (run >= sure && sum < *fewest) {
            *fewest = sum;
            best = stop - sure;
        }
    }
    return best;
}

static bool collect_hits(am_lookup_work *work, scratch *room, exact_piece own, size_t place)
{
    const am_stored_segment *segment = work->segment;
    size_t tables = segment->gram_table_count, length = work->needle->length,
           drift = work->needle->drift;
    for (size_t t = 0; t < tables; t++) {
        const am_stored_table *table = am_index_table(work->index, segment->gram_tables + t);
        am_list list = work->lists.items[place * tables + t];
        for (size_t i = 0; i < list.count; i++) {
            uint64_t sample;
            if (!am_list_item(table, list, i, &sample))
                continue;
            piece_hit found = {sample * work->index->header.step - (place - own.start), own};
            uint64_t end = found.position + (length - own.start);
            work->counts->candidates++;
            if (found.position < segment->text.letters &&
                am_packed_may_match(&work->pattern, &segment->text, am_sub_saturated(end, drift),
                                    end + drift) &&
                !AM_APPEND(room->piece_hits, found))
                return false;
        }
    }
    return true;
}

/* Symbols and text letters, both read in one direction from a piece. */
typedef struct {
    const uint8_t *symbols, *letters;
    int32_t symbol_count, letter_count, direction;
    const am_alphabet *alphabet;
} arm;

AM_ALWAYS_INLINE int32_t slide(const void *context, int32_t row, int32_t diagonal)
{
    const arm *side = context;
    ptrdiff_t direction = side->direction, back = direction < 0;
    while (row < side->symbol_count && row + diagonal < side->letter_count &&
           am_matches(side->alphabet, side->symbols[row * direction - back],
                      side->letters[(row + diagonal) * direction - back]))
        row++;
    return row;
}

/* The fewest edits, up to limit + 1, that align the arm's symbols with a start of its letters.
 * `centre` has `limit` entries on each side. */
static uint32_t extend(const am_needle *needle, arm side, uint32_t limit, int32_t *centre)
{
    side.alphabet = needle->alphabet;
    int32_t spread = needle->drift > 0, edits = 0;
    int32_t furthest = am_wavefront_start(am_wavefront_around(centre, 0), slide, &side);
    while (furthest < side.symbol_count && ++edits <= (int32_t)limit)
        furthest =
            am_wavefront_advance(am_wavefront_around(centre, spread * (edits - 1)),
                                 am_wavefront_around(centre, spread * edits), 1, slide, &side);
    return (uint32_t)edits;
}

static bool verify_outward(am_lookup_work *work, scratch *room, am_stored_record home,
                           piece_hit found)
{
    const am_needle *needle = work->needle;
    size_t before = found.piece.start, from_piece = needle->length - before,
           size = found.piece.stop - before;
    uint64_t room_before = found.position - home.start, room_after = home.length - room_before;
    if (room_before + needle->drift < before || room_after + needle->drift < from_piece ||
        room_after < size)
        return true;
    size_t left = am_min(room_before, before + needle->drift),
           right = am_min(room_after, from_piece + needle->drift);
    const uint8_t *at = am_stored_letters(&work->segment->text, found.position - left, left + right,
                                          room->letters.items) +
                        left;
    const uint8_t *symbols = needle->symbols + before;
    int32_t *rows = room->wave.items + needle->k;
    if (extend(needle, (arm){symbols, at, (int32_t)size, (int32_t)size, 1, NULL}, 0, rows) > 0)
        return true;
    uint32_t edits = extend(needle, (arm){symbols, at, (int32_t)before, (int32_t)left, -1, NULL},
                            needle->k, rows);
    arm rest = {symbols + size,          at + size, (int32_t)(from_piece - size),
                (int32_t)(right - size), 1,         NULL};
    if (edits > needle->k || edits + extend(needle, rest, needle->k - edits, rows) > needle->k)
        return true;
    int64_t diagonal = (int64_t)found.position - (int64_t)before;
    return am_lookup_add_checked(work, diagonal);
}

static int by_position(const void *first, const void *second)
{
    const piece_hit *a = first, *b = second;
    return (a->position > b->position) - (a->position < b->position);
}

static bool filter(am_lookup_work *work)
{
    const am_needle *needle = work->needle;
    size_t step = work->index->header.step, sure = am_sure_length(work->index->header.q, step);
    bool even = pieces_fit(work->index, needle, true);
    static const am_scratch_kind kind = {sizeof(scratch), .arrays = 3};
    scratch *room = am_scratch(&work->scratches, &kind, 1);
    if (room)
        room->piece_hits.count = 0;
    if (!room || !am_lookup_fetch_lists(work) ||
        !AM_RENEW(room->letters, needle->length + 2 * (size_t)needle->drift) ||
        !AM_RENEW(room->wave, 2 * (size_t)needle->k + 2))
        return false;
    for (uint32_t number = 0, start = 0; number <= needle->k; number++) {
        exact_piece own = {start, (uint32_t)piece_stop(needle, sure, number, start, even)};
        uint64_t items;
        size_t first = rarest_place(work, own, &items);
        work->price_ns += (double)items * am_lookup_candidate_ns(work->index, needle);
        work->counts->inspected += items * work->index->header.q;
        for (size_t place = first; !work->only_prices && place < first + step; place++)
            if (!collect_hits(work, room, own, place))
                return false;
        start = own.stop;
    }
    AM_QSORT(room->piece_hits, by_position);
    am_stored_record home = {.length = 0};
    for (size_t i = 0; i < room->piece_hits.count; i++) {
        piece_hit found = room->piece_hits.items[i];
        if (found.position - home.start >= home.length)
            home = am_segment_record_at(work->segment, found.position);
        if (home.length && !am_index_is_removed(work->index, home.number) &&
            !verify_outward(work, room, home, found))
            return false;
    }
    return true;
}

const am_algorithm am_home_sets = {
    .declines = declines,
    .cost = cost,
    .look_up = filter,
};
