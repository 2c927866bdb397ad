/* Pevzner and Waterman's filters for windows: Algorithm 1, Algorithm 3 and section 8. */
#include "strategy/pevzner_waterman/seeds.h"

#include "strategy/pevzner_waterman/tuple_filter.h"

#include <float.h>

enum { BLOCK_LENGTH = 1 << 18, MAX_DIAGONALS = 1 << 18 };

static size_t longest_tuple(const am_windows *windows)
{
    return am_min(windows->shape.length / (windows->shape.k + 1), AM_MAX_GRAM);
}

static const char *tuple_declines(const am_plan_context *context, const am_needle *window)
{
    (void)window;
    return context->q > longest_tuple(context->windows) ? "it needs q <= 16 and q <= l / (k + 1)"
                                                        : NULL;
}

static const char *gapped_declines(const am_plan_context *context, const am_needle *window)
{
    const char *reason = am_gapped_tuples_decline(context, window);
    return reason ? reason : tuple_declines(context, window);
}

/* The widest step at which every window still holds k + 1 stored tuples that do not overlap. */
static size_t widest_step(const am_needle *shape, size_t letters)
{
    size_t step = am_max((shape->length - letters + 1) / (shape->k + 1), letters);
    while (step > 1 && shape->k * am_round_up(letters, step) + letters + step - 1 > shape->length)
        step--;
    return am_max(step, 1);
}

static double choose_tuple(const am_windows *windows, size_t *best)
{
    double least = DBL_MAX;
    size_t q = windows->context.q;
    for (size_t letters = q ? q : 1; letters <= (q ? q : longest_tuple(windows)); letters++) {
        size_t entries = windows->length / widest_step(&windows->shape, letters);
        double cost = am_seed_table_ns(windows, entries) +
                      am_seed_rate(windows, entries, letters) * am_extension_ns(windows);
        if (cost < least) {
            least = cost;
            *best = letters;
        }
    }
    return least;
}

static double pigeonhole_cost(const am_plan_context *context, const am_needle *window)
{
    (void)window;
    return choose_tuple(context->windows, &(size_t){0});
}

static void *pigeonhole_prepare(const am_plan_context *context, const am_needle *window)
{
    const am_windows *windows = context->windows;
    size_t letters = 1;
    choose_tuple(windows, &letters);
    return am_seed_tables_new(windows, &(am_tuple_shape){letters, 1, 0}, 1,
                              widest_step(window, letters));
}

static void extend_every_seed(const void *given, am_window_work *work)
{
    const am_seed_tables *tables = given;
    for (size_t i = 0; i < tables->count; i++)
        am_extend_all_seeds(&tables->of[i], work);
}

const am_algorithm am_pigeonhole_for_windows = {
    .parameters = AM_TAKES_Q,
    .compares_letters = true,
    .block_length = BLOCK_LENGTH,
    .declines = tuple_declines,
    .cost = pigeonhole_cost,
    .prepare = pigeonhole_prepare,
    .release = am_seed_tables_free,
    .find_windows = extend_every_seed,
};

static size_t double_tuple(const am_windows *windows)
{
    return windows->context.q ? windows->context.q : longest_tuple(windows);
}

static double double_cost(const am_plan_context *context, const am_needle *window)
{
    const am_windows *windows = context->windows;
    size_t letters = double_tuple(windows), shared = am_divide_up(letters, window->k + 1);
    double passing = am_fmin(am_seed_rate(windows, windows->shape.length, letters - shared), 1);
    return 2 * am_seed_table_ns(windows, windows->length) + (double)letters +
           am_seed_rate(windows, windows->length, letters) *
               (2 * AM_SEED_DIAGONAL_NS + passing * am_extension_ns(windows));
}

static void *double_prepare(const am_plan_context *context, const am_needle *window)
{
    const am_windows *windows = context->windows;
    size_t letters = double_tuple(windows);
    return am_seed_tables_new(
        windows, (am_tuple_shape[]){{letters, 1, 0}, {letters, window->k + 1, 0}}, 2, 1);
}

/* The gapped tuples are looked up k letters ahead, and each diagonal remembers its last (Figure 4).
 * Diagonals that share an entry only add candidates. */
static void double_filter(const void *given, am_window_work *work)
{
    static const am_scratch_kind diagonals = {.item_size = sizeof(uint32_t)};
    const am_seed_table *contiguous = given, *gapped = contiguous + 1;
    size_t k = work->windows->shape.k, letters = contiguous->shape.letters,
           length = work->base.text.length;
    size_t mask = ((size_t)1 << am_bits_for(am_min(work->windows->length + k, MAX_DIAGONALS))) - 1;
    uint32_t *near_until = am_scratch(&work->base.scratches, &diagonals, mask + 1);
    if ((work->failed |= !near_until))
        return;
    memset(near_until, 0, (mask + 1) * sizeof *near_until);
    am_found_tuples ahead, here;
    for (size_t first = 0; first < length + k; first += AM_TUPLE_BATCH) {
        size_t count = am_min(AM_TUPLE_BATCH, length + k - first),
               early = am_min(am_sub_saturated(k, first), count);
        am_find_seeds(gapped, work, first, count, &ahead);
        am_find_seeds(contiguous, work, first + early - k, count - early, &here);
        /* The two lists are merged by place, with a gapped tuple first. */
        for (size_t g = 0, c = 0;
             (g < ahead.count || c < here.count) && am_window_work_may_go_on(work);) {
            uint32_t place;
            if (c == here.count ||
                (g < ahead.count && ahead.numbers[g] <= early + here.numbers[c])) {
                for (size_t at = first + ahead.numbers[g];
                     am_tuple_next(&ahead.cursors[g], &place);)
                    near_until[(at - place) & mask] = (uint32_t)(at + k * letters + 1);
                g++;
                continue;
            }
            for (size_t at = first + early + here.numbers[c] - k;
                 am_tuple_next(&here.cursors[c], &place);)
                if (at < near_until[(at - place) & mask])
                    am_extend_seed(work, place, at, letters);
            c++;
        }
    }
}

const am_algorithm am_double_for_windows = {
    .parameters = AM_TAKES_Q,
    .compares_letters = true,
    .block_length = BLOCK_LENGTH,
    .declines = gapped_declines,
    .cost = double_cost,
    .prepare = double_prepare,
    .release = am_seed_tables_free,
    .find_windows = double_filter,
};

/* The letters in each part of a word that has at most `mismatches` (Lemma 12). */
static size_t part_length(const am_needle *window, size_t mismatches)
{
    return am_min(window->length / am_word_parts(window->k, mismatches), AM_MAX_GRAM);
}

/* Two parts of the word are whole (Lemma 11), and each distance between them has a table. */
static double cost_of_words(const am_windows *windows, size_t mismatches)
{
    size_t letters = 2 * part_length(&windows->shape, mismatches);
    return (double)(mismatches + 1) *
           (am_seed_table_ns(windows, windows->length) +
            am_seed_rate(windows, windows->length, letters) * am_extension_ns(windows));
}

static void *prepare_words(const am_windows *windows, size_t mismatches)
{
    size_t part = part_length(&windows->shape, mismatches);
    am_tuple_shape shapes[AM_MAX_SEED_TABLES];
    for (size_t i = 0; i <= mismatches; i++)
        shapes[i] = (am_tuple_shape){part, 1, (i + 1) * part};
    return am_seed_tables_new(windows, shapes, mismatches + 1, 1);
}

static double multiple_cost(const am_plan_context *context, const am_needle *window)
{
    (void)window;
    return cost_of_words(context->windows, 1);
}

static void *multiple_prepare(const am_plan_context *context, const am_needle *window)
{
    (void)window;
    return prepare_words(context->windows, 1);
}

const am_algorithm am_multiple_for_windows = {
    .compares_letters = true,
    .block_length = BLOCK_LENGTH,
    .declines = am_multiple_declines,
    .cost = multiple_cost,
    .prepare = multiple_prepare,
    .release = am_seed_tables_free,
    .find_windows = extend_every_seed,
};

static void *wide_prepare(const am_plan_context *context, const am_needle *window)
{
    size_t best = 2;
    for (size_t tried = 3; tried < am_min(window->k + 1, AM_MAX_SEED_TABLES); tried++)
        if (part_length(window, tried) &&
            cost_of_words(context->windows, tried) < cost_of_words(context->windows, best))
            best = tried;
    return prepare_words(context->windows, best);
}

const am_algorithm am_multiple_wide_for_windows = {
    .compares_letters = true,
    .block_length = BLOCK_LENGTH,
    .declines = am_multiple_wide_declines,
    .prepare = wide_prepare,
    .release = am_seed_tables_free,
    .find_windows = extend_every_seed,
};
