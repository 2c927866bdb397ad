/* `demux` and `trim`: each read's nearest pattern decides where it is cut, and where it goes. */
#include "commands/read_outputs.h"

#include "output/template.h"
#include "reads/batch.h"
#include "reads/closeness.h"
#include "reads/summary.h"
#include "support/messages.h"
#include "support/progress.h"
#include "support/text.h"

/* The words of --trim and of --keep. */
enum { TRIM_BEFORE, TRIM_AFTER };
enum { KEEP_ALL, KEEP_MATCHED, KEEP_UNMATCHED };

typedef struct {
    const settings *chosen;
    bool sorts, cuts;
    pattern_reader patterns;
    pattern_groups groups;
    record_list labels; /* the groups' names, then `ambiguous` if it sorts, then `unmatched` */
    finder finders[2];  /* by mate */
    size_t searched;    /* of the mates */
    read_batch reads;
    read_outputs outputs;
    summary counts;
    am_stats stats;
} sorting;

typedef struct {
    size_t label;
    uint32_t distance;
    const site *sites[2]; /* by mate; NULL where it is not cut */
} verdict;

static size_t unmatched_label(const sorting *self)
{
    return (size_t)records_end(&self->labels) - 1;
}

/* A sample is one whose barcodes are among the nearest, on each mate that is searched. */
static verdict choose_sample(const sorting *self, size_t read)
{
    site_list sites = sites_of(&self->finders[0], read);
    verdict chosen = {unmatched_label(self), NO_DISTANCE, {NULL, NULL}};
    for (const site *own = sites.items; own < sites.items + sites.count; own++) {
        const site *mate =
            self->searched == 2 ? site_in(sites_of(&self->finders[1], read), own->group) : NULL;
        size_t label = self->groups.labels[own->group];
        if (self->searched == 2 && !mate)
            continue;
        if (chosen.sites[0] && label != chosen.label)
            return (verdict){unmatched_label(self) - 1, chosen.distance, {NULL, NULL}};
        if (!chosen.sites[0])
            chosen = (verdict){label, own->distance + (mate ? mate->distance : 0), {own, mate}};
    }
    if (self->searched == 1)
        chosen.sites[0] = leading_site(sites);
    return chosen;
}

/* Each mate is cut on its own. A pair counts for the first that is. */
static verdict choose_cuts(const sorting *self, size_t read)
{
    verdict chosen = {unmatched_label(self), NO_DISTANCE, {NULL, NULL}};
    for (size_t mate = self->searched; mate-- > 0;) {
        const site *found = chosen.sites[mate] = leading_site(sites_of(&self->finders[mate], read));
        chosen.label = found ? self->groups.labels[found->group] : chosen.label;
        chosen.distance = found ? found->distance : chosen.distance;
    }
    return chosen;
}

static void write_read(sorting *self, size_t read)
{
    const settings *chosen = self->chosen;
    verdict found = (self->sorts ? choose_sample : choose_cuts)(self, read);
    size_t starts[2] = {0}, stops[2], mates = self->reads.file_count;
    bool is_short = false;
    for (size_t mate = 0; mate < mates; mate++) {
        const site *cut = self->cuts ? found.sites[mate] : NULL;
        stops[mate] = self->reads.files[mate].sequences[read].length;
        if (cut && (chosen->trim == TRIM_BEFORE) != cut->is_reverse)
            starts[mate] = cut->end;
        else if (cut)
            stops[mate] = cut->start;
        is_short |= stops[mate] - starts[mate] < chosen->length;
    }
    summary_add(&self->counts, found.label, found.distance);
    bool is_kept =
        chosen->keep != (found.sites[0] || found.sites[1] ? KEEP_UNMATCHED : KEEP_MATCHED);
    self->counts.not_kept += !is_kept;
    self->counts.too_short += is_kept && is_short;
    for (size_t mate = 0; is_kept && !is_short && mate < mates; mate++)
        put_read(read_output(&self->outputs, self->sorts ? found.label : 0, mate),
                 batch_get(&self->reads, mate, read), starts[mate], stops[mate]);
}

static void check_options(const sorting *self, settings *chosen)
{
    check_matching(chosen);
    check_read_files(chosen, self->sorts);
    if (!self->sorts && !self->cuts)
        fail(EXIT_USAGE,
             "trim needs --trim before or --trim after: which side of a match goes with it");
    if (chosen->dual && COUNT(chosen->operands, char *) < 2)
        fail(EXIT_USAGE, "--dual looks for each second pattern in the mates; name their file too");
    if (chosen->summary)
        check_inputs(chosen, chosen->summary);
    if (!option_given(chosen, "--strand"))
        chosen->pattern.strand = AM_STRAND_FORWARD;
    chosen->matcher.report = AM_REPORT_NEAREST_PATTERN;
    chosen->matcher.want = self->cuts ? AM_WANT_START : 0;
}

static void prepare_patterns(sorting *self)
{
    const settings *chosen = self->chosen;
    check_inputs(chosen, NULL);
    open_patterns(&self->patterns, chosen, AM_MAX_PATTERN_LENGTH);
    self->patterns.options.names_may_repeat = true;
    patterns_read(&self->patterns, SIZE_MAX);
    if (chosen->dual)
        group_in_pairs(&self->groups, &self->patterns, false, "give a table with two in each row");
    else
        group_singly(&self->groups, &self->patterns);
    self->searched = self->sorts && !chosen->dual ? 1 : COUNT(chosen->operands, char *);
    for (size_t mate = 0; mate < self->searched; mate++) {
        finder_open(&self->finders[mate], &self->patterns, &self->groups,
                    chosen->dual ? (pattern_side)mate : ALL_PATTERNS);
        finder_compile(&self->finders[mate], &self->patterns, &chosen->pattern, &chosen->matcher);
    }
    if (self->sorts) {
        warn_of_close_barcodes(&self->patterns, &self->groups, &chosen->pattern, chosen->dual);
        list_file_names(&self->labels, &self->groups.names);
        return;
    }
    for (size_t i = 0; i < label_count(&self->groups); i++)
        records_add(&self->labels, NULL, 0, records_name(&self->groups.names, i), 0);
    records_add(&self->labels, NULL, 0, as_text("unmatched"), 0);
}

static void sort_reads(sorting *self)
{
    text_options options = texts_of(self->chosen, 0);
    options.keep_reads = true;
    for (batch_open(&self->reads, options); batch_read(&self->reads);) {
        for (size_t mate = 0; mate < self->searched; mate++) {
            finder_search(&self->finders[mate], self->reads.files[mate].sequences,
                          self->reads.count);
            add_stats(&self->stats, self->finders[mate].matcher);
        }
        for (size_t read = 0; read < self->reads.count; read++)
            write_read(self, read);
        read_outputs_drain(&self->outputs);
    }
    batch_close(&self->reads);
}

static void run(settings *chosen, bool sorts)
{
    double started = seconds_now();
    sorting self = {chosen, sorts, .cuts = option_given(chosen, "--trim"),
                    .stats.strategy = "none"};
    check_options(&self, chosen);
    prepare_patterns(&self);
    summary_open(&self.counts, &self.labels,
                 (size_t)greatest_distance(&chosen->pattern, patterns_longest(&self.patterns)) *
                     (sorts ? self.searched : 1));
    read_outputs_open(&self.outputs, chosen, sorts ? &self.labels : NULL);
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
        print_stats(&self.stats, started);
    buffer_free(&table.pending);
    summary_free(&self.counts);
    finder_close(&self.finders[0]);
    finder_close(&self.finders[1]);
    records_free(&self.labels);
    groups_free(&self.groups);
    patterns_close(&self.patterns);
}

static void run_demux(settings *chosen)
{
    run(chosen, true);
}

static void run_trim(settings *chosen)
{
    run(chosen, false);
}

const command demux_command = {
    .name = "demux",
    .bit = FOR_DEMUX,
    .summary = "Sort reads into a file for each barcode",
    .usage = "approxmatch demux [options] -f BARCODES -o TEMPLATE READS [MATES]",
    .examples = "  approxmatch demux -k 1 --anchor start --trim before -f samples.csv -o "
                "'out/{name}.fq.gz' reads.fq.gz\n"
                "  approxmatch demux -k 1 --anchor start --dual -f pairs.csv -o "
                "'out/{name}_R{read}.fq.gz' R1.fq.gz R2.fq.gz\n",
    .run = run_demux,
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
    .run = run_trim,
};
