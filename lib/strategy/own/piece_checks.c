/* Checks the pieces that a table has found, first on up to 28 packed letters around each. */
#include "strategy/own/piece_table.h"

#include "verify/packed_check.h"

/* The pieces of one match come in a row and name about the same ends, which are verified once. */
static bool repeats_last(const am_set_candidates *found, uint32_t needle, int64_t end)
{
    const am_set_candidate *last =
        found->list.count ? &found->list.items[found->list.count - 1] : NULL;
    return last && last->needle == needle && end >= last->first && end <= last->last;
}

static bool may_match_whole(const am_piece_table *table, uint32_t number, int64_t end,
                            am_scan_work *work)
{
    const am_needle *needle = &work->context->query->needles[number];
    const uint8_t *bytes = table->packed_needles.items + table->packed_at.items[number];
    am_stored_pattern pattern = {needle, bytes,
                                 bytes + am_text_bytes(AM_ALPHABET_DNA, needle->length)};
    am_stored_text text = {AM_ALPHABET_DNA, work->packed_text.items,
                           .letters = AM_PACKED_MARGIN + work->text.length};
    uint64_t own = (uint64_t)(end + AM_PACKED_MARGIN);
    work->set_candidates.spent +=
        AM_PACKED_CHECK_NS + AM_PACKED_STEP_NS * (2.0 * needle->drift + 1) * (needle->k + 1);
    return am_packed_may_match(&pattern, &text, own - needle->drift, own + needle->drift);
}

void am_pass_piece_on(const am_piece_table *table, am_pairing pair, am_scan_work *work)
{
    const am_table_piece *piece = &table->pieces.items[pair.piece];
    const am_needle *needle = &work->context->query->needles[piece->needle];
    am_set_candidates *found = &work->set_candidates;
    int64_t end = (int64_t)pair.at + piece->to_end, drift = needle->drift;
    found->spent += AM_PIECE_PASSED_NS;
    if (!repeats_last(found, piece->needle, end)) {
        if (piece->is_doubled
                ? !am_ancestors_match(am_cut_of(table, pair.piece, needle), piece->number,
                                      piece->checked, work->text, pair.at, &found->spent)
                : am_has_whole_check(piece, needle) &&
                      !may_match_whole(table, piece->needle, end, work))
            return;
        found->spent += piece->is_doubled ? am_verify_entry_ns(needle) : 0;
    } else if (AM_LAST(found->list).first <= end - drift &&
               AM_LAST(found->list).last >= end + drift) {
        return;
    }
    am_set_candidates_add(found, piece->needle, end - drift, end + drift);
}

static bool is_within_mismatches(const am_table_piece *piece, const uint8_t *packed, size_t at)
{
    uint64_t different = piece->bases ^ am_packed_at(packed, AM_PACKED_MARGIN + at - piece->before);
    return am_count_even_bits((different | different >> 1) & piece->care) <= piece->k;
}

/* Checks the pairs whose pieces have the k and the drift of the first, and keeps the others. */
static void check_with_gaps(const am_piece_table *table, am_pairings *pairs, am_scan_work *work)
{
    const am_table_piece *pieces = table->pieces.items;
    const uint8_t *packed = work->packed_text.items;
    am_piece_checks *task = &pairs->scratch;
    am_pairing taken[AM_PIECE_CHECKS];
    uint32_t k = pieces[pairs->items[0].piece].k, drift = pieces[pairs->items[0].piece].drift;
    size_t count = 0, left = 0;
    for (size_t i = 0, all = pairs->count; i < all; i++) {
        am_pairing pair = taken[count] = pairs->items[left] = pairs->items[i];
        const am_table_piece *piece = &pieces[pair.piece];
        size_t start = AM_PACKED_MARGIN + pair.at - piece->before - drift, shift = start % 4 * 2;
        uint64_t far = am_load64(packed + start / 4 + 8);
        task->near[count] = am_load64(packed + start / 4) >> shift | far << 8 << (56 - shift);
        task->far[count] = far >> shift;
        task->bases[count] = piece->bases;
        task->care[count] = piece->care;
        bool is_alike = (piece->k == k) & (piece->drift == drift);
        count += is_alike;
        left += !is_alike;
    }
    pairs->count = left;
    task->count = count;
    task->k = k;
    task->drift = drift;
    work->context->kernels->check_pieces(task);
    work->set_candidates.spent += (double)count * am_piece_check_ns(k, drift);
    for (size_t i = 0; i < count; i++)
        if (!task->near[i])
            am_pass_piece_on(table, taken[i], work);
}

void am_check_pairings(const am_piece_table *table, am_pairings *pairs, am_scan_work *work)
{
    size_t count = pairs->count, with_gaps = 0;
    for (size_t i = 0; i < count; i++) {
        am_pairing pair = pairs->items[i];
        const am_table_piece *piece = &table->pieces.items[pair.piece];
        if (piece->drift)
            pairs->items[with_gaps++] = pair;
        else if (!piece->checked || is_within_mismatches(piece, work->packed_text.items, pair.at))
            am_pass_piece_on(table, pair, work);
    }
    work->set_candidates.spent += (double)(count - with_gaps) * AM_PIECE_HAMMING_NS;
    for (pairs->count = with_gaps; pairs->count;)
        check_with_gaps(table, pairs, work);
}
