/*
 * Pevzner and Waterman's Algorithm 2: the m letters before a match's end share at least
 * m - (k + 1) l + 1 of their l-tuples with the pattern. Jokinen and Ukkonen (1991) show it for
 * edits.
 */
#include "strategy/work/plain_pattern.h"

#include "hash/grams.h"
#include "tuples/table.h"

#include <stdlib.h>

typedef struct {
    am_plain_pattern pattern;
    size_t tuple, count; /* l, and the number of tuples in m letters */
    am_tuple_table tuples;
    int32_t *copies; /* by a tuple's first place in the pattern; the last entry is for all others */
} tables;

static size_t longest_tuple(const am_needle *needle)
{
    size_t letters = am_min(needle->alphabet->codes + 1, 256);
    return am_min(needle->length / (am_plain_errors(needle) + 1), am_longest_rolled(letters));
}

/* The l at which random text falls furthest short of the threshold, in standard deviations. */
static size_t choose_tuple(const am_plan_context *context, const am_needle *needle)
{
    size_t best = 1;
    double best_margin = -1e300, length = needle->length;
    for (size_t tuple = 1; tuple <= longest_tuple(needle); tuple++) {
        double shared =
            length * am_fmin(length * am_exp2(-context->letter_bits * (double)tuple), 1);
        double needed = length + 1 - (double)((am_plain_errors(needle) + 1) * tuple);
        double margin = (needed - shared) / am_sqrt(shared + 1);
        if (margin > best_margin) {
            best_margin = margin;
            best = tuple;
        }
    }
    return best;
}

static uint32_t identify(const tables *known, uint64_t key)
{
    uint32_t place = (uint32_t)known->count;
    if (am_key_filter_has(known->tuples.present, key)) {
        am_tuple_cursor cursor = am_tuple_find(&known->tuples, key);
        am_tuple_next(&cursor, &place);
    }
    return place;
}

static void release(void *given)
{
    tables *known = given;
    am_plain_pattern_release(&known->pattern);
    am_tuple_table_release(&known->tuples);
    free(known->copies);
    free(known);
}

static bool count_tuples(tables *made, uint64_t *keys)
{
    am_roller roller = am_roller_for(made->pattern.letters, made->tuple);
    for (size_t i = 0; i < made->pattern.length; i++)
        keys[am_sub_saturated(i + 1, made->tuple)] = am_roll(&roller, made->pattern.ranks[i]);
    made->copies = am_allocate(made->count + 1, sizeof *made->copies);
    if (!made->copies || !am_tuple_table_init(&made->tuples, keys, made->count))
        return false;
    for (size_t i = 0; i < made->count; i++)
        made->copies[identify(made, keys[i])]++;
    return true;
}

static void *prepare(const am_plan_context *context, const am_needle *needle)
{
    tables *made = am_allocate(1, sizeof *made);
    if (!made)
        return NULL;
    made->tuple = context->q ? context->q : choose_tuple(context, needle);
    made->count = needle->length - made->tuple + 1;
    uint64_t *keys = am_allocate(made->count, sizeof *keys);
    bool whole = keys && am_plain_pattern_init(&made->pattern, needle) && count_tuples(made, keys);
    free(keys);
    return am_tables_if(whole, made, release);
}

static bool filter(const void *given, const am_needle *needle, am_scan_work *work)
{
    static const am_scratch_kind tuples = {.item_size = sizeof(uint32_t)};
    static const am_scratch_kind copies = {.item_size = sizeof(int32_t)};
    const tables *known = given;
    /* `wanted` is how many more copies of each tuple the last m letters could share. */
    int32_t *wanted = am_scratch(&work->scratches, &copies, known->count + 1);
    uint32_t *recent = am_scratch(&work->scratches, &tuples, known->count);
    if (!wanted || !recent)
        return false;
    memcpy(wanted, known->copies, (known->count + 1) * sizeof *wanted);
    size_t needed = needle->length + 1 - (known->pattern.errors + 1) * known->tuple, shared = 0,
           slot = 0;
    am_roller roller = am_roller_for(known->pattern.letters, known->tuple);
    for (size_t end = 1; end <= work->text.length; end++) {
        uint64_t key = am_roll(&roller, known->pattern.rank[work->text.letters[end - 1]]);
        if (end < known->tuple)
            continue;
        if (end > needle->length)
            shared -= ++wanted[recent[slot]] > 0;
        recent[slot] = identify(known, key);
        shared += wanted[recent[slot]]-- > 0;
        slot = slot + 1 < known->count ? slot + 1 : 0;
        if (shared >= needed)
            am_candidates_add(&work->candidates, (int64_t)end, (int64_t)end);
    }
    work->inspected += work->text.length;
    return true;
}

static const char *declines(const am_plan_context *context, const am_needle *needle)
{
    if (context->q > longest_tuple(needle))
        return "it needs q <= m / (k + 1), and a q-gram that fits 64 bits";
    return am_plain_pattern_declines(context, needle);
}

const am_algorithm am_composition = {
    .compares_letters = true,
    .parameters = AM_TAKES_Q,
    .declines = declines,
    .prepare = prepare,
    .release = release,
    .scan = filter,
};
