/* The best alignment of two whole sequences. Without the anchor, the first is sought in the second.
 */
#include <approxmatch.h>
#include <inttypes.h>
#include <stdio.h>

int main(void)
{
    am_text one = {"GATTACAGATTACA", 14}, other = {"GATCACAGATACA", 13};
    am_pattern_options whole = {
        .size = sizeof whole, .strand = AM_STRAND_FORWARD, .anchor = AM_AT_BOTH};
    am_matcher_options with_cigar = {.size = sizeof with_cigar, .want = AM_WANT_CIGAR};
    am_match *best;
    am_error error;
    if (am_best_match(&one, 1, &other, &whole, &with_cigar, &best, &error))
        return fprintf(stderr, "%s\n", error.message), 1;
    printf("%" PRIu32 " %s\n", best->distance, best->cigar);
    am_match_free(best);
    return 0;
}
