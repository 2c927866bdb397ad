/* Building a table of pieces. */
#include "strategy/own/piece_table.h"

#include "verify/packed_check.h"

static bool is_dna(const am_needle *needle)
{
    return needle->alphabet->kind == AM_ALPHABET_DNA;
}

/* The piece's own letters tell nothing new, so the check is on those beside it, where there are
 * more. */
static void describe_bases(const am_needle *needle, size_t q, am_piece piece, am_piece part,
                           am_table_piece *described)
{
    size_t checked = am_min(part.length, AM_PACKED_WORD), stop = part.start + part.length,
           first = piece.start + q - part.start <= stop - piece.start
                       ? am_min(piece.start + q, stop - checked)
                       : am_max(am_sub_saturated(piece.start, checked), part.start);
    for (size_t i = 0; i < checked; i++) {
        uint8_t symbol = needle->symbols[first + i];
        described->bases |= (uint64_t)am_base_bits(am_plain_letter(needle->alphabet, symbol))
                            << 2 * i;
        described->care |= (uint64_t)!am_is_ambiguous(needle->alphabet, symbol) << 2 * i;
    }
    described->checked = (uint8_t)checked;
    described->before = (int8_t)((int64_t)piece.start - (int64_t)first);
}

static uint64_t signature_of(const am_needle *needle, size_t q, am_piece piece, am_piece part)
{
    size_t before = am_signed_before(q);
    uint64_t signature = (uint64_t)part.errors << 4 * AM_SIGNED_LETTERS;
    for (size_t at = am_max(part.start, am_sub_saturated(piece.start, before));
         at < part.start + part.length && at + before < piece.start + AM_SIGNED_LETTERS; at++)
        if (!am_is_ambiguous(needle->alphabet, needle->symbols[at]))
            signature |= (uint64_t)(needle->alphabet->letter[needle->symbols[at]] & 15)
                         << 4 * (at + before - piece.start);
    return signature;
}

static am_table_piece describe_piece(am_cut cut, uint32_t needle_number, size_t number)
{
    const am_needle *needle = cut.needle;
    am_piece piece = am_joined_pieces(cut, number, number + 1), part = am_checked_part(cut, number);
    am_table_piece described = {.needle = needle_number,
                                .to_end = (uint32_t)(needle->length - piece.start),
                                .number = (uint32_t)number,
                                .is_doubled = am_is_doubled(needle)};
    if (!am_is_checked(needle, part))
        return described;
    if (is_dna(needle))
        describe_bases(needle, cut.q, piece, part, &described);
    else
        described.bases = signature_of(needle, cut.q, piece, part);
    described.k = (uint8_t)part.errors;
    described.drift = (uint8_t)am_min(part.errors, needle->drift);
    return described;
}

static bool pack_needle(am_piece_table *table, const am_query *query, uint32_t number,
                        am_bytes *room)
{
    am_stored_pattern packed;
    if (!table->packed_at.count && !AM_RENEW_ZEROED(table->packed_at, query->count))
        return false;
    table->packed_at.items[number] = table->packed_needles.count;
    return am_store_pattern(&packed, &query->needles[number], room) &&
           AM_APPEND_ALL(table->packed_needles, room->items, room->count);
}

static bool describe_needle(am_piece_table *table, const am_query *query, uint32_t number,
                            am_placer *placer, am_bytes *room)
{
    am_cut cut = {&query->needles[number], table->shape.q, NULL};
    size_t count = am_piece_count(cut.needle, cut.q);
    uint32_t *starts = placer ? AM_PUSH(table->piece_starts, count) : NULL;
    if (placer && !starts)
        return false;
    if (placer && am_may_be_placed(cut.needle, cut.q)) {
        if (!am_place_pieces(placer, cut.needle, starts))
            return false;
        /* Where every way has a piece with ambiguity codes, only the usual one is known to fit. */
        cut.starts = starts;
        for (size_t i = 0; cut.needle->degenerate && i < count * cut.q; i++)
            cut.starts = am_is_ambiguous(&query->alphabet,
                                         cut.needle->symbols[starts[i / cut.q] + i % cut.q])
                             ? NULL
                             : cut.starts;
    }
    for (size_t i = 0; i < count; i++) {
        if (!AM_APPEND(table->pieces, describe_piece(cut, number, i)))
            return false;
        table->drift = (uint32_t)am_max(table->drift, AM_LAST(table->pieces).drift);
        if (starts)
            starts[i] = cut.needle->length - AM_LAST(table->pieces).to_end;
    }
    return !am_has_whole_check(&AM_LAST(table->pieces), cut.needle) ||
           pack_needle(table, query, number, room);
}

/* A pass over the q-grams of all pieces. */
typedef struct {
    am_piece_table *table;
    const am_query *query;
    const atomic_bool *cancelled;
    am_neighbours neighbours;
    bool failed;
} lister;

static void add_key(const am_piece_table *table, am_bucket_filler *filler, uint64_t key,
                    uint32_t piece)
{
    if (filler->is_counting)
        am_key_filter_add(table->present, key);
    am_bucket_filler_add(filler, key >> (64 - table->buckets.bits), piece);
}

static void list_bases(lister *pass, am_bucket_filler *filler, const am_needle *needle,
                       am_piece piece, uint32_t number)
{
    const am_piece_table *table = pass->table;
    am_uint32s *grams = &pass->neighbours.grams;
    grams->count = 0;
    pass->failed = !am_list_neighbours(needle, piece, table->shape.q, &pass->neighbours);
    for (size_t i = 0; !pass->failed && i < grams->count; i++) {
        for (size_t skipped = 0; filler->is_counting && table->starts && skipped < 2; skipped++) {
            uint64_t start =
                grams->items[i] >> 2 * skipped & ((UINT64_C(1) << table->start_bits) - 1);
            table->starts[start / 64] |= UINT64_C(1) << start % 64;
        }
        add_key(table, filler, grams->items[i] * table->multiplier, number);
    }
}

/* A variant's number has a digit for each ambiguity code. */
static void spell_variant(const am_needle *needle, am_piece piece, size_t q, uint32_t variant,
                          uint8_t *letters)
{
    const am_alphabet *alphabet = needle->alphabet;
    for (size_t i = 0; i < q; i++) {
        uint8_t code = needle->symbols[piece.start + i];
        if (am_is_ambiguous(alphabet, code)) {
            uint32_t codes = alphabet->accepts[code], count = (uint32_t)__builtin_popcount(codes);
            for (uint32_t digit = variant % count; digit > 0; digit--)
                codes &= codes - 1;
            code = (uint8_t)__builtin_ctz(codes);
            variant /= count;
        }
        letters[i] = alphabet->letter[code];
    }
}

/* With a substitution at letter i, piece and text are equal without it. With an extra text letter
 * there, the text without it is the piece without its last; and the other way round for one that
 * the text lacks. */
static void list_letters(lister *pass, am_bucket_filler *filler, const am_needle *needle,
                         am_piece piece, uint32_t number)
{
    am_piece_table *table = pass->table;
    size_t q = table->shape.q;
    am_packer packer =
        am_packer_for(needle->alphabet->kind, needle->alphabet->folds_case, (uint32_t)q);
    table->passes |= piece.errors ? (1u << q) - 1 : 1u << q;
    for (uint32_t variant = (uint32_t)am_variant_count(needle, piece, q); variant-- > 0;) {
        uint8_t letters[AM_MAX_GRAM] = {0};
        spell_variant(needle, piece, q, variant, letters);
        if (!piece.errors)
            add_key(table, filler, am_packed_key_fast(&packer, letters, true), number);
        uint64_t word = am_load64(letters), kept = packer.masks[0] >> 8;
        for (size_t i = 0; piece.errors && i < q; i++) {
            add_key(table, filler, am_deleting_key(word, i, kept), number);
            if (!needle->drift || i + 1 == q)
                continue;
            uint64_t before = (UINT64_C(1) << 8 * i) - 1;
            add_key(table, filler,
                    am_deleting_key((word & before) | (word & ~before) << 8, i, kept), number);
            add_key(table, filler,
                    am_deleting_key((word & before) | (word >> 8 & ~before), q - 1, kept), number);
        }
    }
}

/* The second pass allocates nothing, so it lists what the first did unless that failed. */
static void list_keys(void *context, am_bucket_filler *filler)
{
    lister *pass = context;
    const am_piece_table *table = pass->table;
    for (uint32_t i = 0; i < table->pieces.count && !pass->failed; i++) {
        const am_table_piece *own = &table->pieces.items[i];
        const am_needle *needle = &pass->query->needles[own->needle];
        am_piece piece =
            am_joined_pieces(am_cut_of(table, i, needle), own->number, own->number + 1u);
        (is_dna(needle) ? list_bases : list_letters)(pass, filler, needle, piece, i);
        pass->failed |= am_is_cancelled(pass->cancelled);
    }
}

static bool copy_signatures(am_piece_table *table)
{
    size_t count = table->buckets.starts[(size_t)1 << table->buckets.bits];
    uint64_t *signatures = AM_RENEW_ZEROED(table->signatures, count + AM_SIGNATURE_LOOKAHEAD);
    for (size_t i = 0; signatures && i < count; i++)
        signatures[i] = table->pieces.items[table->buckets.items[i]].bases;
    return signatures != NULL;
}

bool am_piece_table_init(am_piece_table *table, const am_plan_context *context, am_uint32s needles,
                         double entries, am_placer *placer)
{
    const am_query *query = context->query;
    size_t q = table->shape.q;
    /* Where there is room for every q-gram of DNA, each has a bucket of its own. */
    size_t key_bits = is_dna(query->needles) ? 2 * q : 64,
           wanted = am_bits_for((uint64_t)entries + 2);
    size_t present_bits = am_min(am_max(wanted + 5, 16), am_min(key_bits, 28));
    table->multiplier = present_bits == key_bits ? UINT64_C(1) << (64 - key_bits) : am_spread(1);
    table->present = am_key_filter_new((unsigned)present_bits);
    table->buckets.bits = (unsigned)am_min(am_min(wanted + 1, 26), key_bits);
    if ((table->start_bits = am_start_bits(context, entries, q)) &&
        !(table->starts = am_allocate((1u << table->start_bits) / 64, sizeof *table->starts)))
        return false;
    lister pass = {table, query, context->cancelled, .failed = !table->present.words};
    am_bytes room = {0};
    for (size_t i = 0; !pass.failed && i < needles.count; i++)
        pass.failed = !describe_needle(table, query, needles.items[i], placer, &room) ||
                      am_is_cancelled(context->cancelled);
    AM_FREE(room);
    bool built = !pass.failed && am_buckets_build(&table->buckets, 1, list_keys, &pass);
    am_neighbours_release(&pass.neighbours);
    return built && !pass.failed && (is_dna(query->needles) || copy_signatures(table));
}

void am_piece_table_release(am_piece_table *table)
{
    free(table->present.words);
    free(table->starts);
    am_buckets_release(&table->buckets);
    AM_FREE_ALL(&table->pieces, &table->piece_starts, &table->packed_needles, &table->packed_at,
                &table->signatures);
}
