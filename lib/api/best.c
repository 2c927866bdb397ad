/*
 * The best match. One plain pattern goes straight to the DP of verify/pair.h. Anything else, and a
 * short pattern in a long text, where filters gain most, is searched for with a rising k.
 */
#include "api/handles.h"

#include "base/cancel.h"
#include "verify/pair.h"

#include <stdio.h>

typedef struct {
    const am_text *patterns;
    size_t count;
    am_text text;
    am_pattern_options options; /* with no k */
    am_pattern_options given;
    am_matcher_options search;
} request;

/* One allocation has the match and its strings. */
static am_status keep(const am_match *match, am_match **kept, am_error *error)
{
    size_t cigar = match->cigar ? strlen(match->cigar) + 1 : 0,
           text = match->text ? (size_t)(match->end - match->start) : 0;
    am_match *copy = *kept = am_allocate(1, sizeof *copy + cigar + text + 1);
    if (!copy)
        return am_out_of_memory(error);
    char *strings = (char *)(copy + 1);
    *copy = *match;
    copy->cigar = match->cigar ? memcpy(strings, match->cigar, cigar) : NULL;
    copy->text = match->text ? memcpy(strings + cigar, match->text, text) : NULL;
    return AM_OK;
}

static uint32_t limit_of(const request *task, size_t pattern, size_t letters)
{
    const am_pattern_options *given = &task->given;
    am_rules rules = am_rules_of(given);
    return given->distances                    ? given->distances[pattern]
           : given->k || given->error_rate > 0 ? am_distance_by_rules(&rules, letters)
                                               : UINT32_MAX;
}

static am_status search_within(const request *task, const uint32_t *distances, am_match **best,
                               am_error *error)
{
    am_pattern_options options = task->options;
    options.distances = distances;
    am_pattern *pattern;
    am_matcher *matcher = NULL;
    const am_match *matches;
    size_t count = 0;
    am_status status;
    if (!(status = am_pattern_new_set(task->patterns, task->count, &options, &pattern, error)) &&
        !(status = am_matcher_new(pattern, &task->search, &matcher, error)) &&
        !(status = am_search_records(matcher, &task->text, 1, error)) &&
        !(status = am_next(matcher, &matches, &count, error)) && count)
        status = keep(matches, best, error);
    am_matcher_free(matcher);
    am_pattern_free(pattern);
    return status;
}

static am_status search_with_rising_k(const request *task, am_match **best, am_error *error)
{
    const am_pattern_options *options = &task->options;
    size_t unit = options->codons ? options->codon_length : options->genetic_code ? 3 : 1;
    uint32_t *distances = am_allocate(task->count, sizeof *distances);
    am_status status = distances ? AM_OK : am_out_of_memory(error);
    bool may_rise = true;
    for (uint64_t k = 0; may_rise && !status && !*best; k = 2 * k + 1) {
        may_rise = false;
        for (size_t i = 0; i < task->count; i++) {
            size_t letters = unit * am_letters_in(task->patterns[i], options->alphabet);
            uint64_t limit = am_min(limit_of(task, i, letters), am_sub_saturated(letters, 1));
            distances[i] = (uint32_t)am_min(k, limit);
            may_rise |= k < limit;
        }
        status = search_within(task, distances, best, error);
    }
    free(distances);
    return status;
}

/* The row's places are in `text`. It has no text of its own. */
static bool find_row(const request *task, const am_query *query, am_span text, am_rows *rows)
{
    const atomic_bool *cancelled = am_cancel_flag(task->search.cancel, NULL);
    uint32_t want = task->search.want ? (task->search.want & AM_WANT_CIGAR) | AM_WANT_START : 0;
    am_verifier verifier;
    am_verifier_init(&verifier, task->search.isa, &cancelled);
    am_nearest found;
    bool done = am_find_nearest(&verifier, query, text, limit_of(task, 0, query->longest), &found);
    if (done && found.needle) {
        am_needle needle = *found.needle;
        needle.k = needle.drift = found.end.distance;
        done = am_add_row(&verifier, &needle, text, found.end, 0, 0, want, rows);
        am_rows_link(rows, done ? want : 0);
    }
    am_verifier_free(&verifier);
    return done;
}

static am_status align_pair(const request *task, const am_pattern *pattern, am_match **best,
                            am_error *error)
{
    const am_utf8_group *group = pattern->groups.count ? *pattern->groups.items : NULL;
    am_span text = {(const uint8_t *)task->text.letters, task->text.length};
    am_bytes narrow = {0};
    am_uint32s places = {0};
    am_rows rows = {0};
    bool done =
        !group || (AM_RENEW(narrow, text.length) && AM_RENEW_ZEROED(places, text.length + 1));
    if (done && group)
        text = (am_span){narrow.items, am_narrow_text(&group->narrowing, text.letters, 0,
                                                      text.length, narrow.items, places.items + 1)};
    am_status status = done && find_row(task, group ? &group->query : &pattern->query, text, &rows)
                           ? AM_OK
                       : am_is_cancelled(am_cancel_flag(task->search.cancel, NULL))
                           ? AM_FAIL(error, AM_ERROR_CANCELLED, "the search was cancelled")
                           : am_out_of_memory(error);
    if (!status && rows.matches.count) {
        am_match *row = rows.matches.items;
        row->start = group && task->search.want ? places.items[row->start] : row->start;
        row->end = group ? places.items[row->end] : row->end;
        row->text = task->search.want & AM_WANT_TEXT ? task->text.letters + row->start : NULL;
        status = keep(row, best, error);
    }
    am_rows_free(&rows);
    AM_FREE_ALL(&narrow, &places);
    return status;
}

/* The library has no empty pattern, but the distance of two sequences has. */
static am_status align_nothing(const request *task, am_match **best, am_error *error)
{
    char cigar[16] = "";
    uint32_t want = task->search.want,
             distance = (uint32_t)am_letters_in(task->text, task->options.alphabet);
    if (distance)
        snprintf(cigar, sizeof cigar, "%uD", distance);
    am_match row = {.start = want ? 0 : UINT64_MAX,
                    .end = task->text.length,
                    .distance = distance,
                    .strand = task->options.strand == AM_STRAND_REVERSE ? AM_STRAND_REVERSE
                                                                        : AM_STRAND_FORWARD,
                    .cigar = want & AM_WANT_CIGAR ? cigar : NULL,
                    .text = want & AM_WANT_TEXT ? task->text.letters : NULL,
                    .differences = distance};
    return distance > limit_of(task, 0, 0) ? AM_OK : keep(&row, best, error);
}

static am_status find_best(const request *task, am_match **best, am_error *error)
{
    enum { FILTERED_LETTERS = 4096, FILTERED_RATIO = 16, LONGEST_TEXT = 1 << 30 };
    const am_pattern_options *options = &task->options;
    bool is_pair = task->count == 1 && options->metric == AM_METRIC_EDIT &&
                   !task->search.circular && !task->search.strategy &&
                   !(am_features_of(options) & ~(uint32_t)AM_HAS_ANCHOR) &&
                   task->text.length <= LONGEST_TEXT,
         is_long =
             !options->anchor && task->text.length / FILTERED_RATIO >
                                     task->patterns->length + FILTERED_LETTERS / FILTERED_RATIO;
    if (is_pair && task->patterns->length == 0 && options->anchor == AM_AT_BOTH)
        return align_nothing(task, best, error);
    am_status status = !is_pair || is_long ? search_with_rising_k(task, best, error) : AM_OK;
    if (status || *best || !is_pair)
        return status;
    am_pattern *pattern;
    if (!(status = am_pattern_new_set(task->patterns, 1, options, &pattern, error)))
        status = align_pair(task, pattern, best, error);
    am_pattern_free(pattern);
    return status;
}

am_status am_best_match(const am_text *patterns, size_t count, const am_text *text,
                        const am_pattern_options *options, const am_matcher_options *search,
                        am_match **best, am_error *error)
{
    if (best)
        *best = NULL;
    if (!best || !text)
        return AM_REFUSE_NULL(error, "text or best");
    request task = {patterns, count, .text = text->length ? *text : (am_text){"", 0}};
    am_status status;
    if ((status = am_check_set(patterns, count, error)) ||
        (status = am_check_texts(text, 1, error)) ||
        (status = am_read_pattern_options(options, &task.given, error)) ||
        (status = am_read_matcher_options(search, &task.search, error)))
        return status;
    if (task.given.window || task.given.overhang)
        return AM_FAIL(error, AM_ERROR_ARGUMENT,
                       "the best match is of whole patterns, with no window or overhang");
    task.options = task.given;
    task.options.k = 0;
    task.options.error_rate = 0;
    task.options.distances = NULL;
    task.search.report = AM_REPORT_NEAREST_PATTERN;
    return find_best(&task, best, error);
}

void am_match_free(am_match *match)
{
    free(match);
}
