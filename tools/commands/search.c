#include "commands/commands.h"

#include "output/fields.h"
#include "output/sink.h"
#include "support/messages.h"
#include "support/progress.h"

/* For each thread. Patterns stream through an index in batches of this many letters. */
enum { BATCH_LETTERS = 1 << 18 };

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

static void search_texts(const settings *chosen, pattern_reader *patterns, sink *out,
                         am_stats *stats)
{
    patterns_read(patterns, SIZE_MAX);
    am_pattern *pattern = patterns_compile(patterns, &chosen->pattern);
    am_matcher *matcher;
    am_error error;
    patterns_require(patterns, am_matcher_new(pattern, &chosen->matcher, &matcher, &error), &error);
    text_reader texts;
    texts_open(&texts, texts_of(chosen, 0));
    scan_texts(matcher, patterns, &texts, out);
    sink_flush(out);
    texts_require_whole(&texts);
    add_stats(stats, matcher);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
    texts_close(&texts);
}

static void search_index(const settings *chosen, const am_index *index, pattern_reader *patterns,
                         sink *out, am_stats *stats)
{
    am_matcher *matcher;
    am_error error;
    require(am_matcher_new_indexed(index, &chosen->matcher, &matcher, &error), &error);
    progress_start("searching", patterns_total_bytes(patterns));
    while (patterns_read(patterns, (size_t)BATCH_LETTERS * chosen->matcher.threads)) {
        am_pattern *pattern = patterns_compile(patterns, &chosen->pattern);
        patterns_require(patterns, am_search_index(matcher, pattern, &error), &error);
        const am_match *match;
        size_t count;
        while (require(am_next(matcher, &match, &count, &error), &error), count)
            for (; count--; match++) {
                am_text name;
                require(am_index_record(index, match->record, &name, NULL, &error), &error);
                put_row(&out->pending, match, name, records_name(&patterns->list, match->pattern));
                sink_drain(out);
            }
        sink_flush(out);
        stats->letters = 0;
        add_stats(stats, matcher);
        am_pattern_free(pattern);
        progress_update(patterns_bytes_read(patterns));
    }
    progress_hide();
    am_matcher_free(matcher);
}

static am_index *open_chosen_index(settings *chosen)
{
    am_index_info info;
    am_index *index = open_index(chosen->index, &info);
    if (option_given(chosen, "--alphabet") && chosen->pattern.alphabet != info.alphabet)
        fail(EXIT_USAGE,
             "--alphabet: %s was built for %s; leave the option out, or build another index",
             chosen->index, alphabet_name(info.alphabet));
    chosen->pattern.alphabet = info.alphabet;
    return index;
}

static void run(settings *chosen)
{
    double started = seconds_now();
    if (chosen->origins.size == 0)
        fail(EXIT_USAGE,
             "there is no pattern; give one with -p PATTERN, or a file of them with -f FILE");
    if (chosen->operands.size == 0 && !chosen->index)
        fail(EXIT_USAGE,
             "there is no text to search; name a file, - for standard input, or --index FILE");
    if (chosen->operands.size && chosen->index)
        fail(EXIT_USAGE, "--index takes the place of texts; leave out one or the other");
    check_strategy(chosen);
    check_inputs(chosen, chosen->output);
    am_index *index = chosen->index ? open_chosen_index(chosen) : NULL;
    chosen->matcher.want = AM_WANT_CIGAR | AM_WANT_TEXT;

    pattern_reader patterns;
    open_patterns(&patterns, chosen, AM_MAX_PATTERN_LENGTH);
    sink out;
    sink_open(&out, chosen->output);
    put_string(&out.pending, "#record\tstart\tend\tpattern\tdistance\tstrand\tcigar\tmatched",
               '\n');
    am_stats stats = {0};
    if (index)
        search_index(chosen, index, &patterns, &out, &stats);
    else
        search_texts(chosen, &patterns, &out, &stats);
    sink_close(&out);
    if (chosen->stats)
        print_stats(&stats, started);
    patterns_close(&patterns);
    am_index_free(index);
}

const command search_command = {
    .name = "search",
    .bit = FOR_SEARCH,
    .summary = "Find every occurrence of patterns in FASTA, FASTQ or other text",
    .usage = "approxmatch search [options] (-p PATTERN... | -f FILE) (TEXT... | --index FILE)",
    .examples = "  approxmatch search -k 2 -p GTGYCAGCMGCCGCGGTAA genome.fa.gz\n"
                "  approxmatch search -k 3 --metric hamming -f guides.csv -o sites.tsv genome.fa\n"
                "  approxmatch search -k 4 -f reads.fq.gz --index genome.amx\n"
                "  approxmatch search -k 1 --alphabet bytes --ignore-case -p receive notes.txt\n",
    .run = run,
};
