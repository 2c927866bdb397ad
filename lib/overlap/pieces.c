/*
 * Piece j of a side has a *deadline*: it has to lie within so many letters of the side's end, since
 * an overlap that long may have j edits. Dynamic programming then picks, among the CHOICES places
 * before each deadline, disjoint pieces with the fewest copies in all reads together.
 */
#include "overlap/pieces.h"

enum { CHOICES = 96, MOST_COUNTER_BITS = 21, LEAST_STEP = 5 };

/* Following up so many copies of a piece takes as long as choosing a better one. */
enum { WORTH_CHOOSING = 64 };

typedef struct {
    const am_reads *reads;
    am_read_pieces *pieces;
    am_uint32s deadlines;
    unsigned counter_bits;
    size_t step;                 /* from one counted q-gram to the next */
    AM_ARRAY(uint16_t) counters; /* copies, by a q-gram's key; they stop at the greatest value */
    AM_ARRAY(uint16_t) copies;   /* of the side in hand, by the letters back from its end */
    am_bytes choices;            /* by piece and place: the best place of the piece before */
} chooser;

static size_t piece_count(const am_reads *reads, size_t length)
{
    return length < am_least_reach(reads) ? 0 : am_edits_at_reach(reads, length) + 1;
}

/* Returns the most letters that a piece may have. */
static size_t set_deadlines(chooser *self)
{
    size_t spacing = SIZE_MAX, count = 0, shortest = am_least_reach(self->reads);
    for (size_t reach = shortest; count < self->deadlines.count; reach++)
        for (size_t needed = piece_count(self->reads, reach); count < needed;) {
            self->deadlines.items[count++] = (uint32_t)reach;
            spacing = am_min(spacing, reach / count);
        }
    /* The pieces of the shortest overlap are spread over it, so that all have a choice. */
    for (size_t j = 0, first = am_min(piece_count(self->reads, shortest), count); j < first; j++)
        self->deadlines.items[j] =
            (uint32_t)am_min(shortest, (uint64_t)shortest * (j + 1) / first + CHOICES / 2);
    return count ? spacing : 0;
}

/* Shorter pieces leave more room to choose, for as long as few match by chance. */
static size_t choose_q(const am_reads *reads, size_t spacing)
{
    size_t letter_bits = reads->options.alphabet == AM_ALPHABET_DNA ? 2 : 4,
           rare = am_bits_for(reads->codes.count) / letter_bits + 1;
    return am_min(am_min(am_max(spacing * 3 / 4, rare), spacing), AM_MAX_GRAM);
}

static uint16_t *counter_at(const chooser *self, const uint8_t *codes)
{
    return self->counters.items + (am_piece_key(self->pieces, codes) >> (64 - self->counter_bits));
}

/* A sample is enough, since only frequent q-grams matter. */
static bool count_grams(chooser *self)
{
    const am_reads *reads = self->reads;
    self->counter_bits = (unsigned)am_min(am_bits_for(reads->codes.count), MOST_COUNTER_BITS);
    self->step = am_max(LEAST_STEP, reads->codes.count >> self->counter_bits) | 1;
    if (!AM_RENEW_ZEROED(self->counters, (size_t)1 << self->counter_bits))
        return false;
    for (size_t side = 0; side < 2 * reads->count && !am_is_cancelled(reads->cancelled); side++) {
        am_span codes = am_read_side(reads, side);
        for (size_t at = side % self->step; at + self->pieces->q <= codes.length;
             at += self->step) {
            uint16_t *counter = counter_at(self, codes.letters + at);
            *counter += *counter < UINT16_MAX &&
                        !am_gram_is_unknown(self->pieces, reads, codes.letters + at);
        }
    }
    return true;
}

/* Place i of piece j is i letters before its deadline. `least[i]` becomes the fewest copies of the
 * pieces up to j if that has place i or a greater one, and `choices[i]` the place that gives them.
 */
static void weigh_piece(const chooser *self, size_t j, uint64_t *least, uint8_t *choices)
{
    const uint32_t *deadlines = self->deadlines.items;
    size_t q = self->pieces->q, spare = j ? deadlines[j] - deadlines[j - 1] - q : 0,
           places = am_min(CHOICES, deadlines[j] - (j + 1) * q + 1);
    const uint16_t *copies = self->copies.items + deadlines[j];
    uint64_t best = UINT64_MAX;
    for (size_t place = places, chosen = 0; place-- > 0;) {
        uint64_t sum = least[am_sub_saturated(place, spare)] + copies[-(ptrdiff_t)place];
        chosen = sum < best ? place : chosen;
        best = sum < best ? sum : best;
        least[place] = best;
        choices[place] = (uint8_t)chosen;
    }
}

static bool choose_pieces(chooser *self, uint32_t side, am_read_piece *pieces, size_t count)
{
    am_span codes = am_read_side(self->reads, side);
    const uint32_t *deadlines = self->deadlines.items;
    size_t q = self->pieces->q;
    uint64_t counted = 0;
    for (size_t j = 0; j < count; j++) {
        pieces[j] = (am_read_piece){side, deadlines[j]};
        counted += *counter_at(self, codes.letters + codes.length - deadlines[j]);
    }
    /* A counter has one by chance, on average. */
    if (am_sub_saturated(counted, 2 * count) * self->step <= WORTH_CHOOSING * (uint64_t)count)
        return true;
    uint16_t *copies = AM_RENEW(self->copies, (size_t)deadlines[count - 1] + 1);
    uint8_t *choices = AM_RENEW(self->choices, (uint64_t)count * CHOICES);
    if (!copies || !choices)
        return false;
    for (size_t back = q; back < self->copies.count; back++)
        copies[back] = *counter_at(self, codes.letters + codes.length - back);
    uint64_t least[CHOICES] = {0};
    for (size_t j = 0; j < count; j++)
        weigh_piece(self, j, least, choices + j * CHOICES);
    for (size_t j = count, place = 0; j-- > 0;) {
        place = choices[j * CHOICES + place];
        pieces[j] = (am_read_piece){side, deadlines[j] - (uint32_t)place};
        place = j ? am_sub_saturated(place, deadlines[j] - deadlines[j - 1] - q) : 0;
    }
    return true;
}

static bool list_pieces(chooser *self)
{
    const am_reads *reads = self->reads;
    am_read_pieces *pieces = self->pieces;
    for (size_t j = self->deadlines.count - 1; j-- > 0;)
        self->deadlines.items[j] =
            (uint32_t)am_min(self->deadlines.items[j], self->deadlines.items[j + 1] - pieces->q);
    uint32_t *firsts = AM_RENEW_ZEROED(pieces->firsts, 2 * reads->count + 1);
    for (size_t side = 0; firsts && side < 2 * reads->count; side++)
        firsts[side + 1] =
            firsts[side] + (uint32_t)piece_count(reads, am_read_side(reads, side).length);
    bool going = firsts && AM_RENEW(pieces->list, AM_LAST(pieces->firsts)) && count_grams(self);
    for (uint32_t side = 0; going && side < 2 * reads->count; side++)
        going = !am_is_cancelled(reads->cancelled) &&
                (firsts[side] == firsts[side + 1] ||
                 choose_pieces(self, side, pieces->list.items + firsts[side],
                               firsts[side + 1] - firsts[side]));
    return going;
}

static bool fill_table(am_read_pieces *pieces, const am_reads *reads)
{
    uint64_t *keys = am_allocate(pieces->list.count, sizeof *keys);
    for (size_t i = 0; keys && i < pieces->list.count; i++) {
        am_span codes = am_read_side(reads, pieces->list.items[i].side);
        keys[i] = am_piece_key(pieces, codes.letters + codes.length - pieces->list.items[i].back);
    }
    bool made = keys && am_tuple_table_init(&pieces->table, keys, pieces->list.count);
    free(keys);
    return made;
}

bool am_read_pieces_init(am_read_pieces *pieces, const am_reads *reads)
{
    chooser self = {reads, pieces, .counter_bits = 0};
    bool made = AM_RENEW(self.deadlines, piece_count(reads, reads->longest));
    pieces->q = made ? choose_q(reads, set_deadlines(&self)) : 0;
    pieces->packer = am_packer_for(AM_ALPHABET_BYTES, false, (uint32_t)pieces->q);
    made = made && (pieces->q == 0 || list_pieces(&self));
    AM_FREE_ALL(&self.deadlines, &self.counters, &self.copies, &self.choices);
    return made && (pieces->q == 0 || fill_table(pieces, reads));
}

void am_read_pieces_release(am_read_pieces *pieces)
{
    am_tuple_table_release(&pieces->table);
    AM_FREE(pieces->list);
    AM_FREE(pieces->firsts);
    *pieces = (am_read_pieces){0};
}
