#include "commands/commands.h"

#include "common/statistics.h"
#include "output/paf.h"
#include "support/messages.h"
#include "support/progress.h"

#include <stdlib.h>

/* Reads every record into `letters`, and returns the list of them. */
static am_text *read_all(am_reader *texts, buffer *letters, size_t *count)
{
    am_error error;
    const am_batch *batch;
    do {
        require(am_read_pieces(texts, 0, &batch, &error), &error);
        for (size_t i = 0; i < batch->count; i++)
            buffer_append(letters, batch->letters[i].letters, batch->letters[i].length);
        if (letters->size > AM_MAX_OVERLAP_LETTERS)
            fail(EXIT_USAGE,
                 "the reads have more letters than the limit of %d; overlap fewer at a time",
                 AM_MAX_OVERLAP_LETTERS);
        progress_update("reading", batch->bytes_read, batch->total_bytes);
    } while (batch->follows != AM_FOLLOWS_NOTHING);
    *count = batch->first + batch->count;
    am_text *reads = allocate((uint64_t)*count * sizeof *reads);
    for (size_t i = 0, start = 0; i < *count; start += reads[i++].length)
        reads[i] = (am_text){letters->data + start, record_of(texts, i)->length};
    return reads;
}

static void print_overlaps(am_matcher *matcher, const am_reader *texts, const am_text *reads,
                           size_t read_count, sink *out)
{
    am_error error;
    const am_match *match;
    size_t count;
    while (require(am_next(matcher, &match, &count, &error), &error), count) {
        progress_update("overlapping",
                        match->record > match->pattern ? match->record : match->pattern,
                        read_count);
        for (; count--; match++) {
            paf_side query = {record_of(texts, match->pattern)->name, reads[match->pattern].length,
                              match->pattern_start, match->pattern_end};
            paf_side target = {record_of(texts, match->record)->name, reads[match->record].length,
                               match->start, match->end};
            put_paf_fields(&out->pending, query, strand_sign(match), target, match->distance, NULL);
            out->pending.data[out->pending.size - 1] = '\n';
            sink_drain(out);
        }
    }
    progress_hide();
}

static void run(settings *chosen)
{
    double started = seconds_now();
    if (!option_given(chosen, "--error-rate") || !chosen->length || !chosen->operands.size)
        fail(EXIT_USAGE, "overlap needs --error-rate R, --min-length L and a file of reads");
    check_inputs(chosen, chosen->output);
    am_overlap_options options = {
        sizeof options,           chosen->length,         chosen->pattern.error_rate,
        chosen->pattern.alphabet, chosen->pattern.strand, chosen->matcher.report,
        chosen->matcher.threads};
    am_matcher *matcher;
    am_error error;
    require(am_matcher_new_overlaps(&options, &matcher, &error), &error);
    sink out;
    sink_open(&out, chosen->output, chosen->matcher.threads);
    am_reader *texts = open_reader(texts_of(chosen, 0));
    buffer letters = {0};
    size_t count;
    am_text *reads = read_all(texts, &letters, &count);
    require(am_search_overlaps(matcher, reads, count, &error), &error);
    buffer_free(&letters);
    print_overlaps(matcher, texts, reads, count, &out);
    sink_close(&out);
    if (chosen->stats) {
        am_stats stats = {0};
        add_stats(&stats, matcher);
        print_stats(&stats, started);
    }
    am_matcher_free(matcher);
    am_reader_free(texts);
    free(reads);
}

const command overlap_command = {
    .name = "overlap",
    .bit = FOR_OVERLAP,
    .summary = "Find every pair of reads where one's end matches the other's start",
    .usage = "approxmatch overlap [options] --error-rate R --min-length L READS...",
    .examples =
        "  approxmatch overlap --error-rate 0.05 --min-length 200 -o overlaps.paf reads.fq.gz\n",
    .run = run,
};
