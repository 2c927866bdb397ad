/*
 * The distance at every place in the text, with a stretch of text in each bit of a vector.
 *
 * As in Ukkonen's cut-off, only the first rows of the table are computed: as many as it takes for
 * nearly all of the text to exceed k. Where it does not, verification goes on to the last row. The
 * number starts from an estimate and follows the text.
 */
#include "strategy/strategy.h"

#include "core/numbers.h"
#include "verify/screen.h"

#include <stdlib.h>

typedef struct {
    size_t skipped; /* leading symbols that match anything */
    size_t rows;
} prefix;

static prefix estimate_prefix(const am_setting *setting, const am_variant *variant)
{
    /* Random text comes within k of about `break_even` letters. Each letter more makes that rarer,
     * until a candidate costs less than a row. The term in sqrt(k) is fitted to measurements. */
    double k = variant->k, chance = am_exp2(-setting->letter_bits / (variant->drift ? 2 : 1));
    double break_even = k / (1 - chance);
    double rarity = am_log2(am_rule_out_ns(setting->kernels, variant, 2 * variant->drift + 1) /
                            setting->kernels->logic_ns);
    double wanted = break_even * setting->letter_bits + rarity + 4.2 * am_sqrt(k);
    prefix found = {0, 0};
    while (found.skipped + variant->k + 1 < variant->length &&
           setting->bits[variant->symbols[found.skipped]] == 0)
        found.skipped++;
    while (found.skipped + found.rows < variant->length && (wanted > 0 || found.rows <= variant->k))
        wanted -= setting->bits[variant->symbols[found.skipped + found.rows++]];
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
    size_t rows = estimate_prefix(setting, variant).rows;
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

static bool run_pass(const am_variant *variant, prefix part, am_workspace *work)
{
    const am_kernels *kernels = work->setting->kernels;
    const am_plane_map *map = &work->setting->planes;
    const uint8_t *symbols = variant->symbols + part.skipped;
    size_t padded = variant->drift ? part.rows : am_round_up(part.rows, 8);
    uint64_t wanted = am_planes_of(map, symbols, part.rows);
    if (padded > part.rows)
        wanted |= UINT64_C(1) << map->empty_plane;
    size_t *rows = am_buffer_renew(&work->scratch[0], padded * sizeof *rows);
    am_pass pass = {.rows = rows,
                    .row_count = padded,
                    .k = variant->k + (uint32_t)(padded - part.rows),
                    .marks = &work->marks,
                    .state = am_buffer_renew(&work->scratch[1], 2 * padded * kernels->bytes)};
    if (!rows || !pass.state ||
        !am_planes_require(&work->planes, wanted, part.rows + variant->drift, &pass))
        return false;
    for (size_t row = 0; row < padded; row++)
        rows[row] = row < part.rows
                        ? am_planes_row(&work->planes, symbols[row], variant->drift ? 0 : row)
                        : map->empty_plane * pass.sliced->stride;
    work->inspected += work->text.length;
    if (!variant->drift) {
        pass.first = pass.last = (int64_t)(variant->length - part.skipped);
        kernels->scan_hamming(&pass);
        return true;
    }
    int64_t rest = (int64_t)(variant->length - part.skipped - part.rows);
    int64_t drift = rest ? variant->drift : 0;
    pass.first = 1 + rest - drift;
    pass.last = 1 + rest + drift;
    kernels->scan_edit(&pass);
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
    size_t length = work->text.length, most = variant->length - estimate->skipped;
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
        if (!run_pass(variant, (prefix){estimate->skipped, rows}, work))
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
