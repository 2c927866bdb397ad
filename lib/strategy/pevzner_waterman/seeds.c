/*
 * A seed is a tuple that the patterns and the text share. From its two ends, diagonal transitions
 * find how far each number of errors reaches, ahead and behind. Any split of k between the two
 * directions then gives a range of windows that may match, and their union becomes a box.
 */
#include "strategy/pevzner_waterman/seeds.h"

#include "strategy/pevzner_waterman/flanks.h"
#include "verify/diagonals.h"

#include <stdlib.h>

static uint64_t key_of(const am_seed_table *seeds, const uint8_t *codes)
{
    const am_tuple_shape *shape = &seeds->shape;
    uint64_t key = 0;
    for (size_t i = 0; shape->gap > 1 && i < shape->letters; i++)
        key = am_spread(key + codes[i * shape->gap] + 1);
    if (shape->gap == 1)
        key = am_packed_key_fast(&seeds->packer, codes, true);
    if (shape->second)
        key = am_spread(key >> 32 ^ key) +
              am_packed_key_fast(&seeds->packer, codes + shape->second, true);
    /* Codes use only the low bits of their bytes, which one multiplication does not spread well. */
    return am_spread(key >> 29 ^ key);
}

/* A tuple that only skipped windows hold gets a key of its own, which no text has but by chance. */
static bool is_in_some_window(const am_windows *windows, size_t place)
{
    return am_next_window(windows->query, am_sub_saturated(place + 1, windows->shape.length),
                          place + 1, false) <= place;
}

static bool fill_table(am_seed_table *seeds, const am_windows *windows, am_tuple_shape shape,
                       size_t step)
{
    *seeds = (am_seed_table){
        shape, step, .packer = am_packer_for(AM_ALPHABET_BYTES, false, (uint32_t)shape.letters)};
    size_t count = am_divide_up(windows->length, step);
    uint64_t *keys = am_allocate(count, sizeof *keys);
    for (size_t i = 0; keys && i < count; i++)
        keys[i] = is_in_some_window(windows, i * step) ? key_of(seeds, windows->symbols + i * step)
                                                       : am_spread(i);
    bool filled = keys && am_tuple_table_init(&seeds->table, keys, count);
    free(keys);
    return filled && (shape.gap > 1 ||
                      am_store_flanks(&seeds->flanks, windows, &seeds->table, step, shape.letters));
}

am_seed_tables *am_seed_tables_new(const am_windows *windows, const am_tuple_shape *shapes,
                                   size_t count, size_t step)
{
    AM_ASSERT(count <= AM_MAX_SEED_TABLES);
    am_seed_tables *tables = am_allocate(1, sizeof *tables);
    bool made = tables != NULL;
    for (size_t i = 0; made && i < count; i++)
        made = fill_table(&tables->of[tables->count++], windows, shapes[i], step);
    return am_tables_if(made, tables, am_seed_tables_free);
}

void am_seed_tables_free(void *given)
{
    am_seed_tables *tables = given;
    for (size_t i = 0; i < tables->count; i++) {
        am_tuple_table_release(&tables->of[i].table);
        AM_FREE(tables->of[i].flanks);
    }
    free(tables);
}

void am_find_seeds(const am_seed_table *seeds, const am_window_work *work, size_t first,
                   size_t count, am_found_tuples *found)
{
    uint64_t keys[AM_TUPLE_BATCH];
    for (size_t i = 0; i < count; i++)
        am_tuple_prefetch(&seeds->table, keys[i] = key_of(seeds, work->codes + first + i));
    am_tuple_find_batch(&seeds->table, keys, count, found);
    for (size_t i = 0; i < found->count; i++) {
        uint32_t place;
        am_tuple_cursor peek = found->cursors[i];
        if (am_tuple_next(&peek, &place))
            __builtin_prefetch(work->windows->symbols + place * seeds->step);
    }
}

/* Codes that are read in one direction from a seed. The margins make any `limit` of them readable.
 */
typedef struct {
    const uint8_t *symbols, *codes;
    int32_t limit;
    bool backwards;
} arm;

AM_ALWAYS_INLINE int32_t slide(const void *context, int32_t row, int32_t diagonal)
{
    const arm *side = context;
    for (; row < side->limit; row += 8) {
        uint64_t different =
            side->backwards
                ? am_load64(side->symbols - row - 8) ^ am_load64(side->codes - row - diagonal - 8)
                : am_load64(side->symbols + row) ^ am_load64(side->codes + row + diagonal);
        if (different)
            return row +
                   (side->backwards ? __builtin_clzll(different) : __builtin_ctzll(different)) / 8;
    }
    return row;
}

/* reach[e] gets the most symbols that e errors can align. `centre` has k entries on each side. */
AM_ALWAYS_INLINE void find_reach(const am_needle *shape, arm side, int32_t *centre, int32_t *reach)
{
    int32_t k = (int32_t)shape->k, spread = shape->drift > 0;
    reach[0] = am_wavefront_start(am_wavefront_around(centre, 0), slide, &side);
    for (int32_t errors = 1; errors <= k; errors++)
        reach[errors] =
            am_wavefront_advance(am_wavefront_around(centre, spread * (errors - 1)),
                                 am_wavefront_around(centre, spread * errors), 1, slide, &side);
}

void am_extend_seed(am_window_work *work, size_t place, size_t at, size_t letters)
{
    const am_needle *shape = &work->windows->shape;
    int32_t k = (int32_t)shape->k, spare = (int32_t)(shape->length - letters);
    int64_t diagonal = (int64_t)(at + shape->length) - (int64_t)place - shape->drift;
    uint32_t width = 2 * shape->drift + 1;
    work->candidates++;
    /* A seed within a known run only lengthens it, and the run is verified once at the end. */
    const am_box *known = am_recent_box(work, diagonal);
    if (known && place >= known->first && place <= (size_t)known->last + (size_t)spare) {
        am_add_box(work, diagonal, width, (int64_t)place - spare, (int64_t)place);
        return;
    }
    int32_t *ahead = work->reaches.items, *behind = ahead + k + 1,
            *rows = behind + 2 * (size_t)k + 2;
    const uint8_t *symbols = work->windows->symbols + place, *codes = work->codes + at;
    find_reach(shape, (arm){symbols + letters, codes + letters, spare, false}, rows, ahead);
    find_reach(shape, (arm){symbols, codes, spare, true}, rows, behind);
    int32_t most_behind = -1, most_ahead = -1;
    for (int32_t errors = 0; errors <= k; errors++)
        if (behind[errors] + ahead[k - errors] >= spare) {
            most_behind = behind[errors] < spare ? behind[errors] : spare;
            most_ahead = most_ahead < 0 ? (ahead[k - errors] < spare ? ahead[k - errors] : spare)
                                        : most_ahead;
        }
    if (most_behind >= 0)
        am_add_box(work, diagonal, width, (int64_t)place - most_behind,
                   (int64_t)place + most_ahead - spare);
}

static void extend_screened(const am_seed_table *seeds, am_window_work *work, am_tuple_cursor list,
                            size_t at)
{
    const uint64_t *items = seeds->table.buckets.wide_items;
    size_t letters = seeds->shape.letters;
    am_flanks task = am_flanks_at(&seeds->flanks, work->windows, work->codes + at, letters);
    for (size_t first = (size_t)(list.next - items), stop = (size_t)(list.end - items);
         first < stop && am_window_work_may_go_on(work); first += 64) {
        uint64_t passed =
            work->windows->context.kernels->screen_flanks(&task, first, am_min(stop - first, 64));
        /* Whoever names the strategy is studying it, and the paper's candidates are all copies. */
        for (size_t i = 0; work->windows->context.is_named && i < am_min(stop - first, 64); i++)
            work->candidates += !(passed >> i & 1) && items[first + i] >> 32 == list.check;
        for (; passed; passed &= passed - 1) {
            uint64_t item = items[first + (size_t)__builtin_ctzll(passed)];
            if (item >> 32 == list.check)
                am_extend_seed(work, (uint32_t)item * seeds->step, at, letters);
        }
    }
}

void am_extend_all_seeds(const am_seed_table *seeds, am_window_work *work)
{
    enum { WORTH_SCREENING = 3 };
    am_found_tuples found;
    for (size_t first = 0; first < work->base.text.length && am_window_work_may_go_on(work);
         first += AM_TUPLE_BATCH) {
        am_find_seeds(seeds, work, first, am_min(AM_TUPLE_BATCH, work->base.text.length - first),
                      &found);
        for (size_t i = 0; i < found.count; i++) {
            am_tuple_cursor list = found.cursors[i];
            size_t at = first + found.numbers[i];
            if (seeds->flanks.count && list.end - list.next >= WORTH_SCREENING)
                extend_screened(seeds, work, list, at);
            else
                for (uint32_t place;
                     am_tuple_next(&list, &place) && am_window_work_may_go_on(work);)
                    am_extend_seed(work, place * seeds->step, at, seeds->shape.letters);
        }
    }
}

double am_seed_rate(const am_windows *windows, size_t entries, size_t letters)
{
    return (double)entries * am_exp2(-windows->context.letter_bits * (double)letters);
}

double am_seed_table_ns(const am_windows *windows, size_t entries)
{
    /* The text is taken to be at least as long as the patterns. */
    double building = AM_SEED_ENTRY_NS * (double)entries /
                      am_fmax((double)windows->length / 2, AM_WINDOW_TEXT_LETTERS);
    return building + (entries < 1 << 17 ? AM_SMALL_SEEDS_NS : AM_LARGE_SEEDS_NS);
}

double am_extension_ns(const am_windows *windows)
{
    double steps = windows->shape.k + 1;
    return AM_EXTENSION_NS + AM_EXTENSION_STEP_NS * steps * (windows->shape.drift ? steps : 1);
}
