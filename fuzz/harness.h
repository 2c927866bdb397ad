/* What the libFuzzer targets share. */
#ifndef FUZZ_HARNESS_H
#define FUZZ_HARNESS_H

#include "support.h"

#include <approxmatch-io.h>

/* NOLINTNEXTLINE(readability-identifier-naming) */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The input, from which settings are taken first. */
typedef struct {
    const uint8_t *data;
    size_t size;
} fuzz_input;

/* The next byte modulo `bound`; 0 at the end. */
uint32_t take_below(fuzz_input *input, size_t bound);

/* The path of a file in memory with this content, until the next call. */
const char *as_file(const void *data, size_t size);

/* Reads the patterns of a file in batches, and compiles them. `options` lacks only its size. */
void read_patterns(const char *path, am_reader_options options);

#endif
