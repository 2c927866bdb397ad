/*
 * For patterns that match only in a few letters of each record: barcodes at a read's start, say.
 *
 * Each pattern is cut into k + 1 pieces from its anchored end. A match with d errors has one of the
 * first d + 1 intact, and within d letters of its own place. So a record takes a few look-ups,
 * however many patterns there are, and exact matches are all found by the first. One table serves
 * both strands, since the text is turned instead. It takes 8 bytes for each piece, and no needles.
 */
#include "strategy/work/turned_text.h"

#include "hash/buckets.h"
#include "hash/grams.h"

/* Patterns whose pieces have one length, and that have one k. */
typedef struct {
    uint32_t q, k, drift, shortest;
    size_t count;
} piece_class;

typedef struct {
    const am_query *query;
    AM_ARRAY(piece_class) classes;
    uint32_t rounds;       /* the most pieces that a pattern has */
    am_uint32s degenerate; /* patterns that are candidates everywhere */
    am_buckets buckets;    /* an item is a pattern, with its first letters in the high half */
} anchored_table;

/* A pattern's *signature* is two bits of each of its first letters, in two planes. */
enum { SIGNED_LETTERS = 16, MOST_SIGNED_DRIFT = 4 };

static piece_class class_for(const am_needle *needle)
{
    return (piece_class){(uint32_t)am_min(needle->length / (needle->k + 1), AM_MAX_GRAM), needle->k,
                         needle->drift, needle->length, 0};
}

static piece_class *find_class(const anchored_table *table, const am_needle *needle)
{
    piece_class own = class_for(needle);
    for (size_t i = table->classes.count; i-- > 0;)
        if (table->classes.items[i].q == own.q && table->classes.items[i].k == own.k)
            return &table->classes.items[i];
    return NULL;
}

static bool sort_into_classes(anchored_table *table, const am_query *query)
{
    *table = (anchored_table){query, .rounds = 1};
    for (uint32_t pattern = 0; pattern < query->patterns; pattern++) {
        am_needle needle = am_bare_needle(query, pattern);
        if (am_is_degenerate(&needle)) {
            if (!AM_APPEND(table->degenerate, pattern))
                return false;
            continue;
        }
        if (!find_class(table, &needle) && !AM_APPEND(table->classes, class_for(&needle)))
            return false;
        piece_class *own = find_class(table, &needle);
        own->shortest = (uint32_t)am_min(own->shortest, needle.length);
        own->count++;
        table->rounds = (uint32_t)am_max(table->rounds, needle.k + 1);
    }
    return true;
}

static uint64_t piece_count(const anchored_table *table)
{
    uint64_t pieces = 0;
    for (size_t i = 0; i < table->classes.count; i++)
        pieces += (uint64_t)table->classes.items[i].count * (table->classes.items[i].k + 1);
    return pieces;
}

static double gram_count(const anchored_table *table, const piece_class *own)
{
    return am_exp2((table->query->alphabet.kind == AM_ALPHABET_DNA ? 2.0 : 4.0) * own->q);
}

static double record_ns(const anchored_table *table)
{
    double letters = (double)am_turned_length(table->query),
           table_ns = 2 * letters + AM_RECORD_VERIFIED_NS * (double)table->degenerate.count;
    for (size_t i = 0; i < table->classes.count; i++) {
        const piece_class *own = &table->classes.items[i];
        double shifts = table->query->rules.anchor
                            ? own->drift + 1.0
                            : am_fmax(letters - own->shortest, 0) + 2.0 * own->drift + 1,
               items = (double)own->count / gram_count(table, own),
               passing = am_fmin(0.02 + 0.15 * own->drift * own->drift, 1);
        table_ns +=
            (own->k + 1) * shifts *
            (AM_RECORD_LOOKUP_NS + items * (AM_RECORD_ITEM_NS + passing * AM_RECORD_VERIFIED_NS));
    }
    return piece_count(table) < UINT32_MAX ? table_ns : AM_NEVER_NS;
}

static size_t bucket_of(const anchored_table *table, const piece_class *own, uint32_t round,
                        const uint8_t *codes)
{
    am_packer packer = am_packer_for(AM_ALPHABET_BYTES, false, own->q);
    uint64_t key = am_packed_key_fast(&packer, codes, true) + round + ((uint64_t)own->k << 20);
    return (size_t)(am_spread(key >> 29 ^ key) >> (64 - table->buckets.bits));
}

/* Plane `bit` of 24 codes. The two planes tell the four bases apart. */
static uint32_t fold_plane(const uint8_t *codes, unsigned bit)
{
    uint32_t plane = 0;
    for (size_t at = 0; at < SIGNED_LETTERS + 2 * MOST_SIGNED_DRIFT; at += 8)
        plane |= (uint32_t)am_fold_codes(am_load64(codes + at), bit, false) << at;
    return plane;
}

static void file_pieces(const void *claimed, const am_needle *needle, const am_turned_text *turned,
                        am_bucket_filler *filler)
{
    const anchored_table *table = claimed;
    const piece_class *own = find_class(table, needle);
    const uint8_t *codes = turned->codes;
    uint32_t signature = (fold_plane(codes, 0) & 0xFFFF) | fold_plane(codes, 1) << 16;
    for (uint32_t round = 0; round <= own->k; round++)
        am_bucket_filler_add(filler, bucket_of(table, own, round, codes + (size_t)round * own->q),
                             (uint64_t)signature << 32 | needle->pattern);
}

static bool prepare(void *claimed)
{
    anchored_table *table = claimed;
    double keys = 1;
    for (size_t i = 0; i < table->classes.count; i++) {
        const piece_class *own = &table->classes.items[i];
        keys += (own->k + 1) * am_fmin((double)own->count, 2 * gram_count(table, own));
    }
    table->buckets = (am_buckets){.bits = (unsigned)am_min(am_bits_for((uint64_t)keys + 255), 28),
                                  .is_wide = true};
    return piece_count(table) < UINT32_MAX &&
           am_file_patterns(table->query, table->degenerate, file_pieces, table, &table->buckets);
}

static void release(void *claimed)
{
    anchored_table *table = claimed;
    AM_FREE(table->classes);
    AM_FREE(table->degenerate);
    am_buckets_release(&table->buckets);
    free(table);
}

static void *claim(const am_plan_context *context, double *ns, uint32_t *rounds)
{
    anchored_table *table = am_allocate(1, sizeof *table);
    bool made = table && sort_into_classes(table, context->query);
    *rounds = made ? table->rounds : 0;
    *ns = made ? record_ns(table) : 0;
    return am_tables_if(made, table, release);
}

static void prefetch(const void *claimed, const am_turned_text *text, size_t stage)
{
    const anchored_table *table = claimed;
    if (table->classes.count == 0)
        return;
    const uint32_t *start =
        table->buckets.starts + bucket_of(table, table->classes.items, 0, text->codes);
    if (stage == 0) {
        __builtin_prefetch(start);
        return;
    }
    __builtin_prefetch(table->buckets.wide_items + start[0]);
    __builtin_prefetch(table->buckets.wide_items + start[1]);
}

/* Each letter of a signature that no shift of the text matches costs an error. `codes` are where
 * the pattern would start without gaps. */
static bool sift_bucket(const anchored_table *table, const piece_class *own, size_t bucket,
                        const uint8_t *codes, am_uint32s *patterns)
{
    const uint64_t *item = table->buckets.wide_items + table->buckets.starts[bucket],
                   *stop = table->buckets.wide_items + table->buckets.starts[bucket + 1];
    bool is_signed = item < stop && own->drift <= MOST_SIGNED_DRIFT && own->k < SIGNED_LETTERS;
    uint32_t low = is_signed ? fold_plane(codes - own->drift, 0) : 0,
             high = is_signed ? fold_plane(codes - own->drift, 1) : 0,
             letters = is_signed ? (1u << am_min(own->shortest, SIGNED_LETTERS)) - 1 : 0;
    const uint32_t shifts = is_signed ? 2 * own->drift : 0, k = is_signed ? own->k : 0;
    for (; item < stop; item++) {
        uint32_t signature = (uint32_t)(*item >> 32),
                 unmatched = letters & ((signature ^ low) | (signature >> 16 ^ high));
        for (uint32_t shift = 1; shift <= shifts; shift++)
            unmatched &= (signature ^ low >> shift) | (signature >> 16 ^ high >> shift);
        for (uint32_t errors = 0; errors < k; errors++)
            unmatched &= unmatched - 1;
        if (!unmatched && !AM_APPEND(*patterns, (uint32_t)*item))
            return false;
    }
    return true;
}

static bool filter(const void *claimed, const am_turned_text *text, uint32_t round,
                   am_uint32s *patterns)
{
    const anchored_table *table = claimed;
    patterns->count = 0;
    for (size_t i = 0; i < table->classes.count; i++) {
        const piece_class *own = &table->classes.items[i];
        int64_t place = (int64_t)round * own->q, shift = (int64_t)am_min(round, own->drift),
                last = table->query->rules.anchor
                           ? shift
                           : (int64_t)text->length - own->shortest + own->drift;
        for (int64_t start = -shift;
             round <= own->k && start <= last && start + place + own->q <= (int64_t)text->length;
             start++)
            if (!sift_bucket(table, own, bucket_of(table, own, round, text->codes + start + place),
                             text->codes + (own->drift <= MOST_SIGNED_DRIFT ? start : 0), patterns))
                return false;
    }
    return round > 0 || AM_APPEND_ALL(*patterns, table->degenerate.items, table->degenerate.count);
}

static const char *declines(const am_plan_context *context, const am_needle *needle)
{
    (void)needle;
    return am_few_letters_matter(context->query)
               ? NULL
               : "it needs an anchor or a slice of at most 256 letters, strict text ambiguity, and "
                 "no overhang or translation";
}

const am_algorithm am_anchored_tables = {
    .declines = declines,
    .for_records = &(const am_record_algorithm){claim, prepare, prefetch, filter, release},
};
