/*
 * Times `auto` beside every named strategy over a grid of m, k and metric.
 *
 *   planner_grid TEXT ALPHABET [ISA]
 *
 * Prints a line for each cell: metric, m, k, what auto chose, and NAME=Gbp/s for each strategy that
 * serves. Patterns are pieces of the text with half their letters replaced, so they have its
 * letters, and no matches but a planted copy. All strategies have to give `auto`'s rows. Strategies
 * take turns and each keeps its best time, since a shared machine's speed drifts. One that is far
 * behind on the first part of the text is not run on the rest.
 */
#include "sequences.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_STRATEGIES = 32, LONGEST = 3000, TEXT_LIMIT = 24 << 20, ROUNDS = 7 };

typedef struct {
    const char *name, *chosen;
    double speed; /* 0: it declines */
    uint64_t digest;
} contestant;

static double speed_of(contestant *who, const am_pattern *pattern, uint32_t isa, am_text text)
{
    am_matcher_options options = {.size = sizeof options, .strategy = who->name, .isa = isa};
    am_matcher *matcher;
    am_error error;
    double start = seconds_now();
    if (am_matcher_new(pattern, &options, &matcher, &error) != AM_OK)
        return 0;
    const am_match *matches;
    size_t count;
    require(am_search(matcher, text.letters, text.length, &error), &error);
    who->digest = 0;
    while (require(am_next(matcher, &matches, &count, &error), &error), count)
        for (size_t i = 0; i < count; i++)
            who->digest = who->digest * 1000003 + matches[i].end * 1031 + matches[i].distance;
    am_stats stats = {.size = sizeof stats};
    am_matcher_stats(matcher, &stats, NULL);
    who->chosen = stats.strategy;
    am_matcher_free(matcher);
    return (double)text.length / (seconds_now() - start) / 1e9;
}

static void run_cell(const am_pattern *pattern, uint32_t isa, am_text text)
{
    contestant all[MAX_STRATEGIES] = {{.name = "auto"}};
    size_t count = 1;
    for (; am_strategy_name(count - 1); count++)
        all[count].name = am_strategy_name(count - 1);
    const size_t lengths[] = {1 << 14, 1 << 20, text.length};
    for (size_t round = 0; round < ROUNDS + 2; round++) {
        size_t length = lengths[round < 2 ? round : 2];
        double bar = all[0].speed / (round == 1 ? 6 : 2);
        for (size_t i = 0; i < count; i++) {
            if (i > 0 && round > 0 && (all[i].speed == 0 || all[i].speed < bar))
                continue;
            double speed = speed_of(&all[i], pattern, isa, (am_text){text.letters, length});
            if (speed > 0 && (!all[i].digest || all[i].digest != all[0].digest)) {
                fprintf(stderr, "%s has other rows than auto, or none\n", all[i].name);
                exit(1);
            }
            all[i].speed = round <= 2 || speed > all[i].speed ? speed : all[i].speed;
        }
    }
    printf(" %s", all[0].chosen);
    for (size_t i = 0; i < count; i++)
        if (all[i].speed > 0)
            printf(" %s=%.3g", all[i].name, all[i].speed);
    puts("");
    fflush(stdout);
}

static uint32_t next_random(uint64_t *state)
{
    return (uint32_t)((*state = *state * 6364136223846793005u + 1442695040888963407u) >> 33);
}

int main(int count, char **arguments)
{
    if (count < 3) {
        fputs("usage: planner_grid TEXT ALPHABET [ISA]\n", stderr);
        return 2;
    }
    sequences loaded = read_sequences(arguments[1]);
    am_text text = {loaded.letters, loaded.length < TEXT_LIMIT ? loaded.length : TEXT_LIMIT};
    am_pattern_options options = {.size = sizeof options,
                                  .alphabet = (uint32_t)strtoul(arguments[2], NULL, 10),
                                  .strand = AM_STRAND_FORWARD};
    uint32_t isa = count > 3 ? (uint32_t)strtoul(arguments[3], NULL, 10) : AM_ISA_AUTO;
    const uint32_t lengths[] = {16, 24, 40, 64, 100, 300, 1000, LONGEST},
                   percents[] = {0, 2, 5, 10, 15, 22};
    uint64_t state = 1;
    for (options.metric = AM_METRIC_EDIT; options.metric <= AM_METRIC_HAMMING; options.metric++)
        for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
            char letters[LONGEST];
            size_t from = next_random(&state) % (text.length - LONGEST);
            for (size_t at = 0; at < lengths[i]; at++)
                letters[at] =
                    text.letters[next_random(&state) % 2 ? from + at
                                                         : next_random(&state) % text.length];
            memcpy(loaded.letters + LONGEST, letters, lengths[i]);
            for (size_t j = 0, last = SIZE_MAX; j < sizeof percents / sizeof *percents;
                 j++, last = options.k) {
                if ((options.k = (lengths[i] * percents[j] + 50) / 100) == last)
                    continue;
                am_pattern *pattern;
                am_error error;
                require(am_pattern_new(letters, lengths[i], &options, &pattern, &error), &error);
                printf("%s %u %u", options.metric ? "hamming" : "edit", lengths[i], options.k);
                run_cell(pattern, isa, text);
                am_pattern_free(pattern);
            }
        }
    free_sequences(&loaded);
    return 0;
}
