/*
 * Looks a block of DNA up in a table of pieces, a batch of places at a time and in three stages:
 * sifting keeps the places whose q-gram the key filter has; their buckets pair them with pieces;
 * and each pair is checked, by piece_checks.c. Every stage prefetches a few items ahead of itself.
 */
#include "strategy/own/piece_table.h"

enum { BATCH = 1024, LOOKAHEAD = 12 };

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
    uint64_t mask = (UINT64_C(1) << 2 * table.shape.q) - 1;
    size_t count = 0;
    for (size_t at = first; at < stop; at += 16) {
        uint64_t word = am_packed_at(packed, AM_PACKED_MARGIN + at);
        for (size_t i = 0; i < 16; i++)
            sift_one(&table, (word >> 2 * i & mask) * table.multiplier, at + i, found, &count);
    }
    found->count = count;
}

static void sift_sparse(const am_piece_table *stored, const am_kernels *kernels,
                        const uint8_t *packed, size_t first, size_t stop, sifted *found)
{
    const am_piece_table table = *stored;
    uint64_t mask = (UINT64_C(1) << 2 * table.shape.q) - 1;
    uint16_t pairs[BATCH / 2 + 1];
    size_t count = 0, kept = kernels->sift(packed + (AM_PACKED_MARGIN + first) / 4,
                                           am_round_up(stop - first, 16) / 2, table.starts,
                                           table.start_bits, pairs);
    for (size_t i = 0; i < kept; i++) {
        size_t at = first + 2 * (size_t)pairs[i];
        uint64_t word = am_packed_at(packed, AM_PACKED_MARGIN + at);
        sift_one(&table, (word & mask) * table.multiplier, at, found, &count);
        sift_one(&table, (word >> 2 & mask) * table.multiplier, at + 1, found, &count);
    }
    found->count = count;
}

static void pair_with_pieces(const am_piece_table *table, const sifted *found, am_pairings *pairs,
                             am_scan_work *work)
{
    unsigned shift = 64 - table->buckets.bits;
    for (size_t i = 0; i < found->count && am_set_filter_may_go_on(&work->set_candidates); i++) {
        const uint32_t *starts = table->buckets.starts;
        __builtin_prefetch(
            &starts[found->keys[am_min(i + 2 * (size_t)LOOKAHEAD, found->count - 1)] >> shift]);
        __builtin_prefetch(
            &table->buckets
                 .items[starts[found->keys[am_min(i + LOOKAHEAD, found->count - 1)] >> shift]]);
        starts += found->keys[i] >> shift;
        for (uint32_t entry = starts[0]; entry < starts[1]; entry++) {
            uint32_t piece = table->buckets.items[entry];
            __builtin_prefetch(&table->pieces.items[piece]);
            pairs->items[pairs->count++] = (am_pairing){piece, found->places[i]};
            if (pairs->count == AM_PIECE_CHECKS)
                am_check_pairings(table, pairs, work);
        }
    }
}

void am_look_up_bases(const am_piece_table *table, am_scan_work *work)
{
    const uint8_t *packed = am_scan_work_packed(work);
    work->set_candidates.failed |= !packed;
    work->inspected += work->text.length;
    sifted found = {0};
    double before = work->set_candidates.spent;
    am_pairings pairs = {.count = 0};
    /* A piece with errors may match no letters at all, at the very end. */
    for (size_t first = 0, end = work->text.length + 1;
         packed && first < end && am_set_filter_may_go_on(&work->set_candidates); first += BATCH) {
        if (table->starts)
            sift_sparse(table, work->context->kernels, packed, first, am_min(first + BATCH, end),
                        &found);
        else
            sift_packed(table, packed, first, am_min(first + BATCH, end), &found);
        pair_with_pieces(table, &found, &pairs, work);
        am_project_spending(&work->set_candidates, before, first, end);
    }
    am_check_pairings(table, &pairs, work);
}
