/*
 * Each vector kernel against its portable twin, on text that ends at an unreadable page. The twins
 * have different numbers of lanes, so they are compared by text position or by item.
 */
#include "kernel_trials.h"
#include "suites.h"

#include <string.h>

static am_text run_on(const trial *task, kernel_run *run, uint32_t isa)
{
    bench on = {.planes = {.kernels = am_kernels_for(isa), .map = &task->map},
                .candidates = {.budget = DBL_MAX, .mark_ns = 1},
                .kernels = am_kernels_for(isa),
                .results = task->text.length};
    on.pass = (am_pass){.rows = on.rows,
                        .row_count = task->rows,
                        .k = task->k,
                        .candidates = &on.candidates,
                        .state = AM_RENEW(on.state, (size_t)2 * MAX_ROWS * 64)};
    am_planes_open(&on.planes, (const uint8_t *)task->text.letters, task->text.length, 0);
    ck_assert(am_planes_require(&on.planes, (1 << PLANES) - 1, task->rows + task->k, &on.pass));
    ck_assert(am_candidates_open(&on.candidates, (am_range){1, (uint32_t)task->text.length}));
    uint8_t *out = scratch(task->text.length);
    seed_random(task->seed);
    run(task, &on, out);
    am_planes_free(&on.planes);
    am_candidates_free(&on.candidates);
    AM_FREE(on.state);
    return (am_text){(const char *)out, on.results};
}

static trial random_trial(void)
{
    trial task = {.map.count = PLANES,
                  .rows = ONE_OF(8, 16, 24, 40, 96, 104, 200, MAX_ROWS),
                  .seed = random_below(1000000)};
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

#define LIST_RUN(name) {#name, run_##name},
static const struct {
    const char *name;
    kernel_run *run;
} kernels[] = {AM_KERNELS(LIST_RUN)};

START_TEST(a_kernel_agrees_with_its_twin)
{
    size_t set = 0, clear = 0;
    for (size_t round = 0; round < 60; round++, free_scratch()) {
        seed_random(100 * (uint64_t)_i + round);
        trial task = random_trial();
        am_text wanted = run_on(&task, kernels[_i].run, AM_ISA_SCALAR);
        for (size_t at = 0; at < wanted.length; at++)
            *(wanted.letters[at] & 1 ? &set : &clear) += 1;
        for (uint32_t isa = AM_ISA_AVX2; isa <= AM_ISA_NEON; isa++)
            EXPECT(!has_isa(isa) || memcmp(run_on(&task, kernels[_i].run, isa).letters,
                                           wanted.letters, wanted.length) == 0,
                   "%s differs with %s on %zu letters", kernels[_i].name, am_isa_name(isa),
                   task.text.length);
    }
    ck_assert_msg(set > 1000 && clear > 1000,
                  "the trials of %s tell too little: %zu set, %zu clear", kernels[_i].name, set,
                  clear);
}
END_TEST

void add_kernels_tests(Suite *suite)
{
    tcase_add_loop_test(add_case(suite, "twins"), a_kernel_agrees_with_its_twin, 0,
                        LENGTH(kernels));
}
