#include "api/handles.h"

#include "core/numbers.h"
#include "search/best.h"
#include "search/lookup.h"
#include "search/scanner.h"
#include "simd/kernels.h"

#include <stdlib.h>

typedef enum {
    IDLE,
    SEARCHING, /* the caller has yet to take all matches of what it gave */
    HUNGRY     /* a stream is open, and waits for its next pieces */
} phase;

struct am_matcher {
    am_matcher_options options;
    am_engine *engine;
    am_driver *driver;
    am_best best;
    phase phase;
    am_text only_record;
    am_stats stats;
};

/* The library's own copy of a strategy's name, which outlives the caller's; or NULL. */
static const char *known_name(const char *name)
{
    size_t number = 0;
    while (am_strategy_name(number) && strcmp(am_strategy_name(number), name) != 0)
        number++;
    return am_strategy_name(number);
}

static am_status read_options(const am_matcher_options *given, am_matcher_options *options,
                              am_error *error)
{
    const uint32_t every_want = AM_WANT_START | AM_WANT_CIGAR | AM_WANT_TEXT;
    am_status status;
    if ((status = am_read_options(given, options, sizeof *options, error)) ||
        (status = am_check_range("report", options->report, AM_REPORT_FIRST, error)) ||
        (status = am_check_range("want", options->want, every_want, error)) ||
        (status = am_check_range("threads", options->threads, AM_MAX_THREADS, error)) ||
        (status = am_check_range("isa", options->isa, AM_ISA_NEON, error)))
        return status;
    const am_kernels *kernels = am_kernels_for(options->isa);
    if (!kernels)
        return AM_FAIL(error, AM_ERROR_UNSUPPORTED,
                       "this processor lacks the instruction set %s; auto picks one that it has",
                       am_isa_name(options->isa));
    options->isa = kernels->isa;
    options->threads = (uint32_t)am_max(options->threads, 1);
    const char *name = options->strategy ? options->strategy : "auto";
    if (!(options->strategy = known_name(name)) && strcmp(name, "auto") != 0)
        return AM_FAIL(error, AM_ERROR_ARGUMENT, "there is no strategy '%.100s'", name);
    if (!options->strategy &&
        (options->q || options->step || options->threshold || options->samples))
        return AM_FAIL(error, AM_ERROR_ARGUMENT,
                       "q, step, threshold and samples apply only to a strategy chosen by name");
    return AM_OK;
}

static am_status new_matcher(const am_pattern *pattern, const am_index *index,
                             const am_matcher_options *options, am_matcher **matcher,
                             am_error *error)
{
    if (matcher)
        *matcher = NULL;
    if ((!pattern && !index) || !matcher)
        return AM_FAIL(error, AM_ERROR_ARGUMENT, "the pattern, the index or the matcher is NULL");
    am_matcher *made = am_allocate(1, sizeof *made);
    if (!made)
        return am_out_of_memory(error);
    am_status status;
    if ((status = read_options(options, &made->options, error)) ||
        (status = index ? am_lookup_new(index, &made->options, &made->engine, error)
                        : am_scanner_new(&pattern->query, &made->options, &made->engine, error)) ||
        (status = am_driver_new(made->engine->jobs, made->options.threads, &made->driver, error))) {
        am_matcher_free(made);
        return status;
    }
    *matcher = made;
    return AM_OK;
}

am_status am_matcher_new(const am_pattern *pattern, const am_matcher_options *options,
                         am_matcher **matcher, am_error *error)
{
    return new_matcher(pattern, NULL, options, matcher, error);
}

am_status am_matcher_new_indexed(const am_index *index, const am_matcher_options *options,
                                 am_matcher **matcher, am_error *error)
{
    return new_matcher(NULL, index, options, matcher, error);
}

void am_matcher_free(am_matcher *matcher)
{
    if (!matcher)
        return;
    am_driver_free(matcher->driver);
    if (matcher->engine)
        matcher->engine->free(matcher->engine);
    am_best_release(&matcher->best);
    free(matcher);
}

void am_stop(am_matcher *matcher)
{
    if (!matcher)
        return;
    am_driver_stop(matcher->driver);
    matcher->phase = IDLE;
}

static bool thins_rows(const am_matcher *matcher)
{
    return matcher->options.report == AM_REPORT_BEST || matcher->options.report == AM_REPORT_FIRST;
}

static am_status begin_search(am_matcher *matcher, am_error *error)
{
    matcher->stats = (am_stats){0};
    if (matcher->engine->finish_rows)
        matcher->engine->finish_rows(matcher->engine, NULL);
    if (thins_rows(matcher) &&
        !am_best_start(&matcher->best, matcher->engine->patterns, &matcher->options))
        return am_out_of_memory(error);
    matcher->phase = SEARCHING;
    return AM_OK;
}

am_status am_search_index(am_matcher *matcher, const am_pattern *pattern, am_error *error)
{
    if (!matcher || !pattern)
        return AM_REFUSE_NULL(error, "matcher or pattern");
    if (matcher->engine->cutter)
        return AM_FAIL(error, AM_ERROR_ARGUMENT,
                       "this matcher has no index; make one with am_matcher_new_indexed");
    am_stop(matcher);
    am_status status = am_lookup_start(matcher->engine, &pattern->query, error);
    return status ? status : begin_search(matcher, error);
}

am_status am_feed(am_matcher *matcher, const am_text *pieces, size_t count, uint32_t follows,
                  am_error *error)
{
    if (!matcher)
        return AM_REFUSE_NULL(error, "matcher");
    am_status status;
    if ((status = am_check_range("follows", follows, AM_FOLLOWS_LETTERS, error)) ||
        (status = am_check_texts(pieces, count, error)))
        return status;
    if (matcher->phase == SEARCHING)
        return AM_FAIL(
            error, AM_ERROR_ARGUMENT,
            "am_feed: matches are pending; call am_next until it gives none, or am_stop");
    if (!matcher->engine->cutter)
        return AM_FAIL(error, AM_ERROR_ARGUMENT,
                       "this matcher takes no text; call am_search_index");
    if (matcher->phase == IDLE) {
        am_cutter_rewind(matcher->engine->cutter);
        if ((status = begin_search(matcher, error)))
            return status;
    }
    am_cutter_give(matcher->engine->cutter, pieces, count, follows);
    matcher->phase = SEARCHING;
    return AM_OK;
}

am_status am_search_records(am_matcher *matcher, const am_text *records, size_t count,
                            am_error *error)
{
    am_stop(matcher);
    return am_feed(matcher, records, count, AM_FOLLOWS_NOTHING, error);
}

am_status am_search(am_matcher *matcher, const char *text, size_t length, am_error *error)
{
    if (!matcher)
        return AM_REFUSE_NULL(error, "matcher");
    matcher->only_record = (am_text){text, length};
    return am_search_records(matcher, &matcher->only_record, 1, error);
}

static void add_counts(am_stats *stats, const am_rows *rows)
{
    stats->records = rows->settled > stats->records ? rows->settled : stats->records;
    stats->letters += rows->counts.letters;
    stats->inspected += rows->counts.inspected;
    stats->candidates += rows->counts.candidates;
    stats->verified += rows->counts.verified;
    stats->fallbacks += rows->counts.fallbacks;
}

/* The next batch, which may be empty. False: out of memory. */
static bool advance(am_matcher *matcher, am_buffer *matches)
{
    am_rows *rows, none = {0};
    am_engine *engine = matcher->engine;
    if (!am_driver_next(matcher->driver, &rows) ||
        (rows && engine->finish_rows && !engine->finish_rows(engine, rows)))
        return false;
    if (!rows) {
        const am_cutter *cutter = matcher->engine->cutter;
        matcher->phase = !cutter || cutter->follows == AM_FOLLOWS_NOTHING ? IDLE : HUNGRY;
        none.settled = cutter && matcher->phase == IDLE ? cutter->record : 0;
        rows = &none;
    }
    add_counts(&matcher->stats, rows);
    *matches = rows->matches;
    if (!thins_rows(matcher))
        return true;
    uint64_t settled = matcher->phase == IDLE ? UINT64_MAX : rows->settled;
    if (!am_best_add(&matcher->best, matches->data, AM_COUNT(*matches, am_match), settled))
        return false;
    *matches = matcher->best.ready.matches;
    return true;
}

am_status am_next(am_matcher *matcher, const am_match **matches, size_t *count, am_error *error)
{
    if (!matcher || !matches || !count)
        return AM_REFUSE_NULL(error, "matcher, matches or count");
    *matches = NULL;
    *count = 0;
    while (matcher->phase == SEARCHING && *count == 0) {
        am_buffer batch;
        if (!advance(matcher, &batch)) {
            am_stop(matcher);
            return am_out_of_memory(error);
        }
        *matches = batch.data;
        *count = AM_COUNT(batch, am_match);
    }
    matcher->stats.matches += *count;
    return AM_OK;
}

am_status am_matcher_stats(const am_matcher *matcher, am_stats *stats, am_error *error)
{
    if (!matcher || !stats)
        return AM_REFUSE_NULL(error, "matcher or stats");
    am_stats result = matcher->stats;
    result.isa = matcher->options.isa;
    result.strategy = matcher->engine->strategy(matcher->engine);
    return am_write_result(&result, sizeof result, stats, error);
}
