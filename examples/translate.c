/* Finds a peptide in DNA that codes for it, though one base is lost and the frame shifts. */
#include <approxmatch.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

int main(void)
{
    const char *peptide = "MKRISTTITT", *text = "CCCATGAAACGCATTACACCACCATTACCACCGGG";
    am_pattern_options bacterial = {.size = sizeof bacterial, .k = 1, .genetic_code = 11};
    am_matcher_options with_starts = {.size = sizeof with_starts, .want = AM_WANT_START};
    am_pattern *pattern = NULL;
    am_matcher *matcher = NULL;
    am_error error;
    int failed = am_pattern_new(peptide, strlen(peptide), &bacterial, &pattern, &error) ||
                 am_matcher_new(pattern, &with_starts, &matcher, &error) ||
                 am_search(matcher, text, strlen(text), &error);

    const am_match *match;
    size_t count;
    while (!failed && !(failed = am_next(matcher, &match, &count, &error)) && count > 0)
        for (; count > 0; count--, match++)
            printf("%" PRIu64 "-%" PRIu64 " %" PRIu32 "\n", match->start, match->end,
                   match->distance);

    if (failed)
        fprintf(stderr, "%s\n", error.message);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
    return failed;
}
