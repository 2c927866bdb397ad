#include "commands/matching.h"

#include "output/destination.h"
#include "support/messages.h"

static void warn_of_blank_windows(const pattern_reader *patterns, size_t window)
{
    int blank = patterns->files.options.alphabet == AM_ALPHABET_DNA ? 'N' : 'X';
    for (size_t i = 0; patterns->files.options.alphabet != AM_ALPHABET_BYTES && i < patterns->count;
         i++)
        for (size_t at = 0, run = 0; at < patterns->sequences[i].length; at++)
            if ((run = (patterns->sequences[i].letters[at] & ~0x20) == blank ? run + 1 : 0) ==
                window) {
                am_text name = patterns->names[i];
                warn("pattern '%.*s' has a window of %c alone, which matches everywhere; --skip n "
                     "leaves such windows out",
                     (int)least(name.length, 60), name.letters, blank);
                return;
            }
}

static void warn_if_all_masked(const pattern_reader *patterns)
{
    for (size_t i = 0; i < patterns->count; i++)
        for (size_t at = 0; at < patterns->sequences[i].length; at++)
            if (patterns->sequences[i].letters[at] < 'a')
                return;
    warn("the patterns are all in lower case, so --skip masked leaves no window");
}

static void run(settings *chosen)
{
    if (chosen->pattern.window == 0)
        fail(EXIT_USAGE, "local needs the length of a window: -l LENGTH");
    if (chosen->plot) {
        if (is_same_destination(chosen->plot, chosen->output))
            fail(EXIT_USAGE,
                 "--plot and the rows would go to the same place; give them different files");
        check_inputs(chosen, chosen->plot);
    }
    matching search;
    matching_open(&search, chosen);
    patterns_read(&search.patterns, AM_MAX_WINDOWED_LENGTH + (size_t)AM_MAX_WINDOWED_LENGTH / 2);
    if (!(chosen->pattern.skip & AM_SKIP_AMBIGUOUS))
        warn_of_blank_windows(&search.patterns, chosen->pattern.window);
    if (chosen->pattern.skip & AM_SKIP_LOWER_CASE)
        warn_if_all_masked(&search.patterns);
    char caption[100];
    snprintf(caption, sizeof caption, "Windows of %u letters within %u %s", chosen->pattern.window,
             chosen->pattern.k, chosen->pattern.metric == AM_METRIC_EDIT ? "edits" : "mismatches");
    if (chosen->plot) {
        bool one_file = COUNT(chosen->operands, char *) == 1;
        search.dots =
            plot_open(chosen->plot, &search.patterns,
                      one_file ? display_name(*ITEMS(chosen->operands, char *)) : "texts", caption);
    }
    matching_scan(&search);
    matching_close(&search);
}

const command local_command = {
    .name = "local",
    .bit = FOR_LOCAL,
    .summary = "Find every window of a long pattern in a text, and draw a dot plot",
    .usage = "approxmatch local [options] -l LENGTH (-p PATTERN | -f FILE) TEXT...",
    .examples =
        "  approxmatch local -l 50 -k 3 --skip n,low-complexity -f one.fa --plot dots.svg -o "
        "runs.tsv other.fa\n"
        "  approxmatch local -l 25 -k 2 --metric hamming --report all -f probe.fa genome.fa\n",
    .run = run,
};
