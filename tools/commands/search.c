#include "commands/commands.h"

#include "output/fields.h"
#include "output/sink.h"
#include "support/messages.h"
#include "support/progress.h"

static void put_row(buffer *out, const am_match *match, am_text record_name, am_text pattern_name)
{
    put_text(out, record_name, '\t');
    put_number(out, match->start, '\t');
    put_number(out, match->end, '\t');
    put_text(out, pattern_name, '\t');
    put_number(out, match->distance, '\t');
    put_string(out, match->strand == AM_STRAND_FORWARD ? "+" : "-", '\t');
    put_string(out, match->cigar, '\t');
    put_text(out, (am_text){match->text, match->end - match->start}, '\n');
}

static void scan_texts(am_matcher *matcher, const pattern_reader *patterns, text_reader *texts,
                       sink *out)
{
    am_error error;
    progress_start("searching", texts->total_bytes);
    do {
        texts_read(texts);
        require(am_feed(matcher, texts->pieces, texts->count, texts->follows, &error), &error);
        const am_match *match;
        size_t count;
        while (require(am_next(matcher, &match, &count, &error), &error), count)
            for (; count--; match++) {
                put_row(&out->pending, match, records_name(&texts->records, match->record),
                        records_name(&patterns->list, match->pattern));
                sink_drain(out);
            }
        am_stats stats = {.size = sizeof stats};
        am_matcher_stats(matcher, &stats, NULL);
        records_forget(&texts->records, stats.records);
        if (out->is_terminal)
            sink_flush(out);
        progress_update(texts_bytes_read(texts));
    } while (texts->follows != AM_FOLLOWS_NOTHING);
    progress_hide();
}

static void run(settings *chosen)
{
    double started = seconds_now();
    if (chosen->origins.size == 0)
        fail(EXIT_USAGE,
             "there is no pattern; give one with -p PATTERN, or a file of them with -f FILE");
    if (chosen->operands.size == 0)
        fail(EXIT_USAGE, "there is no text to search; name a file, or - for standard input");
    check_strategy(chosen);
    check_inputs(chosen, chosen->output);

    pattern_reader patterns;
    open_patterns(&patterns, chosen, AM_MAX_PATTERN_LENGTH);
    patterns_read(&patterns, SIZE_MAX);
    am_pattern *pattern = patterns_compile(&patterns, &chosen->pattern);
    am_matcher *matcher;
    am_error error;
    chosen->matcher.want = AM_WANT_CIGAR | AM_WANT_TEXT;
    patterns_require(&patterns, am_matcher_new(pattern, &chosen->matcher, &matcher, &error),
                     &error);

    text_reader texts;
    texts_open(&texts, texts_of(chosen, 0));
    sink out;
    sink_open(&out, chosen->output);
    put_string(&out.pending, "#record\tstart\tend\tpattern\tdistance\tstrand\tcigar\tmatched",
               '\n');
    scan_texts(matcher, &patterns, &texts, &out);
    sink_flush(&out);
    texts_require_whole(&texts);
    sink_close(&out);
    if (chosen->stats) {
        am_stats stats = {0};
        add_stats(&stats, matcher);
        print_stats(&stats, started);
    }
    am_matcher_free(matcher);
    am_pattern_free(pattern);
    texts_close(&texts);
    patterns_close(&patterns);
}

const command search_command = {
    .name = "search",
    .bit = FOR_SEARCH,
    .summary = "Find every occurrence of patterns in FASTA, FASTQ or other text",
    .usage = "approxmatch search [options] (-p PATTERN... | -f FILE) TEXT...",
    .examples = "  approxmatch search -k 2 -p GTGYCAGCMGCCGCGGTAA genome.fa.gz\n"
                "  approxmatch search -k 3 --metric hamming -f guides.csv -o sites.tsv genome.fa\n"
                "  approxmatch search -k 1 --alphabet bytes --ignore-case -p receive notes.txt\n",
    .run = run,
};
