#include "commands/commands.h"

#include "output/destination.h"
#include "support/messages.h"
#include "support/progress.h"

#include <inttypes.h>

static void check_input(const char *path, const char *output, size_t *standard_inputs)
{
    if (strcmp(path, "-") == 0 && (*standard_inputs)++)
        fail(EXIT_USAGE, "standard input (-) can be read only once; put the other input in a file");
    check_readable(path);
    refuse_overwriting(output, path);
}

void check_inputs(const settings *chosen, const char *output)
{
    size_t standard = 0;
    if (chosen->index)
        refuse_overwriting(output, chosen->index);
    if (chosen->reference) {
        check_readable(chosen->reference);
        refuse_overwriting(output, chosen->reference);
    }
    for (size_t i = 0; i < COUNT(chosen->origins, pattern_origin); i++)
        if (ITEMS(chosen->origins, pattern_origin)[i].is_file)
            check_input(ITEMS(chosen->origins, pattern_origin)[i].value, output, &standard);
    for (size_t i = 0; i < COUNT(chosen->operands, char *); i++)
        check_input(ITEMS(chosen->operands, char *)[i], output, &standard);
    for (size_t i = 0; i < COUNT(chosen->index_reads, char *); i++)
        check_input(ITEMS(chosen->index_reads, char *)[i], output, &standard);
}

static void check_strategy(const settings *chosen)
{
    const char *name = chosen->matcher.strategy;
    bool known = !name || strcmp(name, "auto") == 0;
    for (size_t i = 0; !known && am_strategy_name(i); i++)
        known = strcmp(name, am_strategy_name(i)) == 0;
    if (!known)
        fail(EXIT_USAGE, "--strategy: there is none named '%s'; approxmatch strategies lists them",
             name);
}

void check_matching(const settings *chosen)
{
    if (chosen->origins.size == 0)
        fail(EXIT_USAGE,
             "there is no pattern; give one with -p PATTERN, or a file of them with -f FILE");
    if (chosen->operands.size == 0 && !chosen->index)
        fail(EXIT_USAGE, "there is no text to search; name a file, or - for standard input");
    if (option_given(chosen, "--max-distance") && option_given(chosen, "--error-rate"))
        fail(EXIT_USAGE, "-k and --error-rate both set the greatest distance; give one");
    check_strategy(chosen);
}

/* To a reader of files, UTF-8 is bytes. */
static uint32_t alphabet_to_read(const settings *chosen)
{
    return chosen->pattern.alphabet == AM_ALPHABET_UTF8 ? AM_ALPHABET_BYTES
                                                        : chosen->pattern.alphabet;
}

void open_patterns(pattern_reader *patterns, const settings *chosen, size_t longest)
{
    uint32_t alphabet =
        chosen->pattern.genetic_code ? AM_ALPHABET_PROTEIN : alphabet_to_read(chosen);
    *patterns = (pattern_reader){
        .options = {ITEMS(chosen->origins, pattern_origin),
                    COUNT(chosen->origins, pattern_origin),
                    {alphabet, chosen->name_column, .pattern_column = chosen->pattern_column},
                    chosen->reference,
                    longest,
                    .degap = chosen->degap,
                    .may_anchor = option_exists(chosen, "--anchor")}};
}

text_options texts_of(const settings *chosen, size_t first)
{
    bool utf8 = chosen->pattern.alphabet == AM_ALPHABET_UTF8;
    if (chosen->degap && alphabet_to_read(chosen) == AM_ALPHABET_BYTES)
        fail(EXIT_USAGE, "--degap is for dna and protein; in %s, every character is a letter",
             alphabet_name(chosen->pattern.alphabet));
    return (text_options){.paths = ITEMS(chosen->operands, char *) + first,
                          .path_count = COUNT(chosen->operands, char *) - first,
                          .form = utf8 && chosen->input == FORM_AUTO ? FORM_LINES
                                                                     : (text_form)chosen->input,
                          .alphabet = alphabet_to_read(chosen),
                          .utf8 = utf8,
                          .may_be_utf8 = chosen->command == FOR_SEARCH,
                          .reference = chosen->reference,
                          .degap = chosen->degap,
                          .read_ahead = chosen->matcher.threads > 1};
}

am_index *open_chosen_index(settings *chosen)
{
    if (chosen->operands.size)
        fail(EXIT_USAGE, "--index takes the place of texts; leave out one or the other");
    am_index_info info;
    am_index *index = open_index(chosen->index, &info);
    if (option_given(chosen, "--alphabet") && chosen->pattern.alphabet != info.alphabet)
        fail(EXIT_USAGE,
             "--alphabet: %s was built for %s; leave the option out, or build another index",
             chosen->index, alphabet_name(info.alphabet));
    chosen->pattern.alphabet = info.alphabet;
    return index;
}

void print_stats(const am_stats *stats, double started)
{
    fprintf(
        stderr,
        "strategy\t%s\nisa\t%s\nletters\t%" PRIu64 "\ninspected\t%" PRIu64 "\ncandidates\t%" PRIu64
        "\nverified\t%" PRIu64 "\nfallbacks\t%" PRIu64 "\nmatches\t%" PRIu64 "\nseconds\t%.3f\n",
        stats->strategy, isa_name(stats->isa), stats->letters, stats->inspected, stats->candidates,
        stats->verified, stats->fallbacks, stats->matches, seconds_now() - started);
}
