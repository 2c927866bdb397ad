#include "harness.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

void fail_test(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s:%d: ", file, line);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    abort();
}

uint32_t take_below(fuzz_input *input, size_t bound)
{
    if (input->size == 0)
        return 0;
    input->size--;
    return (uint32_t)(*input->data++ % bound);
}

const char *as_file(const void *data, size_t size)
{
    static char path[32];
    static int file = -1;
    if (file < 0)
        file = memfd_create("input", 0);
    EXPECT(ftruncate(file, 0) == 0 && pwrite(file, data, size, 0) == (ssize_t)size, "no file");
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    return path;
}

static void check_patterns(const am_reader *reader, const am_batch *batch, uint32_t alphabet)
{
    am_record described;
    for (size_t i = 0; i < batch->count; i++)
        EXPECT(am_reader_record(reader, i, &described, NULL) == AM_OK &&
                   described.length == batch->letters[i].length &&
                   (!batch->roles || batch->roles[i].group == AM_NO_GROUP ||
                    (batch->roles[i].group < batch->count &&
                     batch->roles[i].label < batch->label_count)),
               "a pattern has no record, or a role out of range");
    am_pattern_options options = {.size = sizeof options, .alphabet = alphabet};
    am_pattern *pattern;
    am_error error;
    if (am_pattern_new_set(batch->letters, batch->count, &options, &pattern, &error))
        EXPECT(am_reader_explain(reader, &error) == AM_ERROR_PATTERN, "%s", error.message);
    am_pattern_free(pattern);
}

void read_patterns(const char *path, am_reader_options options)
{
    am_reader *reader;
    const am_batch *batch;
    options.size = sizeof options;
    EXPECT(am_reader_open(&path, 1, &options, &reader, NULL) == AM_OK, "no reader");
    while (am_read_patterns(reader, 40, 0, &batch, NULL) == AM_OK && batch->count)
        check_patterns(reader, batch, options.alphabet);
    am_reader_free(reader);
}
