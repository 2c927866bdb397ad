/* A random task for any kernel, and for each kernel a run of it whose result does not depend on the
 * number of lanes. */
#ifndef TESTS_KERNEL_TRIALS_H
#define TESTS_KERNEL_TRIALS_H

#include "support.h"

#include "simd/planes.h"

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
    const am_kernels *kernels;
    size_t results; /* the text's length, unless the run lowers it */
} bench;

/* Writes a byte for each text position or result, of which the low bit should be often 0 and
 * often 1. Random numbers are the same in each run of a trial. */
typedef void kernel_run(const trial *task, bench *on, uint8_t *out);

#define DECLARE_RUN(name) kernel_run run_##name;
AM_KERNELS(DECLARE_RUN)

static inline uint32_t random_word(void)
{
    return (uint32_t)(random_below(1 << 16) << 16 | random_below(1 << 16));
}

/* Whether the text is long enough to hold so many results. */
static inline bool has_results(const trial *task, bench *on, size_t count)
{
    on->results = task->text.length >= count && task->text.length >= 511 ? count : 0;
    return on->results > 0;
}

#endif
