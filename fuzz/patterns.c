/* The reader of pattern lists, and the compiling of what it reads. */
#include "patterns/patterns.h"
#include "harness.h"

static pattern_reader reader;

static void read_all(void)
{
    am_pattern_options options = {.size = sizeof options, .alphabet = patterns_alphabet(&reader)};
    while (patterns_read(&reader, 40)) {
        EXPECT(records_end(&reader.list) == reader.count, "a pattern has no name");
        am_pattern_free(patterns_compile(&reader, &options));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static pattern_origin origin = {.is_file = true};
    fuzz_input input = {data, size};
    static const char *const columns[] = {NULL, NULL, "2", "seq", "1,3"};
    uint32_t choice = take_below(&input, 250);
    reader =
        (pattern_reader){.options = {&origin,
                                     1,
                                     {choice % 3, columns[choice / 3 % 5], columns[choice / 15 % 5],
                                      choice < 150 ? NOT_BARCODES : 1 + choice / 200, choice % 2},
                                     .longest = 300,
                                     .keep_qualities = choice / 75 == 1}};
    origin.value = as_file(input.data, input.size);
    accepted(read_all);
    patterns_close(&reader);
    return 0;
}
