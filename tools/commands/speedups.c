#include "commands/speedups.h"

#include "common/buffer.h"
#include "support/messages.h"

#include <stdbool.h>
#include <stdio.h>

/* A text below this is searched in a moment either way. */
enum { SMALL_TEXT = 1000000, MOST_LETTERS = 1 << 20 };

static double speedup_of(const am_index *index, am_pattern_options options, size_t length,
                         size_t count)
{
    const char *alphabet = options.alphabet == AM_ALPHABET_DNA       ? "ACGT"
                           : options.alphabet == AM_ALPHABET_PROTEIN ? "ACDEFGHIKLMNPQRSTVWY"
                                                                     : "etaoinshrdlcum ";
    length = least(length, AM_MAX_PATTERN_LENGTH);
    count = least(count, MOST_LETTERS / length);
    buffer letters = {0}, texts = {0};
    char *next = buffer_room(&letters, count * length);
    uint64_t state = 1, choices = strlen(alphabet);
    for (size_t i = 0; i < count; i++) {
        buffer_append(&texts, &(am_text){next, length}, sizeof(am_text));
        for (size_t j = 0; j < length; j++) {
            state = state * 6364136223846793005u + 1442695040888963407u;
            *next++ = alphabet[(state >> 32) % choices];
        }
    }
    options.size = sizeof options;
    options.k = (uint32_t)least(options.k, length - 1);
    am_pattern *pattern;
    am_error error;
    double factor;
    require(am_pattern_new_set(ITEMS(texts, am_text), count, &options, &pattern, &error), &error);
    require(am_index_speedup(index, pattern, &factor, &error), &error);
    am_pattern_free(pattern);
    buffer_free(&letters);
    buffer_free(&texts);
    return factor;
}

/* An estimate does not bear more than its first digit, and a second after a 1. */
static double rounded(double factor)
{
    double unit = 1;
    while (factor >= 20 * unit)
        unit *= 10;
    return unit * (double)(uint64_t)(factor / unit + 0.5);
}

void print_speedups(const am_index *index, const am_index_info *info)
{
    static const struct {
        uint32_t length, k;
    } searches[] = {{12, 0}, {20, 0},  {20, 2},  {23, 3},  {23, 4},   {30, 3},   {50, 2},
                    {50, 5}, {100, 2}, {100, 4}, {100, 8}, {150, 15}, {1000, 50}};
    puts("# About how many times faster than a scan it finds 1 or 1000 random patterns; 1 where it "
         "scans.\n#search\tedit_1\tedit_1000\thamming_1\thamming_1000");
    for (size_t i = 0; i < sizeof searches / sizeof *searches; i++) {
        printf("m=%u,k=%u", searches[i].length, searches[i].k);
        for (uint32_t column = 0; column < 4; column++) {
            am_pattern_options options = {.k = searches[i].k,
                                          .metric = column < 2 ? AM_METRIC_EDIT : AM_METRIC_HAMMING,
                                          .alphabet = info->alphabet};
            printf("\t%.0f",
                   rounded(speedup_of(index, options, searches[i].length, column % 2 ? 1000 : 1)));
        }
        putchar('\n');
    }
}

void warn_unless_faster(const am_index *index, const am_index_info *info, uint32_t length,
                        uint32_t k)
{
    bool dna = info->alphabet == AM_ALPHABET_DNA;
    if (length == 0) {
        length = dna ? 100 : 30;
        k = dna ? 4 : 3;
    }
    am_pattern_options options = {.k = k, .alphabet = info->alphabet};
    if (info->letters >= SMALL_TEXT && speedup_of(index, options, length, 100) < 1.5)
        warn("this index will hardly speed up searches for patterns of %u letters within %u edits, "
             "so most of those will scan its text; index info tells which it does speed up",
             length, k);
}
