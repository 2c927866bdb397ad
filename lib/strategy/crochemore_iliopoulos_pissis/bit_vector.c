/* Crochemore, Iliopoulos and Pissis (2010): the mismatches of every pair of windows. */
#include "strategy/work/window_work.h"

#include "base/numbers.h"

static void fill_mismatches(const am_alphabet *alphabet, uint8_t tables[32][32])
{
    for (uint8_t symbol = 0; symbol < 32; symbol++)
        for (uint8_t code = 0; code < 32; code++)
            tables[symbol][code] = !am_accepts(alphabet, symbol, code);
}

void am_count_mismatches(am_window_work *work, am_area area)
{
    static const am_scratch_kind vectors = {.item_size = sizeof(uint8_t)};
    static const am_scratch_kind chunks = {.item_size = sizeof(uint64_t)};
    const am_windows *windows = work->windows;
    const am_kernels *kernels = windows->context.kernels;
    int64_t window = windows->shape.length, lanes = kernels->bytes;
    uint8_t tables[32][32];
    bool by_table = windows->shape.alphabet->kind != AM_ALPHABET_BYTES;
    if (by_table)
        fill_mismatches(windows->shape.alphabet, tables);
    size_t most_rows = (size_t)(area.ends.last - area.ends.first + window + lanes);
    uint64_t *hits =
        am_scratch(&work->base.scratches, &chunks, am_divide_up(most_rows, AM_DIAGONAL_CHUNK));
    am_diagonals task = {.mismatches = by_table ? (const uint8_t(*)[32])tables : NULL,
                         .window = (uint32_t)window,
                         .k = windows->shape.k,
                         .ring =
                             am_scratch(&work->base.scratches, &vectors, (size_t)(window * lanes))};
    work->failed |= !hits || !task.ring;
    for (int64_t diagonal = (int64_t)area.ends.first - area.windows.last;
         hits && diagonal <= (int64_t)area.ends.last - area.windows.first &&
         am_window_work_may_go_on(work);
         diagonal += lanes) {
        int64_t first = (int64_t)area.ends.first - (diagonal + lanes - 1),
                last = (int64_t)area.ends.last - diagonal;
        first = first < area.windows.first ? area.windows.first : first;
        last = last > area.windows.last ? area.windows.last : last;
        task.symbols = windows->symbols + first;
        task.codes = work->codes + (first + diagonal - window);
        task.rows = (size_t)(last - first + window);
        kernels->count_diagonals(&task, hits);
        for (size_t chunk = 0; chunk * AM_DIAGONAL_CHUNK < task.rows; chunk++)
            for (uint64_t lane = hits[chunk]; lane; lane &= lane - 1, work->candidates++) {
                int64_t start = first + (int64_t)chunk * AM_DIAGONAL_CHUNK - (window - 1);
                am_add_box(work, diagonal + __builtin_ctzll(lane), 1, start,
                           start + AM_DIAGONAL_CHUNK - 1);
            }
    }
}

static const char *declines(const am_plan_context *context, const am_needle *window)
{
    (void)context;
    return window->drift ? "it counts mismatches, so it needs the hamming metric" : NULL;
}

static double cost(const am_plan_context *context, const am_needle *window)
{
    (void)window;
    return AM_WINDOW_PAIR_CELLS * am_cell_ns(context) * (double)context->windows->length;
}

static void filter(const void *tables, am_window_work *work)
{
    (void)tables;
    am_count_mismatches(work, am_whole_area(work));
}

/* Short blocks give every thread a share of the diagonals even of a short text. */
const am_algorithm am_bit_vector = {
    .block_length = 1 << 14,
    .declines = declines,
    .cost = cost,
    .find_windows = filter,
};
