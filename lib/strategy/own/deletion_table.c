/*
 * For anchored patterns that are too short for k + 1 telling pieces: words in a list, say.
 *
 * If a pattern is within k of a text from their starts on, their first p letters are equal once k
 * are deleted from each (Mor and Fraenkel 1982; Bocek, Hunt and Stiller 2007; Garbe's SymSpell). So
 * the table holds every way to do that to each pattern, and a record tries every way too. Anchored
 * at both ends, a pattern shorter than p is padded, as the text is.
 */
#include "strategy/work/turned_text.h"

#include "hash/buckets.h"
#include "hash/grams.h"

enum { MOST_DELETED = 4, MOST_KEYS = 512, MOST_ENTRIES = 1 << 23 };

/* Over which the table has to pay; and looking a key up where the table has left the caches. */
static const double RECORDS = 2e5, FAR_LOOKUP_NS = 25;

typedef struct {
    const am_query *query;
    unsigned letters, deleted, letter_bits; /* p, k, and the bits that a code is folded to */
    size_t keys;
    am_uint32s degenerate; /* patterns that are candidates everywhere */
    am_buckets buckets;    /* an item is a pattern, under its length's low byte and a check */
} deletion_table;

typedef struct {
    uint64_t items[MOST_KEYS];
    size_t count;
} key_list;

/* Deletes `left` more letters, from place `first` on. */
/* NOLINTNEXTLINE(misc-no-recursion): MOST_DELETED deep */
static void delete_letters(const deletion_table *table, uint64_t word, unsigned first,
                           unsigned left, uint64_t places, key_list *keys)
{
    if (left == 0) {
        uint64_t key = am_spread(word + 1);
        keys->items[keys->count++] = am_spread((key ^ key >> 32) + places);
        return;
    }
    unsigned bits = table->letter_bits;
    bool has_gaps = table->query->widest_drift > 0;
    for (unsigned at = first; at <= table->letters - table->deleted; at++) {
        uint64_t before = (UINT64_C(1) << at * bits) - 1;
        /* With gaps, any letter of a run gives the same key. Without, both delete at the same
         * places. */
        if (!has_gaps || at == first ||
            ((word >> at * bits ^ word >> (at - 1) * bits) & ((1u << bits) - 1)))
            delete_letters(table, (word & before) | (word >> bits & ~before), at, left - 1,
                           has_gaps ? 0 : 16 * places + at, keys);
    }
}

static void list_keys(const deletion_table *table, const am_turned_text *text, key_list *keys)
{
    uint64_t word = 0;
    for (size_t at = table->letters; at-- > 0;)
        word = word << table->letter_bits | (text->codes[at] & ((1u << table->letter_bits) - 1));
    keys->count = 0;
    delete_letters(table, word, 0, table->deleted, 0, keys);
}

static uint64_t check_of(uint64_t key)
{
    return key >> 8 << 40;
}

static double key_count(unsigned letters, unsigned deleted)
{
    double count = 1;
    for (unsigned i = 0; i < deleted; i++)
        count = count * (letters - i) / (i + 1);
    return count;
}

/* Sets the p at which a record costs least, and returns that cost. */
static double choose_letters(deletion_table *table, size_t longest, bool is_named)
{
    const am_query *query = table->query;
    double least = DBL_MAX, patterns = (double)query->patterns,
           bits = query->alphabet.kind == AM_ALPHABET_DNA ? AM_DNA_LETTER_BITS : 3;
    table->deleted = (unsigned)am_min(table->deleted, longest);
    for (unsigned letters = table->deleted; letters <= am_min(longest, 60 / table->letter_bits);
         letters++) {
        double keys = key_count(letters, table->deleted), entries = keys * patterns,
               passing = am_fmin(entries * (query->widest_drift ? keys / 4 : 1) *
                                     am_exp2(-bits * (letters - table->deleted)),
                                 patterns),
               ns = keys * (entries > 1 << 17 ? FAR_LOOKUP_NS : AM_RECORD_LOOKUP_NS) +
                    entries * 2 * FAR_LOOKUP_NS / RECORDS +
                    (passing + (double)table->degenerate.count) * AM_RECORD_VERIFIED_NS;
        if (ns < least && keys <= MOST_KEYS &&
            (keys == 1 || entries <= (is_named ? 1 << 28 : MOST_ENTRIES))) {
            least = ns;
            table->letters = letters;
            table->keys = (size_t)(keys + 0.5);
        }
    }
    return least;
}

static void release(void *claimed)
{
    deletion_table *table = claimed;
    AM_FREE(table->degenerate);
    am_buckets_release(&table->buckets);
    free(table);
}

static void *claim(const am_plan_context *context, double *ns, uint32_t *rounds)
{
    const am_query *query = context->query;
    deletion_table *table = am_allocate(1, sizeof *table);
    if (!table)
        return NULL;
    *table =
        (deletion_table){query, .letter_bits = query->alphabet.kind == AM_ALPHABET_DNA ? 4 : 5};
    size_t shortest = query->longest;
    bool made = true;
    for (uint32_t pattern = 0; made && pattern < query->patterns; pattern++) {
        am_needle needle = am_bare_needle(query, pattern);
        if (needle.k > MOST_DELETED || am_is_degenerate(&needle)) {
            made = AM_APPEND(table->degenerate, pattern);
            continue;
        }
        shortest = am_min(shortest, needle.length);
        table->deleted = (unsigned)am_max(table->deleted, needle.k);
    }
    *ns = choose_letters(table, query->rules.anchor == AM_AT_BOTH ? query->longest : shortest,
                         context->is_named);
    *rounds = 1;
    return am_tables_if(made, table, release);
}

static void file_keys(const void *claimed, const am_needle *needle, const am_turned_text *turned,
                      am_bucket_filler *filler)
{
    const deletion_table *table = claimed;
    key_list keys;
    list_keys(table, turned, &keys);
    for (size_t i = 0; i < keys.count; i++)
        am_bucket_filler_add(filler, keys.items[i] >> (64 - table->buckets.bits),
                             check_of(keys.items[i]) | (uint64_t)(uint8_t)needle->length << 32 |
                                 needle->pattern);
}

static bool prepare(void *claimed)
{
    deletion_table *table = claimed;
    table->buckets =
        (am_buckets){.bits = am_bits_for((uint64_t)table->keys * table->query->patterns / 2 + 256),
                     .is_wide = true};
    return am_file_patterns(table->query, table->degenerate, file_keys, table, &table->buckets);
}

static bool filter(const void *claimed, const am_turned_text *text, uint32_t round,
                   am_uint32s *patterns)
{
    (void)round;
    const deletion_table *table = claimed;
    const am_buckets buckets = table->buckets;
    /* Under one anchor any length will do. */
    unsigned drift = table->query->rules.anchor == AM_AT_BOTH
                         ? (unsigned)am_min(table->query->widest_drift, 128)
                         : 128,
             shift = 64 - buckets.bits;
    key_list keys;
    list_keys(table, text, &keys);
    for (size_t i = 0; i < keys.count; i++)
        __builtin_prefetch(buckets.starts + (keys.items[i] >> shift));
    for (size_t i = 0; i < keys.count; i++)
        __builtin_prefetch(buckets.wide_items + buckets.starts[keys.items[i] >> shift]);
    patterns->count = 0;
    for (size_t i = 0; i < keys.count; i++) {
        const uint32_t *bucket = buckets.starts + (keys.items[i] >> shift);
        if (!AM_RESERVE(*patterns, patterns->count + bucket[1] - bucket[0]))
            return false;
        for (const uint64_t *item = buckets.wide_items + bucket[0];
             item < buckets.wide_items + bucket[1]; item++) {
            patterns->items[patterns->count] = (uint32_t)*item;
            patterns->count += (*item ^ check_of(keys.items[i])) >> 40 == 0 &&
                               (uint8_t)((*item >> 32) + drift - text->length) <= 2 * drift;
        }
    }
    return AM_APPEND_ALL(*patterns, table->degenerate.items, table->degenerate.count);
}

static const char *declines(const am_plan_context *context, const am_needle *needle)
{
    return context->query->rules.anchor && am_few_letters_matter(context->query) &&
                   needle->k <= MOST_DELETED
               ? NULL
               : "it needs an anchor, k <= 4 and strict text ambiguity";
}

const am_algorithm am_deletions = {
    .declines = declines,
    .for_records = &(const am_record_algorithm){claim, prepare, NULL, filter, release},
};
