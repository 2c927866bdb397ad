/*
 * Times the library or edlib on text in memory, forward strand, and prints one line of JSON.
 *
 *   in_memory TEXT PATTERNS [NAME=VALUE...]
 *
 * The time includes compiling the patterns, and is the least of several runs, which have to agree.
 * `digest` sums up their rows, and with rows=FILE those are written there. edlib's rows are the
 * least distance of each pattern in each record, with no end. With index=FILE that is searched in
 * place of the text, and without=PATH turns one of the library's fast paths off.
 */
#include "sequences.h"

#include "api/handles.h"
#include "common/statistics.h"

#include <edlib.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    sequences text, patterns;
    am_pattern_options pattern_options;
    am_matcher_options matcher_options;
    size_t set_size;
    int by_record; /* a call for each record instead of one for all */
    uint32_t without;
    am_index *index;
} task;

typedef struct {
    uint64_t pattern, record, strand, end, distance;
} row;

typedef struct {
    am_stats stats;
    uint64_t digest;
    const char *path; /* for the rows, which are kept only if there is one */
    row *rows;
    size_t count, capacity;
} outcome;

static const char *setting(char **arguments, const char *name, const char *otherwise)
{
    size_t length = strlen(name);
    for (; *arguments; arguments++)
        if (strncmp(*arguments, name, length) == 0 && (*arguments)[length] == '=')
            return *arguments + length + 1;
    return otherwise;
}

static uint32_t number(char **arguments, const char *name, const char *otherwise)
{
    return (uint32_t)strtoul(setting(arguments, name, otherwise), NULL, 10);
}

static uint32_t path_named(const char *name)
{
    static const char *const names[] = {
        "short-text",     "pattern-lanes", "unplanned", "piece-check", "gather",
        "anchored-table", "band-check",    "flank",     "lane-verify", "unlimited",
        "lane-trace",     "stops",         "stripes"};
    _Static_assert(AM_SHORT_TEXT_PATH << (sizeof names / sizeof *names - 1) == AM_LAST_PATH,
                   "each path has a name");
    for (size_t i = 0; name && i < sizeof names / sizeof *names; i++)
        if (strcmp(name, names[i]) == 0)
            return (uint32_t)AM_SHORT_TEXT_PATH << i;
    if (name)
        exit(fprintf(stderr, "there is no path %s\n", name));
    return 0;
}

static void add_row(outcome *result, row found)
{
    uint64_t mixed =
        ((found.pattern * 1000003 + found.record) * 3 + found.strand) * 0x9E3779B97F4A7C15 +
        found.end * 1031 + found.distance;
    result->digest += (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9 + 1;
    if (!result->path)
        return;
    if (result->count == result->capacity) {
        row *more =
            realloc(result->rows, (result->capacity = 2 * result->count + 1024) * sizeof *more);
        if (!more)
            abort();
        result->rows = more;
    }
    result->rows[result->count++] = found;
}

static void write_rows(const outcome *result)
{
    FILE *file = fopen(result->path, "wb");
    if (!file || fwrite(result->rows, sizeof(row), result->count, file) != result->count ||
        fclose(file) != 0) {
        perror(result->path);
        exit(1);
    }
}

static void search_set(const task *job, size_t first, size_t count, outcome *result)
{
    am_error error;
    am_pattern *pattern;
    am_matcher *matcher;
    require(am_pattern_new_set(job->patterns.records + first, count, &job->pattern_options,
                               &pattern, &error),
            &error);
    pattern->query.features |= job->without;
    for (size_t i = 0; job->without && pattern->query.needles && i < pattern->query.count; i++)
        pattern->query.needles[i].features |= job->without;
    require(job->index ? am_matcher_new_indexed(job->index, &job->matcher_options, &matcher, &error)
                       : am_matcher_new(pattern, &job->matcher_options, &matcher, &error),
            &error);
    size_t records = job->by_record ? 1 : job->text.count;
    for (size_t base = 0; base < job->text.count; base += records) {
        require(job->index ? am_search_index(matcher, pattern, &error)
                           : am_search_records(matcher, job->text.records + base, records, &error),
                &error);
        const am_match *match;
        size_t found;
        while (require(am_next(matcher, &match, &found, &error), &error), found)
            for (; found--; match++)
                add_row(result, (row){first + match->pattern, base + match->record, match->strand,
                                      match->end, match->distance});
        add_stats(&result->stats, matcher);
    }
    am_matcher_free(matcher);
    am_pattern_free(pattern);
}

static void run_approxmatch(const task *job, outcome *result)
{
    for (size_t first = 0; first < job->patterns.count; first += job->set_size) {
        size_t left = job->patterns.count - first;
        search_set(job, first, left < job->set_size ? left : job->set_size, result);
    }
}

static void run_edlib(const task *job, outcome *result)
{
    EdlibAlignConfig config = edlibNewAlignConfig((int)job->pattern_options.k, EDLIB_MODE_HW,
                                                  EDLIB_TASK_DISTANCE, NULL, 0);
    for (size_t p = 0; p < job->patterns.count; p++)
        for (size_t r = 0; r < job->text.count; r++) {
            am_text pattern = job->patterns.records[p], record = job->text.records[r];
            EdlibAlignResult found = edlibAlign(pattern.letters, (int)pattern.length,
                                                record.letters, (int)record.length, config);
            if (found.editDistance >= 0 && found.editDistance <= config.k)
                add_row(result, (row){p, r, AM_STRAND_FORWARD, 0, (uint64_t)found.editDistance});
            edlibFreeAlignResult(found);
        }
}

/* Reads every cache line of the text once for each pattern: the speed of memory. */
static void run_read(const task *job, outcome *result)
{
    for (size_t p = 0; p < job->patterns.count; p++)
        result->digest += memchr(job->text.letters, (int)(1 + p % 8), job->text.length) != NULL;
}

/* Replaces the records by pieces of `length` letters. */
static void cut_into_reads(sequences *text, size_t length)
{
    free(text->records);
    text->count = text->length / length;
    text->length = text->count * length;
    text->records = calloc(text->count + 1, sizeof(am_text));
    for (size_t i = 0; text->records && i < text->count; i++)
        text->records[i] = (am_text){text->letters + i * length, length};
}

static task read_task(const char *text, const char *patterns, char **named)
{
    task job = {read_sequences(text),
                read_sequences(patterns),
                {.size = sizeof(am_pattern_options),
                 .k = number(named, "k", "0"),
                 .metric = number(named, "metric", "0"),
                 .alphabet = number(named, "alphabet", "0"),
                 .strand = number(named, "strand", "1"),
                 .window = number(named, "window", "0"),
                 .exact_suffix = number(named, "exact_suffix", "0"),
                 .anchor = number(named, "anchor", "0"),
                 .within_stop = number(named, "within_stop", "0")},
                {.size = sizeof(am_matcher_options),
                 .report = number(named, "report", "0"),
                 .want = number(named, "want", "0"),
                 .threads = number(named, "threads", "1"),
                 .isa = number(named, "isa", "0"),
                 .strategy = setting(named, "strategy", "auto"),
                 .q = number(named, "q", "0"),
                 .step = number(named, "step", "0"),
                 .threshold = number(named, "threshold", "0"),
                 .samples = number(named, "samples", "0")},
                number(named, "set", "1"),
                (int)number(named, "by_record", "0"),
                path_named(setting(named, "without", NULL)),
                NULL};
    am_error error;
    if (setting(named, "index", NULL))
        require(am_index_open(setting(named, "index", NULL), &job.index, &error), &error);
    if (number(named, "patterns", "0"))
        job.patterns.count = number(named, "patterns", "0");
    if (number(named, "reads", "0"))
        cut_into_reads(&job.text, number(named, "reads", "0"));
    return job;
}

int main(int count, char **arguments)
{
    if (count < 3) {
        fputs("usage: in_memory TEXT PATTERNS [NAME=VALUE...]\n", stderr);
        return 2;
    }
    char **named = arguments + 3;
    task job = read_task(arguments[1], arguments[2], named);
    const char *tool = setting(named, "tool", "approxmatch");
    void (*run)(const task *, outcome *) = strcmp(tool, "edlib") == 0  ? run_edlib
                                           : strcmp(tool, "read") == 0 ? run_read
                                                                       : run_approxmatch;
    outcome result = {.path = setting(named, "rows", NULL)};
    double least = 1e9, stop = seconds_now() + number(named, "milliseconds", "500") / 1e3;
    for (int runs = 0; runs == 0 || seconds_now() < stop; runs++) {
        uint64_t before = result.digest;
        result.stats = (am_stats){.strategy = tool};
        result.digest = result.count = 0;
        double start = seconds_now();
        run(&job, &result);
        double taken = seconds_now() - start;
        least = taken < least ? taken : least;
        if (runs > 0 && result.digest != before) {
            fputs("two runs have different answers\n", stderr);
            exit(1);
        }
    }
    if (result.path)
        write_rows(&result);
    free(result.rows);

    double letters = (double)job.text.length * (double)job.patterns.count;
    printf("{\"gbps\": %.4g, \"strategy\": \"%s\", \"seconds\": %.5g, \"matches\": %" PRIu64
           ", \"candidates\": %" PRIu64
           ", \"verified\": %.4g, \"inspected\": %.4g, \"fallbacks\": %" PRIu64
           ", \"digest\": %" PRIu64 "}\n",
           letters / least / 1e9, result.stats.strategy, least, result.stats.matches,
           result.stats.candidates, (double)result.stats.verified / letters,
           (double)result.stats.inspected / letters, result.stats.fallbacks, result.digest);
    am_index_free(job.index);
    free_sequences(&job.text);
    free_sequences(&job.patterns);
    return 0;
}
