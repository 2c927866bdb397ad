/* cc search.c $(pkg-config --cflags --libs approxmatch) */
#include <approxmatch.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

int main(void)
{
    const char *primer = "GTGYCAGCMGCCGCGGTAA";
    const char *text = "GGCTAACTCCGTGCCAGCAGCCGCGGTAATACGGAGTTACCGCGCTGCTGGCACGGA";

    /* Zero is every option's default: edit distance, DNA, both strands, a row for each site. */
    am_pattern_options within_two = {.size = sizeof within_two, .k = 2};
    am_matcher_options with_cigars = {.size = sizeof with_cigars, .want = AM_WANT_CIGAR};
    am_pattern *pattern = NULL;
    am_matcher *matcher = NULL;
    am_error error;

    /* Each call returns AM_OK, which is 0, or leaves a message in `error`. */
    int failed = am_pattern_new(primer, strlen(primer), &within_two, &pattern, &error) ||
                 am_matcher_new(pattern, &with_cigars, &matcher, &error) ||
                 am_search(matcher, text, strlen(text), &error);

    /* Matches come in batches, until one is empty. Stop whenever you have seen enough. */
    const am_match *match;
    size_t count;
    while (!failed && !(failed = am_next(matcher, &match, &count, &error)) && count > 0)
        for (; count > 0; count--, match++)
            printf("%" PRIu64 "-%" PRIu64 " %c %" PRIu32 " %s\n", match->start, match->end,
                   match->strand == AM_STRAND_FORWARD ? '+' : '-', match->distance, match->cigar);

    if (failed)
        fprintf(stderr, "%s\n", error.message);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
    return failed;
}
