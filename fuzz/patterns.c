/* The reader of pattern lists, and the compiling of what it reads. */
#include "input/patterns.h"
#include "harness.h"

static pattern_reader reader;

static void read_all(void)
{
    am_pattern_options options = {.size = sizeof options, .alphabet = reader.alphabet};
    while (patterns_read(&reader, 40)) {
        EXPECT(records_end(&reader.list) == reader.count, "a pattern has no name");
        am_pattern_free(patterns_compile(&reader, &options));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static pattern_origin origin = {.is_file = true};
    fuzz_input input = {data, size};
    reader = (pattern_reader){&origin, 1, take_below(&input, 3), .longest = 300};
    origin.value = as_file(input.data, input.size);
    accepted(read_all);
    patterns_close(&reader);
    return 0;
}
