/*
 * Looks a block up in a table of pieces, a batch of places at a time and in three stages: sifting
 * keeps the places whose q-gram the key filter has; their buckets pair them with pieces; and each
 * pair is checked on up to 28 packed letters. Every stage prefetches a few items ahead of itself.
 */
#include "strategy/own/piece_table.h"

#include "qgram/text.h"
#include "verify/diagonals.h"

enum { BATCH = 1024, MARGIN = 64, LOOKAHEAD = 12, MAX_DIAGONALS = 16 };

static const uint8_t *pack_text(am_scan_work *work)
{
    const am_alphabet *alphabet = &work->context->query->alphabet;
    size_t length = work->text.length, size = (length + 2 * (size_t)MARGIN) / 4 + 8;
    uint8_t *packed = AM_RENEW(work->packed_text, size);
    if (!packed)
        return NULL;
    memset(packed, 0, size);
    am_pack_bases(alphabet, work->text.letters, length, packed + MARGIN / 4);
    return packed;
}

static inline uint64_t differences(const am_table_piece *piece, const uint8_t *packed, size_t start)
{
    uint64_t different = piece->bases ^ am_packed_at(packed, start);
    return (different | different >> 1) & piece->care;
}

/* For each diagonal, a mask of its mismatches, with every bit past the last row set. A letter has
 * two bits, so rows count in twos. */
typedef struct {
    uint64_t stops[MAX_DIAGONALS];
    int32_t end;
} mismatch_masks;

AM_ALWAYS_INLINE int32_t slide(const void *context, int32_t row, int32_t diagonal)
{
    const mismatch_masks *masks = context;
    row = row < masks->end ? row : masks->end;
    return row + __builtin_ctzll(masks->stops[diagonal] >> row);
}

AM_ALWAYS_INLINE bool within_edits(const am_table_piece *piece, const uint8_t *packed, size_t start,
                                   int32_t drift, int32_t k)
{
    mismatch_masks masks;
    int32_t rows[MAX_DIAGONALS];
    masks.end = 2 * piece->checked;
    for (int32_t diagonal = 0; diagonal <= 2 * drift; diagonal++)
        masks.stops[diagonal] = differences(piece, packed, start + (size_t)(diagonal - drift)) |
                                UINT64_MAX << masks.end;
    am_wave wave = {rows, 0, 2 * drift};
    am_wave_start(wave, slide, &masks);
    for (int32_t edits = 1; edits < k; edits++)
        am_wave_advance(wave, wave, 2, slide, &masks);
    return am_wave_advance(wave, wave, 2, slide, &masks) >= masks.end;
}

static inline bool passes(const am_table_piece *piece, const uint8_t *packed, size_t at)
{
    size_t start = MARGIN + at - piece->before;
    if (!piece->checked)
        return true;
    if (piece->drift == 1 && piece->k > 1)
        return within_edits(piece, packed, start, 1, piece->k);
    /* With k a constant, the loops unroll into straight code. */
    switch (piece->drift && piece->drift < piece->k ? UINT32_MAX : piece->drift) {
    case 0:
        return am_count_even_bits(differences(piece, packed, start)) <= piece->k;
    case 1:
        return within_edits(piece, packed, start, 1, 1);
    case 2:
        return within_edits(piece, packed, start, 2, 2);
    case 3:
        return within_edits(piece, packed, start, 3, 3);
    default:
        return within_edits(piece, packed, start, (int32_t)piece->drift, piece->k);
    }
}

typedef struct {
    uint64_t keys[BATCH + 1];
    uint32_t places[BATCH + 1];
    size_t count;
} sifted;

static inline void sift_one(const am_piece_table *table, uint64_t key, size_t at, sifted *found,
                            size_t *count)
{
    found->keys[*count] = key;
    found->places[*count] = (uint32_t)at;
    *count += am_key_filter_has(table->present, key);
}

/* May go a little past `stop`, into the margin. */
static void sift_packed(const am_piece_table *stored, const uint8_t *packed, size_t first,
                        size_t stop, sifted *found)
{
    const am_piece_table table = *stored;
    uint64_t mask = (UINT64_C(1) << 2 * table.q) - 1;
    size_t count = 0;
    for (size_t at = first; at < stop; at += 16) {
        uint64_t word = am_packed_at(packed, MARGIN + at);
        for (size_t i = 0; i < 16; i++)
            sift_one(&table, (word >> 2 * i & mask) * table.multiplier, at + i, found, &count);
    }
    found->count = count;
}

static void sift_letters(const am_piece_table *stored, const am_scan_work *work, size_t first,
                         size_t stop, sifted *found)
{
    const am_piece_table table = *stored;
    const am_alphabet *alphabet = &work->context->query->alphabet;
    am_packer packer = am_packer_for(alphabet->kind, alphabet->folds_case, (uint32_t)table.q);
    am_span text = work->text;
    size_t count = 0;
    for (size_t at = first; at < stop && at + table.q <= text.length; at++)
        sift_one(&table, am_packed_key(&packer, text.letters + at, text.length - at), at, found,
                 &count);
    found->count = count;
}

typedef struct {
    uint32_t piece, at;
} pairing;

static void check_pairings(const am_piece_table *table, const uint8_t *packed, const pairing *pairs,
                           size_t count, am_scan_work *work)
{
    const am_table_piece *pieces = table->pieces.items;
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(&pieces[pairs[am_min(i + LOOKAHEAD, count - 1)].piece]);
        const am_table_piece *piece = &pieces[pairs[i].piece];
        if (!passes(piece, packed, pairs[i].at))
            continue;
        int64_t end = (int64_t)pairs[i].at + piece->to_end;
        am_set_candidates_add(&work->set_candidates, piece->needle, end - piece->drift,
                              end + piece->drift);
        work->set_candidates.spent += AM_PIECE_PASSED_NS;
    }
    if (count)
        work->set_candidates.spent +=
            (double)count * am_piece_check_ns(pieces[pairs->piece].k, pieces[pairs->piece].drift);
}

static void check_found(const am_piece_table *table, const uint8_t *packed, const sifted *found,
                        am_scan_work *work)
{
    pairing pairs[BATCH];
    unsigned shift = 64 - table->buckets.bits;
    size_t count = 0;
    for (size_t i = 0; i < found->count && am_set_filter_may_go_on(&work->set_candidates); i++) {
        const uint32_t *starts = table->buckets.starts;
        __builtin_prefetch(
            &starts[found->keys[am_min(i + 2 * (size_t)LOOKAHEAD, found->count - 1)] >> shift]);
        __builtin_prefetch(
            &table->buckets
                 .items[starts[found->keys[am_min(i + LOOKAHEAD, found->count - 1)] >> shift]]);
        starts += found->keys[i] >> shift;
        for (uint32_t entry = starts[0]; entry < starts[1]; entry++) {
            pairs[count++] = (pairing){table->buckets.items[entry], found->places[i]};
            if (count == BATCH) {
                check_pairings(table, packed, pairs, count, work);
                count = 0;
            }
        }
    }
    check_pairings(table, packed, pairs, count, work);
}

void am_piece_table_filter(const am_piece_table *table, am_scan_work *work)
{
    bool dna = work->context->query->alphabet.kind == AM_ALPHABET_DNA;
    const uint8_t *packed = dna ? pack_text(work) : work->text.letters;
    work->set_candidates.failed |= !packed;
    work->inspected += work->text.length;
    sifted found = {0};
    /* A piece with errors may match no letters at all, at the very end. */
    for (size_t first = 0, end = work->text.length + 1;
         packed && first < end && am_set_filter_may_go_on(&work->set_candidates); first += BATCH) {
        if (dna)
            sift_packed(table, packed, first, am_min(first + BATCH, end), &found);
        else
            sift_letters(table, work, first, am_min(first + BATCH, end), &found);
        check_found(table, packed, &found, work);
    }
}
