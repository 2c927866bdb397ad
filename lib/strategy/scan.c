/*
 * The distance at every place in the text, with a stretch of text in each bit of a vector.
 *
 * As in Ukkonen's cut-off, only the first rows of the table are computed: as many as it takes for
 * nearly all of the text to exceed k. Where it does not, verification goes on to the last row. The
 * number starts from an estimate and follows the text.
 *
 * An exact end of the pattern serves as a guard: the rows are those next to it, and a hit counts
 * only where it matches, so fewer rows do.
 */
#include "strategy/strategy.h"

#include "core/numbers.h"
#include "verify/screen.h"

#include <stdlib.h>

enum { MAX_GUARDS = 12 };

/* Rows are taken from the symbols `start` to `stop`, from their end if the guards follow them. */
typedef struct {
    size_t start, stop;
    size_t guards_before, guards_after; /* one is 0 */
    size_t rows;
} prefix;

static double bits_of(const am_setting *setting, const am_variant *variant, size_t start,
                      size_t count)
{
    double bits = 0;
    for (size_t at = start; at < start + count; at++)
        bits += setting->bits[variant->symbols[at]];
    return bits;
}

static prefix choose_symbols(const am_setting *setting, const am_variant *variant)
{
    size_t head = variant->exact_head, tail = variant->length - variant->exact_tail;
    if (am_has_exact_ends(variant) && tail - head > variant->k) {
        size_t before = am_min(head, MAX_GUARDS), after = am_min(variant->exact_tail, MAX_GUARDS);
        bool at_head = bits_of(setting, variant, head - before, before) >
                       bits_of(setting, variant, tail, after);
        return (prefix){head, tail, at_head ? before : 0, at_head ? 0 : after, 0};
    }
    size_t start = 0;
    while (start + variant->k + 1 < variant->length && setting->bits[variant->symbols[start]] == 0)
        start++;
    return (prefix){start, variant->length, 0, 0, 0};
}

static prefix estimate_prefix(const am_setting *setting, const am_variant *variant)
{
    prefix found = choose_symbols(setting, variant);
    /* Random text comes within k of about `break_even` letters. Each letter more makes that rarer,
     * until a candidate costs less than a row. The term in sqrt(k) is fitted to measurements. */
    double k = variant->k, chance = am_exp2(-setting->letter_bits / (variant->drift ? 2 : 1));
    double break_even = k / (1 - chance);
    double rarity = am_log2(am_rule_out_ns(setting->kernels, variant, 2 * variant->drift + 1) /
                            setting->kernels->logic_ns);
    double wanted =
        break_even * setting->letter_bits + rarity + 4.2 * am_sqrt(k) -
        bits_of(setting, variant, found.start - found.guards_before, found.guards_before) -
        bits_of(setting, variant, found.stop, found.guards_after);
    for (; found.start + found.rows < found.stop && (wanted > 0 || found.rows <= variant->k);
         found.rows++)
        wanted -=
            bits_of(setting, variant,
                    found.guards_after ? found.stop - 1 - found.rows : found.start + found.rows, 1);
    return found;
}

/* For each letter of a block of `length`. */
static double pass_ns(const am_kernels *kernels, const am_variant *variant, size_t rows,
                      size_t length)
{
    double lane = (double)am_lane_length(kernels, length);
    double cells = variant->drift ? (double)(rows + 3) * (lane + (double)(rows + variant->k))
                                  : 0.55 * (double)(am_round_up(rows, 8) + 3) * lane;
    return kernels->logic_ns * cells * kernels->bytes * 8 / (double)length;
}

static double cost(const am_setting *setting, const am_variant *variant)
{
    prefix estimate = estimate_prefix(setting, variant);
    /* A guard costs a fifth of a row. */
    size_t rows = estimate.rows + (estimate.guards_before + estimate.guards_after) / 5;
    return am_least(pass_ns(setting->kernels, variant, rows, setting->block_length),
                    am_verify_end_ns(variant));
}

static void *prepare(const am_setting *setting, const am_variant *variant)
{
    prefix *tables = am_allocate(1, sizeof *tables);
    if (tables)
        *tables = estimate_prefix(setting, variant);
    return tables;
}

/* Sets the offsets of the rows and the guards, and the ends that a hit stands for. */
static void aim_pass(const am_variant *variant, prefix part, const am_planes *planes, size_t *rows,
                     size_t *guards, am_pass *pass)
{
    const uint8_t *symbols = variant->symbols + part.start;
    size_t before = part.guards_before;
    for (size_t row = 0; row < pass->row_count; row++)
        rows[row] =
            row >= part.rows
                ? planes->map->empty_plane * planes->sliced.stride
                : am_planes_row(planes, symbols[pass->backwards ? part.rows - 1 - row : row],
                                before + (variant->drift ? 0 : row));
    for (size_t i = 0; i < pass->guard_count; i++)
        guards[i] = before ? am_planes_row(planes, *(symbols - before + i), i)
                           : am_planes_row(planes, symbols[part.rows + i],
                                           i + (variant->drift ? 1 : part.rows));
    bool at_last_row = variant->drift && !pass->backwards;
    int64_t rest = (int64_t)(variant->length -
                             (at_last_row ? part.start + part.rows - 1 : part.start - before));
    int64_t drift = at_last_row && (rest == 1 || part.guards_after) ? 0 : variant->drift;
    pass->first = rest - drift;
    pass->last = rest + drift;
}

static bool run_pass(const am_variant *variant, prefix part, am_workspace *work)
{
    const am_kernels *kernels = work->setting->kernels;
    const am_plane_map *map = &work->setting->planes;
    part.start = part.guards_after ? part.stop - part.rows : part.start;
    size_t padded = variant->drift ? part.rows : am_round_up(part.rows, 8), guards[MAX_GUARDS];
    size_t *rows = am_buffer_renew(&work->scratch[0], padded * sizeof *rows);
    am_pass pass = {.rows = rows,
                    .row_count = padded,
                    .k = variant->k + (uint32_t)(padded - part.rows),
                    .marks = &work->marks,
                    .state = am_buffer_renew(&work->scratch[1], 2 * padded * kernels->bytes),
                    .backwards = variant->drift && part.guards_before,
                    .guards = guards,
                    .guard_count = part.guards_before + part.guards_after};
    size_t symbols = part.rows + pass.guard_count;
    uint64_t wanted =
        am_planes_of(map, variant->symbols + part.start - part.guards_before, symbols);
    if (padded > part.rows)
        wanted |= UINT64_C(1) << map->empty_plane;
    if (!rows || !pass.state ||
        !am_planes_require(&work->planes, wanted, symbols + variant->drift, &pass))
        return false;
    aim_pass(variant, part, &work->planes, rows, guards, &pass);
    work->inspected += work->text.length;
    (variant->drift ? kernels->scan_edit : kernels->scan_hamming)(&pass);
    return true;
}

/* Adds rows for the next block if candidates cost more than rows would, and the other way round. */
static void adapt(am_habit *habit, size_t estimate, size_t rows, double candidates_per_pass)
{
    int32_t step = (int32_t)(estimate / 32 + 1);
    double per_step = candidates_per_pass * (double)rows / step;
    if (per_step > 2 && habit->extra_rows < (int32_t)estimate / 2)
        habit->extra_rows += step;
    else if (per_step < 0.25 && habit->extra_rows > -(int32_t)estimate / 4)
        habit->extra_rows -= step;
}

static bool filter(const void *tables, const am_variant *variant, am_workspace *work)
{
    const prefix *estimate = tables;
    const am_kernels *kernels = work->setting->kernels;
    size_t length = work->text.length, most = estimate->stop - estimate->start;
    int64_t adapted = (int64_t)estimate->rows + work->habit->extra_rows;
    size_t rows = adapted > variant->k ? (size_t)adapted : variant->k + 1;
    double end_ns = am_verify_end_ns(variant);
    for (bool first = true;; first = false, rows += rows / 2 + 2) {
        rows = am_min(variant->drift ? rows : am_round_up(rows, 8), most);
        double pass_cost = pass_ns(kernels, variant, rows, length);
        if (pass_cost >= end_ns) {
            /* Too little text to fill the lanes: the same algorithm runs across the rows instead.
             */
            work->inspected += length;
            am_mark_everything(work);
            return true;
        }
        double pass_total = pass_cost * (double)length;
        work->marks.budget = rows == most ? DBL_MAX : 2 * pass_total;
        prefix part = *estimate;
        part.rows = rows;
        if (!run_pass(variant, part, work))
            return false;
        if (first)
            adapt(work->habit, estimate->rows, rows, work->marks.spent / pass_total);
        if (!am_marks_overspent(&work->marks))
            return true;
        am_marks_clear(&work->marks);
    }
}

bool am_scan_unprepared(const am_variant *variant, am_workspace *work)
{
    prefix estimate = estimate_prefix(work->setting, variant);
    return filter(&estimate, variant, work);
}

const am_strategy am_strategy_scan = {
    .name = "scan",
    .summary = "bit-parallel distances at every place, hundreds at a time (after Myers)",
    .sliced = true,
    .cost = cost,
    .prepare = prepare,
    .release = free,
    .filter = filter,
};
