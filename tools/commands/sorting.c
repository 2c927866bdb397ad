/* `demux` and `trim`: the library says where each fragment goes and where it is cut, and this
 * writes it. */
#include "commands/read_outputs.h"
#include "commands/sorting_options.h"

#include "output/template.h"
#include "reads/headers.h"
#include "reads/summary.h"
#include "support/messages.h"
#include "support/progress.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    const settings *chosen;
    bool sorts;
    pattern_reader patterns;
    am_text *labels; /* the groups' names, then `ambiguous` if it sorts, then `unmatched` */
    size_t label_count;
    buffer label_storage;
    am_sorter *sorter;
    uint64_t with_sites[2]; /* reads, and mates */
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
    self->patterns = patterns_of(chosen, !self->sorts          ? AM_FOR_ADAPTERS
                                         : chosen->barcodes_in ? AM_FOR_INDEXES
                                                               : AM_FOR_BARCODES);
    self->patterns.files.options.dual = chosen->dual      ? AM_DUAL_ALWAYS
                                        : in_headers == 2 ? AM_DUAL_IF_LISTED
                                                          : AM_DUAL_NEVER;
    patterns_read(&self->patterns, SIZE_MAX);
    if (in_headers == 2 && !self->patterns.batch->is_dual && self->reads.count)
        warn("the headers have two barcodes and the samples one, so only the first is used");
}

static size_t mean_read_length(const read_batch *reads, size_t mate)
{
    uint64_t letters = 0;
    for (size_t i = 0; i < reads->count; i++)
        letters += reads->letters[mate][i].length;
    return reads->count ? (size_t)(letters / reads->count) : 0;
}

static void open_sorter(sorting *self)
{
    const settings *chosen = self->chosen;
    const am_batch *list = self->patterns.batch;
    am_sorter_options options = {
        .size = sizeof options,
        .by = !self->sorts          ? AM_SORT_BY_ADAPTERS
              : chosen->barcodes_in ? AM_SORT_BY_INDEXES
                                    : AM_SORT_BY_BARCODES,
        .roles = list->roles,
        .trim = option_given(chosen, "--trim") ? AM_TRIM_BEFORE + chosen->trim : 0,
        .paired = chosen->barcodes_in ? list->is_dual : self->reads.has_mates,
        .dual = list->is_dual,
        .mate = chosen->mate,
        .margin = chosen->margin,
        .reorient = chosen->reorient && self->reads.count,
        .one_group = list->is_dual && chosen->keep == KEEP_BOTH,
        .both_strands = option_given(chosen, "--strand"),
        .warn = pass_warning_on,
        .names = list->labels,
        .read_length = mean_read_length(&self->reads, chosen->mate == 2)};
    am_error error;
    patterns_require(&self->patterns,
                     am_sorter_new(list->letters, list->count, &chosen->pattern, &chosen->matcher,
                                   &options, &self->sorter, &error),
                     &error);
}

static void list_labels(sorting *self)
{
    const am_batch *list = self->patterns.batch;
    self->label_count = list->label_count + 1 + self->sorts;
    self->labels = allocate((uint64_t)self->label_count * sizeof *self->labels);
    if (self->sorts)
        list_file_names(self->labels, list->labels, list->label_count, &self->label_storage);
    else
        memcpy(self->labels, list->labels, list->label_count * sizeof *self->labels);
    self->labels[list->label_count] = as_text("ambiguous");
    self->labels[self->label_count - 1] = as_text("unmatched");
}

static void open_outputs(sorting *self)
{
    const settings *chosen = self->chosen;
    read_outputs *outputs = &self->outputs;
    buffer start = {0};
    self->writer.form = chosen->format;
    put_file_start(&self->writer, &start, self->reads.files[READ].records->sam_header);
    read_outputs_open(outputs, chosen, self->sorts ? self->labels : NULL, self->label_count,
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

static const am_verdict *sort_batch(sorting *self)
{
    const settings *chosen = self->chosen;
    const read_batch *reads = &self->reads;
    size_t first = chosen->barcodes_in ? FIRST_INDEX : READ;
    const am_text *texts[2] = {reads->letters[first], reads->letters[first + 1]};
    if (has_barcodes_in_headers(chosen))
        take_header_barcodes(self, texts);
    const am_verdict *verdicts;
    am_error error;
    require(am_sort(self->sorter, texts[0], texts[1], reads->count, &verdicts, &error), &error);
    return verdicts;
}

static bool is_kept(uint32_t keep, const am_verdict *found)
{
    bool is_matched = found->outcome == AM_MATCHED;
    return keep == KEEP_BOTH ? found->has_both
                             : keep != (is_matched ? KEEP_UNMATCHED : KEEP_MATCHED);
}

static void write_fragment(sorting *self, size_t fragment, const am_verdict *found)
{
    const read_batch *reads = &self->reads;
    bool is_swapped = found->is_swapped, has[2], is_short = false, is_turned = is_swapped;
    bool is_pair = batch_has(reads, fragment, READ) && batch_has(reads, fragment, MATE);
    read_view views[2];
    read_cut cuts[2];
    for (size_t mate = 0; mate < 2; mate++) {
        if (!(has[mate] = batch_has(reads, fragment, mate != is_swapped)))
            continue;
        views[mate] = batch_get(reads, fragment, mate != is_swapped);
        const am_read_cut *cut = &found->cuts[mate != is_swapped];
        cuts[mate] = self->chosen->barcodes_in ? (read_cut){0, views[mate].letters.length, false}
                                               : (read_cut){cut->start, cut->stop, cut->is_turned};
        is_short |= cuts[mate].stop - cuts[mate].start < self->chosen->length;
        is_turned |= cuts[mate].is_turned;
    }
    size_t label = found->outcome == AM_MATCHED
                       ? found->label
                       : self->label_count - 1 - (found->outcome == AM_AMBIGUOUS);
    summary_add(&self->counts, label,
                found->outcome == AM_UNMATCHED ? NO_DISTANCE : found->distance);
    bool is_wanted = is_kept(self->chosen->keep, found);
    self->counts.not_kept += !is_wanted;
    self->counts.too_short += is_wanted && is_short;
    self->counts.turned += is_turned;
    for (size_t mate = 0; mate < 2; mate++)
        self->with_sites[mate] += found->cuts[mate].has_site;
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
    const uint64_t *matched = self->with_sites, fragments = self->reads.fragments_before;
    if (self->bare_headers)
        warn("%" PRIu64 " headers have no barcode, and their reads are unmatched",
             self->bare_headers);
    if (self->chosen->barcodes_in && self->patterns.batch->is_dual && 2 * matched[0] > fragments &&
        10 * matched[1] < matched[0] &&
        (self->chosen->pattern.strand == AM_STRAND_FORWARD ||
         !option_given(self->chosen, "--strand")))
        warn("most reads have a sample's first barcode, and hardly any a second; some instruments "
             "read i5 as its reverse "
             "complement, so write it so in the list");
}

static void sort_reads(sorting *self)
{
    for (read_batch *reads = &self->reads; reads->count; batch_read(reads)) {
        const am_verdict *verdicts = sort_batch(self);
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
    am_sorter_free(self->sorter);
    free(self->labels);
    buffer_free(&self->label_storage);
    patterns_close(&self->patterns);
}

static void run(settings *chosen)
{
    double started = seconds_now();
    check_sorting_options(chosen);
    sorting self = {chosen, .sorts = chosen->command == FOR_DEMUX};
    file_list texts = texts_of(chosen, 0);
    texts.options.keep =
        AM_KEEP_HEADERS | AM_KEEP_QUALITIES |
        (chosen->format >= READS_AS_SAM || has_barcodes_in_headers(chosen) ? AM_KEEP_TAGS : 0);
    open_reads(&self.reads, chosen, texts);
    check_options_fit_reads(chosen, &self.reads);
    read_patterns(&self);
    open_sorter(&self);
    list_labels(&self);
    summary_open(&self.counts, self.labels, self.label_count,
                 (size_t)greatest_distance(&chosen->pattern, patterns_longest(&self.patterns)) *
                     (1 + (self.sorts && self.patterns.batch->is_dual)));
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
    am_stats stats = {.size = sizeof stats};
    if (chosen->stats && !am_sorter_stats(self.sorter, &stats, NULL))
        print_stats(&stats, started);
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
