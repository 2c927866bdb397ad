/* Planning and building a table of pieces. */
#include "strategy/own/piece_table.h"

#include "qgram/text.h"
#include "strategy/own/piece_tree.h"

#include <stdlib.h>

enum { MAX_NEIGHBOURS = 1 << 13, MAX_PIECE_ERRORS = 2 };

static bool is_dna(const am_needle *needle)
{
    return needle->alphabet->kind == AM_ALPHABET_DNA;
}

static am_piece piece_at(const am_needle *needle, size_t q, size_t number)
{
    return am_joined_pieces(needle, q, number, number + 1);
}

static bool is_checked(const am_needle *needle, am_piece part)
{
    return is_dna(needle) && part.errors <= AM_MAX_PIECE_CHECK_K &&
           am_may_take(AM_PIECE_CHECK_PATH, AM_ALL_FEATURES, needle->features);
}

/* With more errors than a check of 28 letters can tell from chance, a piece is checked with its
 * parent's share of them, and then its other ancestors are. */
static bool is_doubled(const am_needle *needle)
{
    return needle->k > AM_MAX_PIECE_CHECK_K;
}

static am_piece checked_part(const am_needle *needle, size_t q, size_t number)
{
    return is_doubled(needle) ? am_parent_of_piece(needle, q, number)
                              : (am_piece){0, needle->length, needle->k, false};
}

/* For each letter of text, at which `found` pieces are found that are like piece `number`. */
static double checks_ns(const am_plan_context *context, const am_needle *needle, size_t q,
                        size_t number, double found)
{
    am_piece part = checked_part(needle, q, number);
    bool checked = is_checked(needle, part);
    double ns =
        found * (checked ? am_piece_check_ns(part.errors, am_min(part.errors, needle->drift))
                         : AM_PIECE_UNCHECKED_NS);
    if (!is_doubled(needle))
        return checked ? ns : ns + found * am_rule_out_ns(needle, 2 * needle->drift + 1);
    double passing =
        (double)am_piece_count(needle, q) *
        am_chance_within(context, needle, am_min(part.length, AM_PACKED_WORD), part.errors);
    return ns + am_ancestors_ns(context, needle, q, checked ? am_fmin(found, passing) : found);
}

/* The q-grams that a piece without errors matches, outside DNA. */
static double variant_count(const am_needle *needle, am_piece piece, size_t q)
{
    double count = 1;
    for (size_t i = 0; needle->degenerate && i < q; i++)
        count *= __builtin_popcount(needle->alphabet->accepts[needle->symbols[piece.start + i]]);
    return count;
}

/* The information in a letter that matches. A long pattern of DNA is a sample of its genome: the
 * more its words of four letters repeat, the more often its pieces will be found. */
static double letter_bits(const am_plan_context *context, const am_needle *needle)
{
    if (!is_dna(needle) || !is_doubled(needle) || needle->degenerate || needle->length < 64)
        return context->letter_bits;
    uint32_t seen[256] = {0};
    double words = (double)am_min(needle->length - 3, 4096), equal_pairs = 1;
    for (size_t at = 0; at < (size_t)words; at++)
        equal_pairs += seen[am_pack_symbols(needle->symbols + at, 4)]++;
    return am_fmin(context->letter_bits, am_log2(words * (words - 1) / 2 / equal_pairs) / 4);
}

am_table_share am_piece_table_share(const am_plan_context *context, const am_needle *needle,
                                    size_t q)
{
    const am_table_share unfit = {DBL_MAX, 0};
    size_t count = am_piece_count(needle, q), most_errors = is_dna(needle) ? MAX_PIECE_ERRORS : 0;
    if (needle->alphabet->any || count * (most_errors + 1) <= needle->k)
        return unfit;
    double entries = 0;
    for (size_t number = 0; number < count; number++) {
        double neighbours = (is_dna(needle) ? am_neighbour_count : variant_count)(
            needle, piece_at(needle, q, number), q);
        if (neighbours > MAX_NEIGHBOURS)
            return unfit;
        entries += neighbours;
    }
    double found = entries * am_exp2(-letter_bits(context, needle) * (double)q);
    /* The last piece may have no partner, and then has a dearer parent. */
    double last = is_doubled(needle) ? found / (double)count : 0;
    return (am_table_share){checks_ns(context, needle, q, 0, found - last) +
                                (last > 0 ? checks_ns(context, needle, q, count - 1, last) : 0) +
                                entries * AM_PIECE_ENTRY_NS / context->text_letters,
                            entries};
}

/* The bits of a set of the q-grams' starts that turns most text away, or 0 if none does. The
 * largest fills a first-level cache. */
static unsigned start_bits(const am_plan_context *context, double entries, size_t q)
{
    unsigned bits = (unsigned)am_min(am_max(am_bits_for((uint64_t)entries) + 9, 16),
                                     am_min(am_sub_saturated(2 * q, 2), 18));
    return is_dna(context->query->needles) && (entries + 8) * 8 <= (double)(1u << bits) ? bits : 0;
}

double am_piece_table_ns(const am_plan_context *context, double entries, size_t q)
{
    unsigned bits = start_bits(context, entries, q);
    /* The share of letters that is looked up in full costs more, since it has to be listed. */
    if (bits)
        return AM_SPARSE_TABLE_NS + 2 * AM_SMALL_TABLE_NS * 2 * entries / (double)(1u << bits);
    if (entries < 1 << 15)
        return AM_SMALL_TABLE_NS;
    /* The bucket of a q-gram that is there has left the nearer caches. */
    double present = am_fmin(entries * am_exp2(-context->letter_bits * (double)q), 1);
    return (entries < 1 << 18 ? AM_MEDIUM_TABLE_NS : AM_LARGE_TABLE_NS) +
           present * AM_CACHED_LIST_NS;
}

static am_table_piece describe_piece(const am_needle *needle, uint32_t needle_number, size_t q,
                                     size_t number)
{
    am_piece piece = piece_at(needle, q, number), part = checked_part(needle, q, number);
    am_table_piece described = {.needle = needle_number,
                                .to_end = (uint32_t)(needle->length - piece.start),
                                .number = (uint32_t)number,
                                .is_doubled = is_doubled(needle)};
    if (!is_checked(needle, part))
        return described;
    size_t checked = am_min(part.length, AM_PACKED_WORD),
           first = am_min(piece.start, part.start + part.length - checked);
    for (size_t i = 0; i < checked; i++) {
        uint8_t symbol = needle->symbols[first + i];
        described.bases |= (uint64_t)am_base_bits(am_plain_letter(needle->alphabet, symbol))
                           << 2 * i;
        described.care |= (uint64_t)!am_is_ambiguous(needle->alphabet, symbol) << 2 * i;
    }
    described.checked = (uint8_t)checked;
    described.before = (uint8_t)(piece.start - first);
    described.k = (uint8_t)part.errors;
    described.drift = (uint8_t)am_min(part.errors, needle->drift);
    return described;
}

/* A pass over the q-grams of all pieces. */
typedef struct {
    const am_piece_table *table;
    const am_query *query;
    const uint32_t *needles;
    size_t count;
    am_neighbours neighbours;
    bool failed;
} lister;

static void add_gram(const am_piece_table *table, am_bucket_filler *filler, uint64_t gram,
                     uint32_t piece)
{
    uint64_t key = gram * table->multiplier;
    for (size_t skipped = 0; filler->is_counting && table->starts && skipped < 2; skipped++) {
        uint64_t start = gram >> 2 * skipped & ((UINT64_C(1) << table->start_bits) - 1);
        table->starts[start / 64] |= UINT64_C(1) << start % 64;
    }
    if (filler->is_counting)
        am_key_filter_add(table->present, key);
    am_bucket_filler_add(filler, key >> (64 - table->buckets.bits), piece);
}

/* A variant's number has a digit for each ambiguity code. */
static uint64_t exact_gram(const am_needle *needle, am_piece piece, size_t q, uint32_t variant)
{
    const am_alphabet *alphabet = needle->alphabet;
    am_packer packer = am_packer_for(alphabet->kind, alphabet->folds_case, (uint32_t)q);
    uint8_t letters[AM_MAX_GRAM] = {0};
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
    return am_packed_key_fast(&packer, letters, true);
}

/* The second pass allocates nothing, so it lists what the first did unless that failed. */
static void list_grams(void *context, am_bucket_filler *filler)
{
    lister *pass = context;
    const am_piece_table table = *pass->table;
    am_uint32s *grams = &pass->neighbours.grams;
    uint32_t piece = 0;
    for (size_t i = 0; i < pass->count && !pass->failed; i++) {
        const am_needle *needle = &pass->query->needles[pass->needles[i]];
        for (size_t number = 0; number < am_piece_count(needle, table.q); number++, piece++) {
            am_piece own = piece_at(needle, table.q, number);
            grams->count = 0;
            for (uint32_t left = is_dna(needle) ? 0 : (uint32_t)variant_count(needle, own, table.q);
                 left-- > 0;)
                add_gram(&table, filler, exact_gram(needle, own, table.q, left), piece);
            if (is_dna(needle) &&
                (pass->failed = !am_list_neighbours(needle, own, table.q, &pass->neighbours)))
                return;
            for (size_t j = 0; j < grams->count; j++)
                add_gram(&table, filler, grams->items[j], piece);
        }
    }
}

static bool describe_pieces(am_piece_table *table, const am_query *query, const uint32_t *needles,
                            size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const am_needle *needle = &query->needles[needles[i]];
        for (size_t number = 0; number < am_piece_count(needle, table->q); number++)
            if (!AM_APPEND(table->pieces, describe_piece(needle, needles[i], table->q, number)))
                return false;
    }
    return true;
}

bool am_piece_table_init(am_piece_table *table, const am_plan_context *context, size_t q,
                         const uint32_t *needles, size_t count)
{
    double entries = 2;
    for (size_t i = 0; i < count; i++)
        entries += am_piece_table_share(context, &context->query->needles[needles[i]], q).entries;
    /* Where there is room for every q-gram of DNA, each has a bucket of its own. */
    size_t key_bits = is_dna(context->query->needles) ? 2 * q : 64,
           wanted = am_bits_for((uint64_t)entries);
    size_t bucket_bits = am_min(am_min(wanted + 1, 26), key_bits),
           present_bits = am_min(am_max(wanted + 5, 16), am_min(key_bits, 28));
    *table = (am_piece_table){q,
                              key_bits == 64             ? 1
                              : present_bits == key_bits ? UINT64_C(1) << (64 - key_bits)
                                                         : am_spread(1),
                              am_key_filter_new((unsigned)present_bits),
                              .buckets.bits = (unsigned)bucket_bits};
    if ((table->start_bits = start_bits(context, entries - 2, q)) &&
        !(table->starts = am_allocate((1u << table->start_bits) / 64, sizeof *table->starts)))
        return false;
    lister pass = {table, context->query, needles, .count = count};
    bool built = table->present.words && describe_pieces(table, context->query, needles, count) &&
                 am_buckets_build(&table->buckets, 1, list_grams, &pass);
    am_neighbours_release(&pass.neighbours);
    return built && !pass.failed;
}

void am_piece_table_release(am_piece_table *table)
{
    free(table->present.words);
    free(table->starts);
    am_buckets_release(&table->buckets);
    AM_FREE(table->pieces);
}
