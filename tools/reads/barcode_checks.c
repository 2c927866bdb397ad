#include "reads/barcode_checks.h"

#include "reads/group_walk.h"
#include "support/messages.h"
#include "support/statistics.h"
#include "support/text.h"

#include <stdlib.h>

/* Comparing every two of very many short barcodes would take longer than sorting the reads. */
enum { AT_ONCE = 256, MOST_CANDIDATES = 1 << 22 };

typedef enum { NESTED, CLOSE, SAME } likeness;

/* Another sample, whose barcodes were found in those of `label`. */
typedef struct {
    uint32_t label, other, distance;
    bool is_found, is_shorter;
    bool is_unknown; /* not all were compared */
} neighbour;

/* Each first barcode is made a fragment, with a second one of its group, and is searched as reads
 * are. */
static neighbour find_neighbour(const read_judge *judge, finder *finders, likeness sought)
{
    const pattern_reader *patterns = judge->pools->patterns;
    const pattern_groups *groups = judge->groups;
    am_text *seconds = allocate((uint64_t)groups->count * sizeof *seconds);
    for (size_t i = 0; i < patterns->count; i++)
        if (groups->roles[i].is_second)
            seconds[groups->roles[i].group] = patterns->sequences[i];
    site_table found[2] = {0};
    neighbour near = {.is_found = false};
    am_stats effort = {.candidates = 0};
    for (size_t next = 0, count; next < patterns->count && !near.is_found;) {
        if ((near.is_unknown = sought == CLOSE && effort.candidates > MOST_CANDIDATES))
            break;
        am_text texts[2][AT_ONCE];
        uint32_t labels[AT_ONCE];
        for (count = 0; count < AT_ONCE && next < patterns->count;
             count += !groups->roles[next++].is_second) {
            texts[0][count] = patterns->sequences[next];
            texts[1][count] = seconds[groups->roles[next].group];
            labels[count] = groups->labels[groups->roles[next].group];
        }
        for (size_t side = 0; side < judge->sides && side < 2; side++) {
            finder_search(&finders[side], texts[side], count, &found[side]);
            add_stats(&effort, finders[side].matcher);
        }
        for (size_t i = 0; i < count && !near.is_found; i++) {
            group_walk walk = {
                judge->pools, judge->sides,
                .lists = {sites_of(&found[0], i), sites_of(&found[judge->sides - 1], i)}};
            while (!near.is_found && group_walk_next(&walk)) {
                const site *one = walk.sites[0], *two = walk.sites[1];
                near = (neighbour){labels[i], groups->labels[walk.group],
                                   two && two->distance > one->distance ? two->distance
                                                                        : one->distance,
                                   .is_shorter = one->letters < texts[0][i].length ||
                                                 (two && two->letters < texts[1][i].length)};
                near.is_found = near.other != near.label && (near.is_shorter || sought != NESTED);
            }
        }
    }
    site_table_free(&found[0]);
    site_table_free(&found[1]);
    free(seconds);
    return near;
}

/* A nested barcode is an exact copy wherever the anchor allows. The others match from end to end.
 */
static neighbour search_barcodes(const read_judge *judge, likeness sought)
{
    const am_pattern_options *rules = judge->options.rules;
    finder finders[2] = {0};
    for (size_t side = 0; side < judge->sides && side < 2; side++) {
        const pattern_pool *pool = &judge->pools[side];
        uint32_t *distances = allocate((uint64_t)pool->count * sizeof *distances);
        for (size_t i = 0; sought == CLOSE && i < pool->count; i++)
            distances[i] = (uint32_t)least(2 * greatest_distance(rules, pool->sequences[i].length),
                                           pool->sequences[i].length - 1);
        am_pattern_options own = {.size = sizeof own,
                                  .metric = rules->metric,
                                  .alphabet = rules->alphabet,
                                  .strand = rules->strand == AM_STRAND_BOTH && !rules->anchor
                                                ? AM_STRAND_BOTH
                                                : AM_STRAND_FORWARD,
                                  .ignore_case = rules->ignore_case,
                                  .distances = distances,
                                  .anchor = sought == NESTED ? rules->anchor : AM_AT_BOTH};
        finder_open(&finders[side], pool, FIND_EACH_PATTERN, &own,
                    (am_matcher_options){.size = sizeof(am_matcher_options)});
        free(distances);
    }
    neighbour near = find_neighbour(judge, finders, sought);
    finder_close(&finders[0]);
    finder_close(&finders[1]);
    return near;
}

void warn_of_similar_barcodes(const read_judge *judge)
{
    const am_pattern_options *rules = judge->options.rules;
    const record_list *names = &judge->groups->names;
    bool may_nest =
        !judge->pools[0].has_one_length || !judge->pools[judge->sides - 1].has_one_length;
    neighbour near = may_nest ? search_barcodes(judge, NESTED) : (neighbour){.is_found = false};
    if (near.is_found)
        warn("the barcode of '%.*s' %s that of '%.*s'; a read with both goes to the longer, so one "
             "error or a chance "
             "letter sends a read to the wrong one, and only other barcodes avoid that",
             SHOWN(records_name(names, near.other)),
             rules->anchor == AM_AT_START ? "starts"
             : rules->anchor == AM_AT_END ? "ends"
                                          : "lies within",
             SHOWN(records_name(names, near.label)));
    near = search_barcodes(judge, CLOSE);
    if (near.is_unknown)
        near = search_barcodes(judge, SAME);
    if (near.is_found && near.distance == 0)
        warn("the barcodes of '%.*s' and '%.*s' are the same, so their reads will be ambiguous; "
             "give them one name, or "
             "tell them apart by a second barcode",
             SHOWN(records_name(names, near.label)), SHOWN(records_name(names, near.other)));
    else if (near.is_found)
        warn("the barcodes of '%.*s' and '%.*s' are only %u apart, so a read may lie between "
             "them and be ambiguous, or go to the wrong one; -k %u avoids that for these two",
             SHOWN(records_name(names, near.label)), SHOWN(records_name(names, near.other)),
             near.distance, (near.distance - 1) / 2);
}

/* That the first letters of a barcode match at one place of random text: each of the ways to choose
 * k of them may be wrong in any way. Gaps about double the ways. */
static double chance_at_a_place(const am_pattern_options *rules, am_text barcode, uint64_t k)
{
    bool dna = rules->alphabet == AM_ALPHABET_DNA;
    double letters = dna ? 4 : 20, chance = 1, ways = 1, all = 1, telling = 0;
    for (size_t at = 0; at < barcode.length && chance > 1e-200; at++) {
        char letter = to_upper(barcode.letters[at]);
        if (dna && letter == 'N')
            continue;
        chance /= dna && !is_any_of(letter, "ACGTU") ? 2 : letters;
        telling++;
    }
    for (uint64_t errors = 1; errors <= k && (double)errors <= telling && all < 1e190; errors++)
        all += ways *= (telling + 1 - (double)errors) / (double)errors * (letters - 1) *
                       (rules->metric == AM_METRIC_EDIT ? 1.8 : 1);
    return all * chance;
}

static size_t searched_letters(const am_pattern_options *rules, size_t length)
{
    int64_t whole = (int64_t)length,
            start = rules->within_start + (rules->within_start < 0 ? whole : 0),
            stop = rules->within_stop + (rules->within_stop <= 0 ? whole : 0);
    start = start < 0 ? 0 : start;
    stop = stop > whole ? whole : stop;
    return stop > start ? (size_t)(stop - start) : 0;
}

void warn_of_chance_matches(const read_judge *judge, size_t read_length)
{
    static const double TOO_OFTEN = 0.01;
    const am_pattern_options *rules = judge->options.rules;
    size_t letters = searched_letters(rules, read_length),
           overlap = rules->min_overlap ? rules->min_overlap : 3;
    double whole = 0, partial = 0,
           strands = rules->strand == AM_STRAND_BOTH && rules->alphabet == AM_ALPHABET_DNA ? 2 : 1;
    for (const pattern_pool *pool = judge->pools;
         !rules->anchor && pool < judge->pools + judge->sides; pool++)
        for (const am_text *barcode = pool->sequences; barcode < pool->sequences + pool->count;
             barcode++) {
            /* A slice as long as the barcode is as good as an anchor. */
            if (letters > barcode->length)
                whole +=
                    strands * (double)(letters - barcode->length) *
                    chance_at_a_place(rules, *barcode, greatest_distance(rules, barcode->length));
            if (rules->overhang && overlap < barcode->length)
                partial +=
                    strands * chance_at_a_place(rules, (am_text){barcode->letters, overlap}, 0);
        }
    if (whole >= TOO_OFTEN)
        warn("the barcodes are sought anywhere in %zu letters, and will match by chance in about "
             "%.0f%% of reads; say where "
             "they are with --anchor, --within or --barcodes-in",
             letters, 100 * whole / (1 + whole));
    if (partial >= TOO_OFTEN)
        warn("with --overhang, %zu letters of a barcode are enough, and those will match by chance "
             "in about %.0f%% of reads; "
             "raise --min-overlap",
             overlap, 100 * partial / (1 + partial));
}
