/*
 * Each vector kernel against its portable twin, on text that ends at an unreadable page. The twins
 * have different numbers of lanes, so they are compared by text position.
 */
#include "suites.h"
#include "support.h"

#include "simd/planes.h"

#include <string.h>

/* Six planes: the four of the code, and two derived ones. Symbol i has plane i. */
enum { PLANES = 6, MAX_ROWS = 800 };

typedef struct {
    am_plane_map map;
    am_text text;
    uint8_t symbols[MAX_ROWS];
    size_t rows;
    uint32_t k;
    uint64_t seed; /* for what else a kernel needs */
} trial;

typedef struct {
    am_planes planes;
    am_candidate_ends candidates;
    am_pass pass;
    size_t rows[MAX_ROWS];
    am_bytes state;
} bench;

/* Runs a kernel and writes a byte for each text position. */
typedef void kernel_run(const trial *task, bench *on, uint8_t *out);

static void expand_candidates(bench *on, uint8_t *out)
{
    am_ranges ranges = {0};
    ck_assert(am_candidates_take(&on->candidates, 0, &ranges));
    for (size_t i = 0; i < ranges.count; i++) {
        am_range range = ranges.items[i];
        memset(out + range.first - 1, 1, range.last - range.first + 1);
    }
    AM_FREE(ranges);
}

static void run_slice(const trial *task, bench *on, uint8_t *out)
{
    const am_sliced *sliced = on->pass.sliced;
    size_t bytes = on->planes.kernels->bytes;
    for (size_t lane = 0; lane < 8 * bytes; lane++)
        for (size_t column = 0; column < sliced->columns; column++) {
            size_t at = lane * sliced->lane_length + column;
            uint8_t bits = 0;
            for (size_t plane = 0; plane < PLANES; plane++)
                bits |= (sliced->planes[plane * sliced->stride + column * bytes + lane / 8] >>
                             lane % 8 &
                         1)
                        << plane;
            if (at >= task->text.length)
                continue;
            EXPECT((bits & 15) == task->map.codes[task->text.letters[at] & 31],
                   "lane %zu, column %zu has the wrong code", lane, column);
            out[at] = bits;
        }
}

static void set_rows(const trial *task, bench *on, bool with_columns)
{
    for (size_t row = 0; row < task->rows; row++)
        on->rows[row] = am_planes_row(&on->planes, task->symbols[row], with_columns ? row : 0);
    on->pass.first = on->pass.last = with_columns ? (int64_t)task->rows : 1;
}

static void run_scan_edit(const trial *task, bench *on, uint8_t *out)
{
    set_rows(task, on, false);
    on->pass.backwards = task->seed % 2;
    on->pass.guards = on->rows;
    on->pass.guard_count = task->seed / 2 % 3;
    on->planes.kernels->scan_edit(&on->pass);
    expand_candidates(on, out);
    /* Read backwards, what pads the text may add hits near its end. */
    for (size_t back = 1;
         on->pass.backwards && back <= task->rows + task->k && back <= task->text.length; back++)
        out[task->text.length - back] = 0;
}

static void run_scan_hamming(const trial *task, bench *on, uint8_t *out)
{
    set_rows(task, on, true);
    on->planes.kernels->scan_hamming(&on->pass);
    expand_candidates(on, out);
}

static void run_find_tuples(const trial *task, bench *on, uint8_t *out)
{
    const uint32_t sizes[] = {1 + task->seed % 3, 2, 1, 2};
    set_rows(task, on, true);
    on->planes.kernels->find_tuples(&on->pass, (am_tuple_family[]){{sizes, 2}, {sizes + 2, 2}},
                                    1 + task->seed / 3 % 2);
    expand_candidates(on, out);
}

static void run_screen(const trial *task, bench *on, uint8_t *out)
{
    am_screen screen = {.rows = 8 + task->seed % 25};
    screen.k = screen.rows / 3;
    for (size_t hash = 0; hash < 32; hash++)
        for (size_t bit = 0; bit < 32; bit++)
            screen.matches[hash] |=
                (uint32_t)(bit < 32 - screen.rows ||
                           (task->map.codes[hash] >> task->symbols[bit] % 4 & 1))
                << bit;
    size_t length = 4 * (2 + task->seed % 11);
    for (size_t end = task->text.length; end >= length + AM_SCREEN_LANES; end -= AM_SCREEN_LANES) {
        int32_t starts[AM_SCREEN_LANES];
        for (size_t i = 0; i < AM_SCREEN_LANES; i++)
            starts[i] = (int32_t)(end - length - i);
        uint32_t passed = on->planes.kernels->screen(&screen, (const uint8_t *)task->text.letters,
                                                     starts, length);
        for (size_t i = 0; i < AM_SCREEN_LANES; i++)
            out[starts[i]] = passed >> i & 1;
    }
}

static void run_screen_patterns(const trial *task, bench *on, uint8_t *out)
{
    am_lane_patterns patterns = {.rows = {0}};
    for (size_t lane = 0; lane < AM_SCREEN_LANES; lane++) {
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
    on->planes.kernels->screen_patterns(&patterns, (const uint8_t *)task->text.letters,
                                        task->text.length, hits);
    for (size_t at = 0; at < task->text.length; at++)
        out[at] = hits[at / AM_LANE_CHUNK] >> at % AM_SCREEN_LANES & 1;
}

static void run_count_diagonals(const trial *task, bench *on, uint8_t *out)
{
    uint8_t tables[32][32];
    for (size_t i = 0; i < sizeof tables; i++)
        tables[i / 32][i % 32] = !(task->map.codes[i % 32] >> i / 32 % 4 & 1);
    size_t bytes = on->planes.kernels->bytes;
    am_diagonals diagonals = {task->symbols, .rows = task->rows,
                              .mismatches = task->seed % 4 ? (const uint8_t(*)[32])tables : NULL,
                              .window = (uint32_t)(task->rows / 3 + 1), .ring = on->state.items};
    diagonals.k = diagonals.mismatches ? diagonals.window / 2 : diagonals.window - 1;
    /* The lanes of the widest vector, whose last letter is the text's. */
    for (size_t stop = task->text.length; stop >= task->rows + 64; stop -= 64)
        for (size_t first = stop - task->rows - 63; first + task->rows <= stop; first += bytes) {
            uint64_t hits[MAX_ROWS / AM_DIAGONAL_CHUNK + 1];
            diagonals.codes = (const uint8_t *)task->text.letters + first;
            on->planes.kernels->count_diagonals(&diagonals, hits);
            for (size_t chunk = 0; chunk * AM_DIAGONAL_CHUNK < task->rows; chunk++)
                for (size_t lane = 0; lane < bytes; lane++)
                    out[first + lane] ^= (uint8_t)((hits[chunk] >> lane & 1) << chunk % 8);
        }
}

static uint8_t *run_on(const trial *task, kernel_run *run, uint32_t isa)
{
    bench on = {.planes = {.kernels = am_kernels_for(isa), .map = &task->map},
                .candidates = {.budget = DBL_MAX, .mark_ns = 1}};
    on.pass = (am_pass){.rows = on.rows,
                        .row_count = task->rows,
                        .k = task->k,
                        .candidates = &on.candidates,
                        .state = AM_RENEW(on.state, (size_t)2 * MAX_ROWS * 64)};
    am_planes_open(&on.planes, (const uint8_t *)task->text.letters, task->text.length, 0);
    ck_assert(am_planes_require(&on.planes, (1 << PLANES) - 1, task->rows + task->k, &on.pass));
    ck_assert(am_candidates_open(&on.candidates, (am_range){1, (uint32_t)task->text.length}));
    uint8_t *out = scratch(task->text.length);
    run(task, &on, out);
    am_planes_free(&on.planes);
    am_candidates_free(&on.candidates);
    AM_FREE(on.state);
    return out;
}

static trial random_trial(void)
{
    trial task = {.map.count = PLANES,
                  .rows = ONE_OF(8, 16, 24, 40, 96, 104, 200, MAX_ROWS),
                  .seed = random_below(1000)};
    task.k = (uint32_t)(task.rows * (1 + random_below(6)) / 12);
    bool single_bits = random_below(2);
    for (size_t hash = 0; hash < 32; hash++)
        task.map.codes[hash] = (uint8_t)(single_bits ? 1u << random_below(4) : random_below(16));
    if (random_below(2))
        memcpy(task.map.codes + 16, task.map.codes, 16);
    for (uint32_t plane = 0; plane < PLANES; plane++) {
        task.map.plane_of[plane] = (uint8_t)plane;
        task.map.derivations[plane] =
            (am_derivation){plane, (uint16_t)random_below(1 << 16), plane % 2};
    }
    for (size_t row = 0; row < MAX_ROWS; row++)
        task.symbols[row] = (uint8_t)random_below(PLANES);
    size_t length = ONE_OF(1, 63, 64, 65, 511, 4097, 32767, 32768, 32769, 1 + random_below(100000));
    char *letters = scratch(length);
    for (size_t i = 0; i < length; i++)
        letters[i] = (char)random_below(256);
    task.text = against_guard((am_text){letters, length}, random_below(4) > 0);
    return task;
}

static kernel_run *const kernels[] = {run_slice,          run_scan_edit, run_scan_hamming,
                                      run_find_tuples,    run_screen,    run_screen_patterns,
                                      run_count_diagonals};

START_TEST(a_kernel_agrees_with_its_twin)
{
    seed_random(10 + (uint64_t)_i);
    size_t set = 0, clear = 0;
    for (size_t round = 0; round < 40; round++, free_scratch()) {
        trial task = random_trial();
        const uint8_t *wanted = run_on(&task, kernels[_i], AM_ISA_SCALAR);
        for (size_t at = 0; at < task.text.length; at++)
            *(wanted[at] & 1 ? &set : &clear) += 1;
        for (uint32_t isa = AM_ISA_AVX2; isa <= AM_ISA_NEON; isa++)
            EXPECT(!has_isa(isa) ||
                       memcmp(run_on(&task, kernels[_i], isa), wanted, task.text.length) == 0,
                   "%s differs on %zu letters", am_isa_name(isa), task.text.length);
    }
    ck_assert_msg(set > 1000 && clear > 1000, "the trials tell too little: %zu set, %zu clear", set,
                  clear);
}
END_TEST

void add_kernels_tests(Suite *suite)
{
    tcase_add_loop_test(add_case(suite, "twins"), a_kernel_agrees_with_its_twin, 0,
                        LENGTH(kernels));
}
