#include "kernel_trials.h"

#include <string.h>

void run_measure(const trial *task, bench *on, uint8_t *out)
{
    am_lane_pattern pattern = {.rows = 8 + task->seed % 25};
    pattern.k = pattern.rows / 3;
    for (size_t hash = 0; hash < 32; hash++)
        for (size_t bit = 0; bit < 32; bit++)
            pattern.matches[hash] |=
                (uint32_t)(bit < 32 - pattern.rows ||
                           (task->map.codes[hash] >> task->symbols[bit] % 4 & 1))
                << bit;
    uint8_t *text = scratch(task->text.length);
    for (size_t at = 0; at < task->text.length; at++)
        text[at] =
            (uint8_t)(random_below(50) ? '@' + task->text.letters[at] % 64u : random_below(256));
    am_text guarded = against_guard((am_text){(const char *)text, task->text.length}, true);
    size_t length = 4 * (2 + task->seed % 11);
    for (size_t end = task->text.length; end >= length + AM_WORD_LANES; end -= AM_WORD_LANES) {
        int32_t starts[AM_WORD_LANES], excess[AM_MEASURED_ENDS][AM_WORD_LANES];
        for (size_t i = 0; i < AM_WORD_LANES; i++)
            starts[i] = (int32_t)(end - length - i);
        size_t count = 1 + random_below(AM_WORD_LANES);
        uint32_t plain = on->kernels->measure(&pattern, (const uint8_t *)guarded.letters, starts,
                                              count, length, excess);
        for (size_t i = 0; i < count; i++) {
            uint32_t sum = plain >> i & 1;
            for (size_t back = 0; back < AM_MEASURED_ENDS; back++)
                sum = sum * 7 + 2 * (uint32_t)excess[back][i];
            out[starts[i]] = (uint8_t)sum;
        }
    }
}

void run_trace_lanes(const trial *task, bench *on, uint8_t *out)
{
    enum { BATCHES = 20, CENTRE = AM_MAX_LANE_EDITS + 1 };
    am_lane_traces *traces = scratch(sizeof *traces);
    for (size_t batch = 0;
         has_results(task, on, (size_t)BATCHES * AM_TRACE_LANES) && batch < BATCHES; batch++) {
        traces->count = (uint32_t)(1 + random_below(AM_TRACE_LANES));
        traces->edits = (uint32_t)(1 + random_below(AM_MAX_LANE_EDITS));
        for (size_t lane = 0; lane < traces->count; lane++) {
            traces->low[lane] = random_word();
            traces->high[lane] = random_word();
            traces->rows[lane] = (1u << (1 + random_below(32 - traces->edits))) - 1;
            for (size_t base = 0; base < 4; base++)
                traces->rows_of[base][lane] = random_word();
        }
        on->kernels->trace_lanes(traces);
        for (size_t lane = 0; lane < traces->count; lane++) {
            uint32_t sum = traces->mismatches[lane];
            for (size_t cost = 1; cost <= traces->edits; cost++)
                for (size_t at = CENTRE - cost; at <= CENTRE + cost; at++)
                    sum = sum * 31 + traces->left[cost][at][lane] + 3 * traces->through[cost][lane];
            out[batch * AM_TRACE_LANES + lane] = (uint8_t)(sum % 251);
        }
    }
}

void run_screen_patterns(const trial *task, bench *on, uint8_t *out)
{
    am_lane_patterns patterns = {.rows = {0}};
    for (size_t lane = 0; lane < AM_WORD_LANES; lane++) {
        uint32_t count = 2 * (uint32_t)lane + 2;
        patterns.rows[lane] = UINT32_MAX << (32 - count);
        patterns.excess[lane] = count - count / 4 - 1;
        for (size_t cell = 0; cell < (size_t)32 * 32; cell++)
            patterns.matches[cell / 32][lane] |=
                ~patterns.rows[lane] |
                (uint32_t)(task->map.codes[cell / 32] >> task->symbols[cell % 32 + lane] % 4 & 1)
                    << cell % 32;
    }
    uint16_t *hits = scratch((task->text.length / AM_LANE_CHUNK + 1) * sizeof *hits);
    on->kernels->screen_patterns(&patterns, (const uint8_t *)task->text.letters, task->text.length,
                                 hits);
    for (size_t at = 0; at < task->text.length; at++)
        out[at] = hits[at / AM_LANE_CHUNK] >> at % AM_WORD_LANES & 1;
}

void run_count_diagonals(const trial *task, bench *on, uint8_t *out)
{
    uint8_t tables[32][32];
    for (size_t i = 0; i < sizeof tables; i++)
        tables[i / 32][i % 32] = !(task->map.codes[i % 32] >> i / 32 % 4 & 1);
    size_t bytes = on->kernels->bytes;
    am_diagonals diagonals = {task->symbols, .rows = task->rows,
                              .mismatches = task->seed % 4 ? (const uint8_t(*)[32])tables : NULL,
                              .window = (uint32_t)(task->rows / 3 + 1), .ring = on->state.items};
    diagonals.k = diagonals.mismatches ? diagonals.window / 2 : diagonals.window - 1;
    /* The lanes of the widest vector, whose last letter is the text's. */
    for (size_t stop = task->text.length; stop >= task->rows + 64; stop -= 64)
        for (size_t first = stop - task->rows - 63; first + task->rows <= stop; first += bytes) {
            uint64_t hits[MAX_ROWS / AM_DIAGONAL_CHUNK + 1];
            diagonals.codes = (const uint8_t *)task->text.letters + first;
            on->kernels->count_diagonals(&diagonals, hits);
            for (size_t chunk = 0; chunk * AM_DIAGONAL_CHUNK < task->rows; chunk++)
                for (size_t lane = 0; lane < bytes; lane++)
                    out[first + lane] ^= (uint8_t)((hits[chunk] >> lane & 1) << chunk % 8);
        }
}

void run_screen_flanks(const trial *task, bench *on, uint8_t *out)
{
    enum { COPIES = 500 };
    if (!has_results(task, on, COPIES))
        return;
    uint32_t planes[4][COPIES + AM_FLANK_LANES],
        k = (uint32_t)random_below(AM_MAX_FLANK_ERRORS + 1);
    am_flanks flanks = {.k = k, .drift = random_below(3) ? k : 0};
    flanks.needed = 1 + k + (flanks.drift ? 3 * k / 2 : k / 2);
    for (size_t plane = 0; plane < 4; plane++) {
        for (size_t copy = 0; copy < COPIES + AM_FLANK_LANES; copy++)
            planes[plane][copy] = random_word();
        flanks.planes[plane] = planes[plane];
        flanks.text[plane] = random_word();
        flanks.text[plane] |= (uint64_t)random_word() << 32;
    }
    for (size_t first = 0, count; first < COPIES; first += count) {
        count = am_min(1 + random_below(64), COPIES - first);
        uint64_t passed = on->kernels->screen_flanks(&flanks, first, count);
        for (size_t i = 0; i < count; i++)
            out[first + i] = passed >> i & 1;
    }
}

enum { SHORT_NEEDLES = 300 };

/* The last letters of the text, so that a read beyond them fails. */
static am_short_search random_short_search(const trial *task)
{
    size_t length =
        am_min(ONE_OF(1, 30, 63, 64, 65, 150, 150, 500, AM_MAX_SHORT_TEXT), task->text.length);
    am_short_search search = {(const uint8_t *)task->text.letters + task->text.length - length,
                              length, .k = (uint32_t)random_below(AM_MAX_SHORT_ERRORS + 1),
                              .count = SHORT_NEEDLES};
    search.rows = (uint32_t)am_min(2 * search.k + 3 + random_below(3), AM_MAX_SHORT_ROWS);
    for (size_t hash = 0; hash < 32; hash++)
        search.classes[hash] = (uint8_t)(random_below(AM_CLASSES) << 6);
    uint8_t *sets = scratch((size_t)SHORT_NEEDLES * search.rows);
    for (size_t i = 0; i < (size_t)SHORT_NEEDLES * search.rows; i++)
        sets[i] = (uint8_t)(random_below(20) ? 1u << random_below(AM_CLASSES) : random_below(16));
    search.sets = sets;
    return search;
}

static void run_short(am_screen_short_kernel *kernel, const am_short_search *search, uint8_t *out)
{
    am_range ends[SHORT_NEEDLES];
    for (size_t i = 0; i < SHORT_NEEDLES; i++)
        ends[i] = (am_range){UINT32_MAX, 0};
    kernel(search, ends);
    for (size_t i = 0; i < SHORT_NEEDLES; i++)
        out[i] = ends[i].last ? (uint8_t)(1 + 2 * (ends[i].first + 5 * ends[i].last)) : 0;
}

void run_screen_short(const trial *task, bench *on, uint8_t *out)
{
    am_short_search search = random_short_search(task);
    if (has_results(task, on, SHORT_NEEDLES))
        run_short(on->kernels->screen_short, &search, out);
}

void run_screen_short_set(const trial *task, bench *on, uint8_t *out)
{
    am_short_search search = random_short_search(task);
    size_t bytes = on->kernels->bytes, length = search.rows,
           pairs = (size_t)AM_CLASSES * AM_CLASSES;
    uint8_t *table =
        AM_RENEW_ZEROED(on->state, am_divide_up(SHORT_NEEDLES, 4 * bytes) * pairs * length * bytes);
    for (size_t needle = 0; needle < SHORT_NEEDLES; needle++)
        for (size_t cell = 0; cell < pairs * length; cell++) {
            uint8_t *own = table + (needle / (4 * bytes) * pairs * length + cell) * bytes +
                           needle / 8 % (bytes / 2);
            unsigned set = search.sets[needle * length + cell % length];
            own[0] |= (uint8_t)((set >> cell / length / AM_CLASSES & 1) << needle % 8);
            own[bytes / 2] |= (uint8_t)((set >> cell / length % AM_CLASSES & 1) << needle % 8);
        }
    search.pairs = table;
    if (has_results(task, on, SHORT_NEEDLES))
        run_short(on->kernels->screen_short_set, &search, out);
}

void run_advance_stripe(const trial *task, bench *on, uint8_t *out)
{
    enum { COLUMNS = 200, CODES = 4 };
    uint64_t masks[CODES + 1][AM_STRIPE_WORDS] = {{0}};
    uint16_t codes[COLUMNS + 2 * AM_STRIPE_LAG];
    uint8_t changes[COLUMNS + AM_STRIPE_LAG];
    am_stripe_steps *steps = scratch((COLUMNS + AM_STRIPE_LAG) * sizeof *steps);
    if (!has_results(task, on, 2 * (size_t)COLUMNS))
        return;
    size_t padding = random_below(AM_STRIPE_ROWS);
    for (size_t row = 0; row < AM_STRIPE_ROWS; row++)
        masks[row < padding ? CODES : random_below(CODES)][row / 64] |= UINT64_C(1) << row % 64;
    for (size_t at = 0; at < LENGTH(codes); at++)
        codes[at] = (uint16_t)(at < AM_STRIPE_LAG ? CODES : random_below(CODES));
    memset(changes, AM_RISES, sizeof changes);
    am_stripe stripe = {(const uint64_t(*)[AM_STRIPE_WORDS])masks, codes + AM_STRIPE_LAG, changes,
                        COLUMNS, NULL};
    int64_t sum = on->kernels->advance_stripe(&stripe);
    stripe.steps = steps;
    sum += 3 * on->kernels->advance_stripe(&stripe);
    for (size_t at = 0; at < COLUMNS; at++) {
        uint64_t digest = (uint64_t)sum;
        for (size_t word = 0; word < 2 * (size_t)AM_STRIPE_WORDS; word++)
            digest = (digest ^ steps[at][word % 2][word / 2]) * 0x9E3779B97F4A7C15;
        out[2 * at] = changes[at];
        out[2 * at + 1] = (uint8_t)(digest >> 56);
    }
}
