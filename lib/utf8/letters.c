#include "utf8/letters.h"

#include <stdlib.h>
#include <string.h>

bool am_is_ascii(const uint8_t *bytes, size_t length)
{
    enum { STRIDE = 512 };
    size_t at = 0;
    /* A loop of fixed length and without an exit becomes vector code. */
    for (; length - at >= STRIDE; at += STRIDE) {
        uint64_t bits = 0;
        for (size_t i = 0; i < STRIDE; i += sizeof bits) {
            uint64_t word;
            memcpy(&word, bytes + at + i, sizeof word);
            bits |= word;
        }
        if (bits & 0x8080808080808080)
            return false;
    }
    uint8_t bits = 0;
    for (; at < length; at++)
        bits |= bytes[at];
    return bits < 0x80;
}

static int compare_to_run(const void *key, const void *item)
{
    uint32_t point = *(const uint32_t *)key;
    const am_case_run *run = item;
    return point < run->first ? -1 : point > run->last;
}

uint32_t am_fold_case(uint32_t point)
{
    const am_case_run *run =
        bsearch(&point, am_case_runs, am_case_run_count, sizeof *run, compare_to_run);
    return run && (point - run->first) % run->step == 0 ? point + (uint32_t)run->shift : point;
}
