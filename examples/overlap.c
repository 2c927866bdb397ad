/* Finds the reads whose end is the start of another. */
#include <approxmatch.h>
#include <inttypes.h>
#include <stdio.h>

int main(void)
{
    const am_text reads[] = {{"AGAGTTTGATCATGGCTCAGATTGAACGCTGGCGGCAGGC", 40},
                             {"GGCTCAGATTGAACGATGGCGGCAGGCCTAACACATGCAA", 40},
                             {"TTTTTTTTTTCCCCCCCCCCTTTTTTTTTTCCCCCCCCCC", 40}};
    am_overlap_options options = {.size = sizeof options, .min_length = 20, .error_rate = 0.05};
    am_matcher *matcher = NULL;
    am_error error;
    int failed = am_matcher_new_overlaps(&options, &matcher, &error) ||
                 am_search_overlaps(matcher, reads, 3, &error);

    const am_match *match;
    size_t count;
    while (!failed && !(failed = am_next(matcher, &match, &count, &error)) && count > 0)
        for (; count > 0; count--, match++)
            printf("%" PRIu32 " and %" PRIu64 ": %" PRIu64 " letters, distance %" PRIu32 "\n",
                   match->pattern, match->record, match->pattern_end - match->pattern_start,
                   match->distance);

    if (failed)
        fprintf(stderr, "%s\n", error.message);
    am_matcher_free(matcher);
    return failed;
}
