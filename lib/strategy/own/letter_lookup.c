/*
 * Looks a block of protein or bytes up in a table of pieces. For a batch of places and each kind of
 * key, sifting keeps those that the key filter has, and a kernel then compares the signatures in
 * their buckets with the text. Only a piece that passes is ever read.
 */
#include "strategy/own/piece_table.h"

enum { BATCH = 1024, LOOKAHEAD = 16, PASSED = 64 };

typedef struct {
    const am_piece_table *table;
    am_scan_work *work;
    am_packer packer;
    size_t count, passed_count;
    am_pairing passed[PASSED]; /* with entries of the buckets for pieces */
    uint64_t keys[BATCH + 1];
    am_signature_list lists[BATCH + AM_SIGNATURE_LOOKAHEAD];
} search;

/* `letters` are those from `first` on, and have AM_MAX_GRAM more after them. */
static inline void sift(search *state, const uint8_t *letters, size_t first, size_t count,
                        size_t left_out, bool deletes)
{
    const am_key_filter present = state->table->present;
    const am_packer packer = state->packer;
    bool is_wide = packer.q > 8;
    size_t kept = 0;
    for (size_t at = 0; at < count; at++) {
        uint64_t key = state->keys[kept] =
            deletes ? am_deleting_key(am_load64(letters + at), left_out, packer.masks[0] >> 8)
                    : am_packed_key_fast(&packer, letters + at, is_wide);
        state->lists[kept].start = (uint32_t)(first + at);
        kept += am_key_filter_has(present, key);
    }
    state->count = kept;
}

/* Each step is a cache miss, so it is taken for all before the next. */
static void pass_all_on(search *state)
{
    const am_piece_table *table = state->table;
    am_pairing *first = state->passed, *stop = first + state->passed_count;
    for (am_pairing *own = first; own < stop; own++)
        __builtin_prefetch(
            &table->pieces.items[own->piece = table->buckets.items[own->piece]].needle);
    for (am_pairing *own = first; own < stop; own++)
        __builtin_prefetch(
            &state->work->context->query->needles[table->pieces.items[own->piece].needle].drift);
    for (am_pairing *own = first;
         own < stop && am_set_filter_may_go_on(&state->work->set_candidates); own++)
        am_pass_piece_on(table, *own, state->work);
    state->passed_count = 0;
}

static void note_passed(void *context, size_t list, size_t entry)
{
    search *state = context;
    __builtin_prefetch(&state->table->buckets.items[entry]);
    state->passed[state->passed_count++] = (am_pairing){(uint32_t)entry, state->lists[list].start};
    if (state->passed_count == PASSED)
        pass_all_on(state);
}

static void check_buckets(search *state, const uint8_t *packed)
{
    const am_piece_table *table = state->table;
    const uint32_t *starts = table->buckets.starts;
    unsigned shift = 64 - table->buckets.bits;
    uint64_t entries = 0;
    for (size_t i = 0; i < state->count; i++) {
        __builtin_prefetch(&starts[state->keys[am_min(i + LOOKAHEAD, state->count - 1)] >> shift]);
        const uint32_t *bucket = &starts[state->keys[i] >> shift];
        state->lists[i].first = bucket[0];
        entries += state->lists[i].count = bucket[1] - bucket[0];
    }
    state->work->set_candidates.spent +=
        (double)entries * AM_SIGNATURE_NS + (double)state->count * AM_CACHED_LIST_NS;
    if (am_set_filter_may_go_on(&state->work->set_candidates))
        state->work->context->kernels->check_signatures(&(am_signature_lists){
            packed, AM_PACKED_MARGIN - am_signed_before(table->shape.q), table->signatures.items,
            state->lists, state->count, table->drift, note_passed, state});
}

void am_look_up_letters(const am_piece_table *table, am_scan_work *work)
{
    static const am_scratch_kind kind = {.item_size = sizeof(search)};
    const am_alphabet *alphabet = &work->context->query->alphabet;
    const uint8_t *packed = am_scan_work_packed(work);
    search *state = am_scratch(&work->scratches, &kind, 1);
    if ((work->set_candidates.failed |= !packed || !state))
        return;
    size_t q = table->shape.q, length = work->text.length;
    state->table = table;
    state->work = work;
    state->packer = am_packer_for(alphabet->kind, alphabet->folds_case, (uint32_t)q);
    work->inspected += length;
    double before = work->set_candidates.spent;
    for (size_t first = 0; first < length && am_set_filter_may_go_on(&work->set_candidates);
         first += BATCH) {
        size_t count = am_min(length - first, BATCH);
        const uint8_t *letters = work->text.letters + first;
        uint8_t padded[BATCH + AM_MAX_GRAM];
        if (first + count + AM_MAX_GRAM > length) {
            memset(padded + count, 0, AM_MAX_GRAM);
            letters = memcpy(padded, letters, length - first);
        }
        for (uint32_t passes = table->passes; passes; passes &= passes - 1) {
            size_t left_out = (size_t)__builtin_ctz(passes);
            if (left_out == q)
                sift(state, letters, first, count, 0, false);
            else
                sift(state, letters, first, count, left_out, true);
            check_buckets(state, packed);
        }
        am_project_spending(&work->set_candidates, before, first, length);
    }
    pass_all_on(state);
}
