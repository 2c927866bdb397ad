/* `demux` and `trim`: the judge says where each fragment goes and where it is cut, and this writes
 * it. */
#include "commands/read_outputs.h"
#include "commands/sorting_options.h"

#include "output/template.h"
#include "reads/barcode_checks.h"
#include "reads/headers.h"
#include "reads/summary.h"
#include "support/messages.h"
#include "support/progress.h"

#include <inttypes.h>

typedef struct {
    const settings *chosen;
    bool sorts, cuts, dual;
    bool swaps; /* mates, for --reorient */
    pattern_reader patterns;
    pattern_groups groups;
    record_list labels; /* the groups' names, then `ambiguous` if it sorts, then `unmatched` */
    read_judge judge;
    read_batch reads;
    buffer header_barcodes[2]; /* am_text */
    uint64_t bare_headers;     /* that have no barcode */
    read_writer writer;
    read_outputs outputs;
    summary counts;
} sorting;

static am_text header_of(const read_batch *reads, size_t fragment)
{
    return batch_get(reads, fragment, !batch_has(reads, fragment, READ)).header;
}

/* The most that a header of the first batch has. */
static size_t count_header_barcodes(const read_batch *reads)
{
    size_t most = reads->count ? 0 : 2;
    for (size_t i = 0; i < reads->count && most < 2; i++) {
        am_text barcodes[2];
        size_t count = barcodes_in_header(header_of(reads, i), barcodes);
        most = count > most ? count : most;
    }
    if (most == 0)
        fail(EXIT_IO,
             "the header '%.*s' has no barcode such as those of 1:N:0:ACGT+TTGA, #ACGT/1 or "
             "BC:Z:ACGT; give --barcodes-in "
             "the files of index reads, or leave it out if the barcodes are in the reads",
             SHOWN(header_of(reads, 0)));
    return most;
}

static void read_patterns(sorting *self)
{
    const settings *chosen = self->chosen;
    size_t in_headers = has_barcodes_in_headers(chosen) ? count_header_barcodes(&self->reads) : 0;
    if (chosen->dual && in_headers == 1)
        fail(EXIT_USAGE, "--dual needs two barcodes, and the headers have one; leave it out");
    open_patterns(&self->patterns, chosen, AM_MAX_PATTERN_LENGTH);
    table_options *table = &self->patterns.options.table;
    table->barcodes = !self->sorts          ? NOT_BARCODES
                      : chosen->barcodes_in ? BARCODES_IN_INDEXES
                                            : BARCODES_IN_READS;
    table->two_barcodes = self->sorts && (chosen->dual || in_headers == 2);
    self->patterns.options.names_may_repeat = true;
    patterns_read(&self->patterns, SIZE_MAX);
    self->dual = chosen->dual || (in_headers == 2 && come_in_twos(&self->patterns));
    if (in_headers == 2 && !self->dual && self->reads.count)
        warn("the headers have two barcodes and the samples one, so only the first is used");
    if (self->dual)
        group_in_pairs(&self->groups, &self->patterns, false, "give a table with two in each row");
    else
        group_singly(&self->groups, &self->patterns);
}

static size_t mean_read_length(const read_batch *reads, size_t mate)
{
    uint64_t letters = 0;
    for (size_t i = 0; i < reads->count; i++)
        letters += reads->letters[mate][i].length;
    return reads->count ? (size_t)(letters / reads->count) : 0;
}

static void open_judge(sorting *self)
{
    const settings *chosen = self->chosen;
    judge_open(&self->judge, &self->patterns, &self->groups,
               (judge_options){&chosen->pattern, &chosen->matcher, self->sorts,
                               !self->sorts && chosen->trim == TRIM_AFTER, self->dual,
                               self->dual && chosen->keep == KEEP_BOTH,
                               chosen->margin ? chosen->margin : 1});
    if (self->sorts) {
        warn_of_similar_barcodes(&self->judge);
        if (!chosen->barcodes_in)
            warn_of_chance_matches(&self->judge, mean_read_length(&self->reads, chosen->mate == 2));
        list_file_names(&self->labels, &self->groups.names);
        return;
    }
    for (size_t i = 0; i < label_count(&self->groups); i++)
        records_add(&self->labels, NULL, 0, records_name(&self->groups.names, i), 0);
    records_add(&self->labels, NULL, 0, as_text("unmatched"), 0);
}

static void open_outputs(sorting *self)
{
    const settings *chosen = self->chosen;
    read_outputs *outputs = &self->outputs;
    const buffer *header = &self->reads.files[READ].texts.sam_header;
    buffer start = {0};
    self->writer.form = chosen->format;
    put_file_start(&self->writer, &start, (am_text){header->data, header->size});
    read_outputs_open(outputs, chosen, self->sorts ? &self->labels : NULL,
                      chosen->format == READS_AS_BAM);
    for (size_t i = 0; start.size && i < outputs->count; i++)
        buffer_append(read_output(outputs, i / outputs->mates, i % outputs->mates), start.data,
                      start.size);
    buffer_free(&start);
}

static void take_header_barcodes(sorting *self, const am_text *texts[2])
{
    am_text *sides[2], barcodes[2];
    for (size_t side = 0; side < 2; side++)
        texts[side] = sides[side] =
            (void *)buffer_room(&self->header_barcodes[side], self->reads.count * sizeof(am_text));
    for (size_t i = 0; i < self->reads.count; i++) {
        self->bare_headers += barcodes_in_header(header_of(&self->reads, i), barcodes) == 0;
        sides[0][i] = barcodes[0];
        sides[1][i] = barcodes[1];
    }
}

static const verdict *judge_batch(sorting *self)
{
    const settings *chosen = self->chosen;
    const read_batch *reads = &self->reads;
    size_t first = chosen->barcodes_in ? FIRST_INDEX : chosen->mate == 2 ? MATE : READ;
    const am_text *texts[2] = {reads->letters[first], reads->letters[first ^ 1]};
    if (has_barcodes_in_headers(chosen))
        take_header_barcodes(self, texts);
    bool searches_both = self->dual || (!self->sorts && !chosen->mate && reads->has_mates);
    return judge_fragments(&self->judge, texts, reads->count, 1 + searches_both, self->swaps);
}

/* For the read that is written as `mate`. */
static read_cut cut_of(const sorting *self, const verdict *found, size_t mate, size_t length,
                       bool is_single)
{
    const settings *chosen = self->chosen;
    size_t text = mate != (chosen->mate == 2);
    read_cut cut = {0, length, false};
    if (found->result != MATCHED || !found->has_site[text])
        return cut;
    const site *own = &found->sites[text];
    cut.is_turned = chosen->reorient && is_single && own->is_reverse;
    if (self->cuts && (chosen->trim == TRIM_BEFORE) != own->is_reverse)
        cut.start = own->end;
    else if (self->cuts)
        cut.stop = own->start;
    return cut;
}

static bool is_kept(uint32_t keep, const verdict *found)
{
    bool is_matched = found->result == MATCHED;
    return keep == KEEP_BOTH ? is_matched && found->has_both
                             : keep != (is_matched ? KEEP_UNMATCHED : KEEP_MATCHED);
}

static void write_fragment(sorting *self, size_t fragment, const verdict *found)
{
    const read_batch *reads = &self->reads;
    bool is_swapped = found->is_swapped && found->result == MATCHED, has[2], is_short = false,
         is_turned = is_swapped;
    bool is_pair = batch_has(reads, fragment, READ) && batch_has(reads, fragment, MATE);
    read_view views[2];
    read_cut cuts[2];
    for (size_t mate = 0; mate < 2; mate++) {
        if (!(has[mate] = batch_has(reads, fragment, mate != is_swapped)))
            continue;
        views[mate] = batch_get(reads, fragment, mate != is_swapped);
        cuts[mate] = cut_of(self, found, mate, views[mate].letters.length, !is_pair);
        is_short |= cuts[mate].stop - cuts[mate].start < self->chosen->length;
        is_turned |= cuts[mate].is_turned;
    }
    size_t label = found->result == MATCHED
                       ? found->label
                       : (size_t)records_end(&self->labels) - 1 - (found->result == AMBIGUOUS);
    summary_add(&self->counts, label, found->result == UNMATCHED ? NO_DISTANCE : found->distance);
    bool is_wanted = is_kept(self->chosen->keep, found);
    self->counts.not_kept += !is_wanted;
    self->counts.too_short += is_wanted && is_short;
    self->counts.turned += is_turned;
    if (!is_wanted || is_short)
        return;
    if (!is_pair)
        require_in_step(&self->outputs, reads, fragment);
    for (size_t mate = 0; mate < 2; mate++)
        if (has[mate])
            put_read(&self->writer, read_output(&self->outputs, self->sorts ? label : 0, mate),
                     &views[mate], cuts[mate],
                     (pair_place){mate, is_pair ? &views[!mate] : NULL, is_pair && is_swapped});
}

static void warn_of_missing_barcodes(const sorting *self)
{
    const uint64_t *matched = self->judge.sides_matched, fragments = self->reads.fragments_before;
    if (self->bare_headers)
        warn("%" PRIu64 " headers have no barcode, and their reads are unmatched",
             self->bare_headers);
    if (self->chosen->barcodes_in && self->dual && 2 * matched[0] > fragments &&
        10 * matched[1] < matched[0] && self->chosen->pattern.strand == AM_STRAND_FORWARD)
        warn("most reads have a sample's first barcode, and hardly any a second; some instruments "
             "read i5 as its reverse "
             "complement, so write it so in the list");
}

static void sort_reads(sorting *self)
{
    for (read_batch *reads = &self->reads; reads->count; batch_read(reads)) {
        const verdict *verdicts = judge_batch(self);
        for (size_t i = 0; i < reads->count; i++)
            write_fragment(self, i, &verdicts[i]);
        read_outputs_drain(&self->outputs);
    }
    batch_close(&self->reads);
    warn_of_missing_barcodes(self);
}

static void free_sorting(sorting *self)
{
    summary_free(&self->counts);
    read_writer_free(&self->writer);
    buffer_free(&self->header_barcodes[0]);
    buffer_free(&self->header_barcodes[1]);
    judge_close(&self->judge);
    records_free(&self->labels);
    groups_free(&self->groups);
    patterns_close(&self->patterns);
}

static void run(settings *chosen)
{
    double started = seconds_now();
    check_sorting_options(chosen);
    sorting self = {chosen, chosen->command == FOR_DEMUX, .cuts = option_given(chosen, "--trim")};
    text_options texts = texts_of(chosen, 0);
    texts.keep_reads = true;
    texts.tags =
        chosen->format >= READS_AS_SAM || has_barcodes_in_headers(chosen) ? ALL_TAGS : FIRST_TAGS;
    open_reads(&self.reads, chosen, texts);
    fit_options_to_reads(chosen, &self.reads);
    self.swaps = chosen->reorient && self.reads.has_mates;
    read_patterns(&self);
    open_judge(&self);
    summary_open(&self.counts, &self.labels,
                 (size_t)greatest_distance(&chosen->pattern, patterns_longest(&self.patterns)) *
                     (1 + (self.sorts && self.dual)));
    open_outputs(&self);
    sink table = {.descriptor = -1};
    if (chosen->summary)
        sink_open(&table, chosen->summary, 1);
    sort_reads(&self);
    read_outputs_finish(&self.outputs);
    put_summary(&table.pending, &self.counts);
    if (chosen->summary)
        sink_flush(&table);
    read_outputs_close(&self.outputs);
    if (chosen->summary)
        sink_close(&table);
    else
        fwrite(table.pending.data, 1, table.pending.size, stderr);
    if (chosen->stats)
        print_stats(&self.judge.stats, started);
    buffer_free(&table.pending);
    free_sorting(&self);
}

const command demux_command = {
    .name = "demux",
    .bit = FOR_DEMUX,
    .summary = "Sort reads into a file for each barcode",
    .usage = "approxmatch demux [options] -f BARCODES -o TEMPLATE READS [MATES]",
    .examples = "  approxmatch demux -k 1 --anchor start --trim before -f samples.csv -o "
                "'out/{name}.fq.gz' reads.fq.gz\n"
                "  approxmatch demux -k 1 --anchor start --dual -f pairs.csv -o "
                "'out/{name}_R{read}.fq.gz' R1.fq.gz R2.fq.gz\n"
                "  approxmatch demux -k 1 --metric hamming --barcodes-in header -f SampleSheet.csv "
                "-o 'out/{name}.fq.gz' R1.fq.gz\n",
    .run = run,
};

const command trim_command = {
    .name = "trim",
    .bit = FOR_TRIM,
    .summary = "Cut adapters or primers off reads",
    .usage =
        "approxmatch trim [options] --trim before|after (-p PATTERN... | -f FILE) READS [MATES]",
    .examples =
        "  approxmatch trim --trim after --overhang end --error-rate 0.1 -p AGATCGGAAGAGC -o "
        "trimmed.fq.gz reads.fq.gz\n",
    .run = run,
};
