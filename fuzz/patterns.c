/* The reader of pattern lists, and the compiling of what it reads. */
#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const columns[] = {NULL, NULL, "2", "seq", "1,3"};
    fuzz_input input = {data, size};
    uint32_t choice = take_below(&input, 250);
    read_patterns(as_file(input.data, input.size),
                  (am_reader_options){.alphabet = choice % 3,
                                      .keep = choice / 75 == 1 ? AM_KEEP_QUALITIES : 0,
                                      .purpose = choice < 150
                                                     ? AM_FOR_SEARCH
                                                     : AM_FOR_PRIMERS + (choice - 150) / 25,
                                      .dual = choice / 2 % 3,
                                      .pattern_column = columns[choice / 15 % 5],
                                      .name_column = columns[choice / 3 % 5]});
    return 0;
}
