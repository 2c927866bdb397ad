/* stream PATTERN K < LETTERS: searches one record of any length in constant memory. */
#include <approxmatch.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv)
{
    if (argc != 3)
        return fputs("usage: stream PATTERN K < LETTERS\n", stderr), 2;
    am_pattern_options within = {.size = sizeof within, .k = (uint32_t)strtoul(argv[2], NULL, 10)};
    am_matcher_options with_starts = {.size = sizeof with_starts, .want = AM_WANT_START};
    am_pattern *pattern = NULL;
    am_matcher *matcher = NULL;
    am_error error;
    int failed = am_pattern_new(argv[1], strlen(argv[1]), &within, &pattern, &error) ||
                 am_matcher_new(pattern, &with_starts, &matcher, &error);

    for (uint32_t follows = AM_FOLLOWS_LETTERS; !failed && follows != AM_FOLLOWS_NOTHING;) {
        char letters[4096];
        am_text piece = {letters, fread(letters, 1, sizeof letters, stdin)};
        follows = piece.length == sizeof letters ? AM_FOLLOWS_LETTERS : AM_FOLLOWS_NOTHING;
        failed = am_feed(matcher, &piece, 1, follows, &error);

        /* Once the matches are drained, the buffer is free for the next piece. */
        const am_match *match;
        size_t count;
        while (!failed && !(failed = am_next(matcher, &match, &count, &error)) && count > 0)
            for (; count > 0; count--, match++)
                printf("%" PRIu64 "-%" PRIu64 " %" PRIu32 "\n", match->start, match->end,
                       match->distance);
    }

    if (failed)
        fprintf(stderr, "%s\n", error.message);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
    return failed || ferror(stdin);
}
