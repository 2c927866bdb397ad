#include "reads/barcode_checks.h"

#include "base/error.h"
#include "common/statistics.h"
#include "reads/group_walk.h"

#include <stdarg.h>
#include <stdio.h>

/* Comparing every two of very many short barcodes would take longer than sorting the reads. */
enum { AT_ONCE = 256, MOST_CANDIDATES = 1 << 22 };

typedef enum { NESTED, CLOSE, SAME } likeness;

/* Another sample, whose barcodes were found in those of `label`. */
typedef struct {
    uint32_t label, other, distance;
    bool is_found;
    bool is_unknown; /* not all were compared */
} neighbour;

/* The search of all barcodes for one likeness. */
typedef struct {
    const am_sorter *sorter;
    likeness sought;
    am_finder finders[2];
    am_site_table found[2];
    AM_ARRAY(am_text) seconds; /* by group */
    neighbour near;
} comparison;

static void take_first_neighbour(comparison *self, size_t fragment, uint32_t label,
                                 const am_text texts[2])
{
    const am_sorter *sorter = self->sorter;
    am_group_walk walk = {sorter->pools, sorter->sides,
                          .lists = {am_sites_of(&self->found[0], fragment),
                                    am_sites_of(&self->found[sorter->sides == 2], fragment)}};
    while (!self->near.is_found && am_group_walk_next(&walk)) {
        const am_site *one = walk.sites[0], *two = walk.sites[1];
        bool is_shorter = one->letters < texts[0].length || (two && two->letters < texts[1].length);
        uint32_t other = sorter->members.labels.items[walk.group];
        self->near =
            (neighbour){label, other, (uint32_t)am_max(one->distance, two ? two->distance : 0),
                        .is_found = other != label && (is_shorter || self->sought != NESTED)};
    }
}

/* Each first barcode is made a fragment, with a second one of its group, and is searched as reads
 * are. */
static am_status find_neighbour(comparison *self, am_error *error)
{
    const am_members *members = &self->sorter->members;
    const am_role *roles = members->roles.items;
    if (!AM_RENEW_ZEROED(self->seconds, members->count))
        return am_out_of_memory(error);
    for (size_t i = 0; i < members->count; i++)
        if (roles[i].is_second && roles[i].group != AM_NO_GROUP)
            self->seconds.items[roles[i].group] = members->sequences.items[i];
    am_stats effort = {.candidates = 0};
    for (size_t next = 0, count; next < members->count && !self->near.is_found;) {
        if ((self->near.is_unknown = self->sought == CLOSE && effort.candidates > MOST_CANDIDATES))
            break;
        am_text texts[2][AT_ONCE];
        uint32_t labels[AT_ONCE];
        for (count = 0; count < AT_ONCE && next < members->count; next++)
            if (!roles[next].is_second && roles[next].group != AM_NO_GROUP) {
                texts[0][count] = members->sequences.items[next];
                texts[1][count] = self->seconds.items[roles[next].group];
                labels[count++] = roles[next].label;
            }
        for (size_t side = 0; side < self->sorter->sides && side < 2; side++) {
            am_status status = am_finder_search(&self->finders[side], texts[side], count,
                                                &self->found[side], error);
            if (status)
                return status;
            add_stats(&effort, self->finders[side].matcher);
        }
        for (size_t i = 0; i < count && !self->near.is_found; i++)
            take_first_neighbour(self, i, labels[i], (const am_text[2]){texts[0][i], texts[1][i]});
    }
    return AM_OK;
}

/* A nested barcode is an exact copy wherever the anchor allows. The others match from end to end.
 */
static am_status open_finder(comparison *self, size_t side, am_error *error)
{
    const am_pattern_options *rules = &self->sorter->rules;
    const am_pool *pool = &self->sorter->pools[side];
    uint32_t *distances = am_allocate(pool->sequences.count, sizeof *distances);
    if (!distances)
        return am_out_of_memory(error);
    for (size_t i = 0; self->sought == CLOSE && i < pool->sequences.count; i++)
        distances[i] =
            (uint32_t)am_min(2 * (uint64_t)pool->distances.items[i],
                             am_letters_in(pool->sequences.items[i], rules->alphabet) - 1);
    am_pattern_options own = {.size = sizeof own,
                              .metric = rules->metric,
                              .alphabet = rules->alphabet,
                              .strand = rules->strand == AM_STRAND_BOTH && !rules->anchor
                                            ? AM_STRAND_BOTH
                                            : AM_STRAND_FORWARD,
                              .ignore_case = rules->ignore_case,
                              .anchor = self->sought == NESTED ? rules->anchor : AM_AT_BOTH};
    am_status status =
        am_finder_open(&self->finders[side], pool, AM_FIND_EACH_PATTERN, &own, distances,
                       (am_matcher_options){.size = sizeof(am_matcher_options)}, error);
    free(distances);
    return status;
}

static am_status search_barcodes(const am_sorter *sorter, likeness sought, neighbour *near,
                                 am_error *error)
{
    comparison self = {sorter, .sought = sought};
    am_status status = open_finder(&self, 0, error);
    if (!status && sorter->sides == 2)
        status = open_finder(&self, 1, error);
    status = status ? status : find_neighbour(&self, error);
    for (size_t side = 0; side < 2; side++) {
        am_finder_close(&self.finders[side]);
        am_site_table_release(&self.found[side]);
    }
    AM_FREE(self.seconds);
    *near = self.near;
    return status;
}

__attribute__((format(printf, 2, 3))) static void warn(const am_sorter *sorter, const char *format,
                                                       ...)
{
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    sorter->options.warn(sorter->options.warn_context, message);
}

typedef char shown_name[64];

static const char *show(const am_sorter *sorter, uint32_t label, shown_name room)
{
    const am_text *name = sorter->options.names ? &sorter->options.names[label] : NULL;
    if (name)
        snprintf(room, sizeof(shown_name), "'%.*s'", (int)am_min(name->length, 60), name->letters);
    else
        snprintf(room, sizeof(shown_name), "sample %u", label);
    return room;
}

static am_status warn_of_similar_barcodes(const am_sorter *sorter, am_error *error)
{
    uint32_t anchor = sorter->rules.anchor;
    bool may_nest =
        !sorter->pools[0].has_one_length || !sorter->pools[sorter->sides - 1].has_one_length;
    neighbour near = {.is_found = false};
    shown_name one, two;
    am_status status = may_nest ? search_barcodes(sorter, NESTED, &near, error) : AM_OK;
    if (near.is_found)
        warn(sorter,
             "the barcode of %s %s that of %s; a read with both goes to the longer, so one error "
             "or a "
             "chance letter sends a read to the wrong one, and only other barcodes avoid that",
             show(sorter, near.other, one),
             anchor == AM_AT_START ? "starts"
             : anchor == AM_AT_END ? "ends"
                                   : "lies within",
             show(sorter, near.label, two));
    if (status || (status = search_barcodes(sorter, CLOSE, &near, error)) ||
        (near.is_unknown && (status = search_barcodes(sorter, SAME, &near, error))))
        return status;
    if (near.is_found && near.distance == 0)
        warn(sorter,
             "the barcodes of %s and %s are the same, so their reads will be ambiguous; give them "
             "one "
             "name, or tell them apart by a second barcode",
             show(sorter, near.label, one), show(sorter, near.other, two));
    else if (near.is_found)
        warn(sorter,
             "the barcodes of %s and %s are only %u apart, so a read may lie between them and be "
             "ambiguous, or go to the wrong one; -k %u avoids that for these two",
             show(sorter, near.label, one), show(sorter, near.other, two), near.distance,
             (near.distance - 1) / 2);
    return AM_OK;
}

/* That the first letters of a barcode match at one place of random text: each of the ways to choose
 * k of them may be wrong in any way. Gaps about double the ways. */
static double chance_at_a_place(const am_pattern_options *rules, am_text barcode, uint64_t k)
{
    bool dna = rules->alphabet == AM_ALPHABET_DNA;
    double letters = dna ? 4 : 20, chance = 1, ways = 1, all = 1, telling = 0;
    for (size_t at = 0; at < barcode.length && chance > 1e-200; at++) {
        char letter = (char)(barcode.letters[at] & ~0x20);
        if (dna && letter == 'N')
            continue;
        chance /= dna && !strchr("ACGTU", letter) ? 2 : letters;
        telling++;
    }
    for (uint64_t errors = 1; errors <= k && (double)errors <= telling && all < 1e190; errors++)
        all += ways *= (telling + 1 - (double)errors) / (double)errors * (letters - 1) *
                       (rules->metric == AM_METRIC_EDIT ? 1.8 : 1);
    return all * chance;
}

static void warn_of_chance_matches(const am_sorter *sorter)
{
    static const double TOO_OFTEN = 0.01;
    const am_pattern_options *options = &sorter->rules;
    am_rules rules = am_rules_of(options);
    am_slice slice = am_slice_of(&rules, AM_STRAND_FORWARD, sorter->options.read_length);
    size_t letters = slice.stop - slice.first;
    double whole = 0, partial = 0,
           strands =
               options->strand == AM_STRAND_BOTH && options->alphabet == AM_ALPHABET_DNA ? 2 : 1;
    for (const am_pool *pool = sorter->pools; !rules.anchor && pool < sorter->pools + sorter->sides;
         pool++)
        for (size_t i = 0; i < pool->sequences.count; i++) {
            am_text barcode = pool->sequences.items[i];
            /* A slice as long as the barcode is as good as an anchor. */
            if (letters > barcode.length)
                whole += strands * (double)(letters - barcode.length) *
                         chance_at_a_place(options, barcode, pool->distances.items[i]);
            if (rules.overhang && rules.min_overlap < barcode.length)
                partial += strands * chance_at_a_place(
                                         options, (am_text){barcode.letters, rules.min_overlap}, 0);
        }
    if (whole >= TOO_OFTEN)
        warn(sorter,
             "the barcodes are sought anywhere in %zu letters, and will match by chance in about "
             "%.0f%% of reads; say where they are with --anchor, --within or --barcodes-in",
             letters, 100 * whole / (1 + whole));
    if (partial >= TOO_OFTEN)
        warn(sorter,
             "with --overhang, %u letters of a barcode are enough, and those will match by chance "
             "in about %.0f%% of reads; raise --min-overlap",
             rules.min_overlap, 100 * partial / (1 + partial));
}

am_status am_check_barcodes(const am_sorter *sorter, am_error *error)
{
    am_status status = warn_of_similar_barcodes(sorter, error);
    if (!status && sorter->options.by == AM_SORT_BY_BARCODES)
        warn_of_chance_matches(sorter);
    return status;
}
