/* Searches a file, which may be gzipped: cc file.c $(pkg-config --cflags --libs approxmatch-io) */
#include <approxmatch-io.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv)
{
    if (argc != 3)
        return fprintf(stderr, "usage: %s PATTERN FILE\n", argv[0]), 2;
    am_pattern_options within_two = {.size = sizeof within_two, .k = 2};
    am_matcher_options with_starts = {.size = sizeof with_starts, .want = AM_WANT_START};
    am_pattern *pattern = NULL;
    am_matcher *matcher = NULL;
    am_reader *reader = NULL;
    am_error error;
    int failed = am_pattern_new(argv[1], strlen(argv[1]), &within_two, &pattern, &error) ||
                 am_matcher_new(pattern, &with_starts, &matcher, &error) ||
                 am_reader_open(&(const char *){argv[2]}, 1, NULL, &reader, &error);

    const am_match *match;
    size_t count;
    am_record record;
    while (!failed && !(failed = am_read_matches(reader, matcher, &match, &count, &error)) && count)
        for (; count-- && !am_reader_record(reader, match->record, &record, NULL); match++)
            printf("%.*s\t%" PRIu64 "\t%" PRIu64 "\n", (int)record.name.length, record.name.letters,
                   match->start, match->end);

    if (failed)
        fprintf(stderr, "%s\n", error.message);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
    am_reader_free(reader);
    return failed != 0;
}
