#include "utf8/groups.h"

#include "base/error.h"

typedef struct {
    const am_text *sequences;
    const am_pattern_options *options;
    /* The different letters of the group in hand. */
    uint32_t points[AM_OTHER_LETTER];
    size_t point_count;
    am_narrowing seen;
    am_bytes bytes;
    AM_ARRAY(am_text) narrowed;
} compiler;

/* Sets `*fits` unless the group would have too many letters with this pattern. */
static am_status note_letters(compiler *state, am_text sequence, bool *fits, am_error *error)
{
    const uint8_t *bytes = (const uint8_t *)sequence.letters;
    size_t count = state->point_count;
    *fits = false;
    for (size_t at = 0, position = 1; at < sequence.length; position++) {
        am_letter letter = am_read_letter(bytes + at, sequence.length - at);
        if (letter.point == AM_STRAY_BYTE)
            return AM_FAIL(error, AM_ERROR_PATTERN,
                           "byte 0x%02X at position %zu is not in the utf8 alphabet; the bytes "
                           "alphabet would fit",
                           bytes[at], position);
        at += letter.length;
        uint32_t point = state->options->ignore_case ? am_fold_case(letter.point) : letter.point;
        if (am_narrow_point(&state->seen, point) != AM_OTHER_LETTER)
            continue;
        if (count == AM_OTHER_LETTER)
            return AM_OK;
        am_narrowing_add(&state->seen, point, 0);
        state->points[count++] = point;
    }
    state->point_count = count;
    *fits = true;
    return AM_OK;
}

/* Finds where the group that starts at `first` has to stop. */
static am_status gather(compiler *state, size_t first, size_t *stop, am_error *error)
{
    am_narrowing_clear(&state->seen);
    state->point_count = 0;
    size_t number = first;
    for (bool fits = true; fits && number < *stop; number += fits)
        if (note_letters(state, state->sequences[number], &fits, error))
            return am_blame(error, AM_ERROR_PATTERN, number);
    *stop = number;
    if (number > first)
        return AM_OK;
    am_error_set(error, AM_ERROR_PATTERN,
                 "the pattern has more than %d different letters; search for parts of it",
                 AM_OTHER_LETTER);
    return am_blame(error, AM_ERROR_PATTERN, first);
}

static bool narrow_patterns(compiler *state, const am_utf8_group *group, size_t count)
{
    const am_text *sequences = state->sequences + group->first;
    uint64_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += sequences[i].length;
    uint8_t *next = AM_RENEW(state->bytes, total);
    if (!next || !AM_RENEW(state->narrowed, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *bytes = (const uint8_t *)sequences[i].letters, *start = next;
        for (size_t at = 0; at < sequences[i].length;) {
            am_letter letter = am_read_letter(bytes + at, sequences[i].length - at);
            *next++ = am_narrow_point(&group->narrowing, letter.point);
            at += letter.length;
        }
        state->narrowed.items[i] = (am_text){(const char *)start, (size_t)(next - start)};
    }
    return true;
}

static am_status compile_group(compiler *state, am_utf8_group *group, size_t count, am_error *error)
{
    am_pattern_options options = *state->options;
    am_narrowing_init(&group->narrowing, state->points, state->point_count, options.ignore_case);
    if (!narrow_patterns(state, group, count))
        return am_out_of_memory(error);
    options.alphabet = AM_ALPHABET_BYTES;
    options.ignore_case = options.ignore_case && group->narrowing.keeps_ascii;
    options.within_start = options.within_stop = 0;
    options.distances = options.distances ? options.distances + group->first : NULL;
    am_status status = am_query_init(&group->query, state->narrowed.items, count, &options, error);
    if (status == AM_ERROR_PATTERN && error)
        error->item += group->first;
    return status;
}

static am_status compile_groups(compiler *state, am_utf8_groups *groups, size_t count,
                                am_error *error)
{
    for (size_t first = 0, stop; first < count; first = stop) {
        stop = count;
        am_status status = gather(state, first, &stop, error);
        if (status != AM_OK)
            return status;
        am_utf8_group *group = am_allocate(1, sizeof *group);
        /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers. */
        if (!group || !AM_APPEND(*groups, group)) {
            free(group);
            return am_out_of_memory(error);
        }
        group->first = first;
        if ((status = compile_group(state, group, stop - first, error)))
            return status;
    }
    return AM_OK;
}

static bool summarise(const am_utf8_groups *groups, am_query *summary)
{
    if (summary->rules.overhang &&
        !(summary->needles = am_allocate(summary->count, sizeof *summary->needles)))
        return false;
    for (size_t i = 0; i < groups->count; i++) {
        const am_query *query = &groups->items[i]->query;
        summary->longest = am_max(summary->longest, AM_LONGEST_LETTER * query->longest);
        summary->widest_drift =
            am_max(summary->widest_drift, AM_LONGEST_LETTER * query->widest_drift);
        for (size_t j = 0; summary->needles && j < query->count; j++)
            summary->needles[groups->items[i]->first + j].length = query->needles[j].length;
    }
    return true;
}

am_status am_utf8_groups_init(am_utf8_groups *groups, am_query *summary, const am_text *sequences,
                              size_t count, const am_pattern_options *options, am_error *error)
{
    *summary = (am_query){.alphabet.kind = AM_ALPHABET_UTF8,
                          .features = am_features_of(options),
                          .rules = am_rules_of(options),
                          .strand_at = {AM_STRAND_FORWARD},
                          .metric = options->metric,
                          .patterns = count,
                          .strands = 1,
                          .count = count};
    compiler state = {sequences, .options = options};
    am_status status = compile_groups(&state, groups, count, error);
    AM_FREE(state.bytes);
    AM_FREE(state.narrowed);
    return status || summarise(groups, summary) ? status : am_out_of_memory(error);
}

void am_utf8_groups_release(am_utf8_groups *groups)
{
    for (size_t i = 0; i < groups->count; i++) {
        am_query_release(&groups->items[i]->query);
        free(groups->items[i]);
    }
    AM_FREE(*groups);
}
