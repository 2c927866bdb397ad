/*
 * Each q-gram of a target is looked up among the pieces of the earlier reads. An overlap has fewer
 * edits than pieces, so it has an intact piece from which, towards the target's start, e edits
 * always get past e more pieces: the suffix filter of Kärkkäinen and Na (2007). A piece that passes
 * this test is a *seed*. Seeds that lie too near the target's start for the test to tell much are
 * checked in lanes, and the rest of a query's make its task.
 *
 * Where pieces are found so often that checking every query in lanes is cheaper, that is done.
 */
#include "overlap/pairs.h"

#include "verify/diagonals.h"

enum { TESTED_PIECES = 12, GRAMS_AT_ONCE = 1 << 14, AT_START = 1 << 30 };

/* Chance gets the hits of short pieces past every test but the alignment. */
enum { SHORT_PIECE = 6, SHORT_PIECE_SLOWDOWN = 100 };

static bool list_flanks(am_pair_filter *filter)
{
    const am_read_pieces *pieces = &filter->pieces;
    uint32_t *flanks = AM_RENEW(filter->flanks, pieces->list.count);
    for (size_t i = 0; flanks && i < pieces->list.count; i++) {
        am_read_piece piece = pieces->list.items[(uint32_t)pieces->table.buckets.wide_items[i]];
        flanks[i] = am_letters_before(&filter->lanes, piece.side,
                                      am_read_side(filter->reads, piece.side).length - piece.back);
    }
    return flanks != NULL;
}

bool am_pair_filter_init(am_pair_filter *filter, const am_reads *reads, am_pair_tuning tuning)
{
    filter->reads = reads;
    filter->tuning = tuning;
    return am_read_pieces_init(&filter->pieces, reads) &&
           am_read_lanes_init(&filter->lanes, reads, tuning.kernels) && list_flanks(filter);
}

void am_pair_filter_release(am_pair_filter *filter)
{
    am_read_pieces_release(&filter->pieces);
    am_read_lanes_release(&filter->lanes);
    AM_FREE(filter->flanks);
}

/* What lies before a piece in its side, and before its copy in the target. */
typedef struct {
    const uint8_t *query, *target; /* their ends */
    int32_t query_letters, target_letters;
    uint64_t unknown_bits;
} flanks;

AM_ALWAYS_INLINE int32_t slide_back(const void *context, int32_t row, int32_t diagonal)
{
    const flanks *on = context;
    int32_t left = on->target_letters - diagonal,
            stop = left < on->query_letters ? left : on->query_letters;
    for (; row < stop; row += 8) {
        uint64_t letters = am_load64(on->query - row - 8),
                 different = (letters ^ am_load64(on->target - row - diagonal - 8)) |
                             (letters & on->unknown_bits);
        if (different) {
            row += __builtin_clzll(different) / 8;
            break;
        }
    }
    row = row < on->query_letters ? row : on->query_letters;
    return row >= left ? AT_START : row;
}

typedef enum { NO_SEED, WEAK_SEED, STRONG_SEED } verdict;

/* A long way with few edits is nearly always a true overlap, which lanes would only delay. */
static bool is_long_way(size_t letters, size_t reach)
{
    return 2 * letters >= am_min(reach, 400);
}

static verdict test_piece(const am_pair_filter *filter, uint32_t number, am_span target, size_t at)
{
    const am_read_piece *piece = filter->pieces.list.items + number;
    am_span query = am_read_side(filter->reads, piece->side);
    size_t before = query.length - piece->back;
    int32_t later = (int32_t)(filter->pieces.firsts.items[piece->side + 1] - number - 1),
            rows[2 * TESTED_PIECES + 1], *centre = rows + TESTED_PIECES;
    flanks on = {query.letters + before, target.letters + at, (int32_t)before, (int32_t)at,
                 filter->reads->unknown_bits};
    int32_t furthest = am_wavefront_start(am_wavefront_around(centre, 0), slide_back, &on),
            edits = 0;
    while (furthest < AT_START && edits < TESTED_PIECES) {
        if (edits++ == later)
            return NO_SEED;
        furthest = am_wavefront_advance(am_wavefront_around(centre, edits - 1),
                                        am_wavefront_around(centre, edits), 1, slide_back, &on);
        if (furthest < (int32_t)(piece[edits].back - piece->back))
            return NO_SEED;
    }
    size_t passed = furthest < AT_START ? (size_t)furthest : at;
    return is_long_way(passed, at + piece->back) ? STRONG_SEED : WEAK_SEED;
}

static am_overlap_task *recent_task(const am_pair_scratch *scratch, const am_overlap_tasks *tasks,
                                    uint32_t query)
{
    uint32_t number = scratch->recent.items[query];
    return number < tasks->count && tasks->items[number].query == query ? &tasks->items[number]
                                                                        : NULL;
}

static void widen(am_overlap_task *task, int64_t low, int64_t high)
{
    task->low = low < task->low ? low : task->low;
    task->high = high > task->high ? high : task->high;
}

static bool follow_piece(const am_pair_filter *filter, uint32_t number, uint32_t target, size_t at,
                         am_pair_scratch *scratch)
{
    const am_reads *reads = filter->reads;
    am_read_piece piece = filter->pieces.list.items[number];
    am_span codes = am_read_side(reads, target);
    int64_t reach = (int64_t)at + piece.back;
    am_overlap_task *seed = recent_task(scratch, &scratch->seeds, piece.side);
    if (seed && reach >= seed->low && reach <= seed->high &&
        scratch->is_strong.items[seed - scratch->seeds.items])
        return true;
    size_t edits = am_edits_at_reach(reads, (size_t)reach);
    if ((size_t)reach < am_least_reach(reads) ||
        (size_t)reach > am_min(codes.length, am_read_side(reads, piece.side).length) + edits ||
        !am_wants_orientation(reads, piece.side, target))
        return true;
    int64_t spread = (int64_t)am_task_spread(edits);
    bool is_near = seed && reach <= seed->low + spread && reach >= seed->high - spread;
    uint8_t *is_strong = is_near ? &scratch->is_strong.items[seed - scratch->seeds.items] : NULL;
    bool is_known = is_near && (*is_strong || !is_long_way(at, (size_t)reach));
    verdict found = is_known ? WEAK_SEED : test_piece(filter, number, codes, at);
    if (found == NO_SEED)
        return true;
    if (is_near) {
        widen(seed, reach, reach);
        *is_strong |= found == STRONG_SEED;
        return true;
    }
    scratch->recent.items[piece.side] = (uint32_t)scratch->seeds.count;
    return AM_APPEND(scratch->seeds, (am_overlap_task){piece.side, target, reach, reach}) &&
           AM_APPEND(scratch->is_strong, found == STRONG_SEED);
}

/* Lists the q-grams from `first` to `stop` that are pieces, and adds up their lists' lengths. */
static bool find_grams(const am_pair_filter *filter, am_span target, size_t first, size_t stop,
                       am_pair_scratch *scratch, double *hits)
{
    const am_read_pieces *pieces = &filter->pieces;
    scratch->grams.count = 0;
    for (; first < stop; first += AM_TUPLE_BATCH) {
        uint64_t keys[AM_TUPLE_BATCH];
        am_found_tuples found;
        size_t count = am_min(AM_TUPLE_BATCH, stop - first);
        for (size_t i = 0; i < count; i++)
            am_tuple_prefetch(&pieces->table,
                              keys[i] = am_piece_key(pieces, target.letters + first + i));
        am_tuple_find_batch(&pieces->table, keys, count, &found);
        for (size_t i = 0; i < found.count; i++) {
            am_found_gram gram = {found.cursors[i], (uint32_t)(first + found.numbers[i])};
            if (am_gram_is_unknown(pieces, filter->reads, target.letters + gram.at))
                continue;
            __builtin_prefetch(filter->flanks.items +
                               (gram.cursor.next - pieces->table.buckets.wide_items));
            *hits += (double)(gram.cursor.end - gram.cursor.next);
            if (!AM_APPEND(scratch->grams, gram))
                return false;
        }
    }
    return true;
}

/* Whether the query's nearest letters, those in `mask`, are within one edit of the target's. */
static bool is_within_one_edit(uint32_t query, uint32_t target, uint32_t mask)
{
    uint32_t different = (query ^ target) & mask,
             from_first = UINT32_MAX >> (__builtin_clz(different | 1) & ~1) & mask,
             after_first = from_first >> 2 & mask;
    return !(different & after_first) | !((query ^ target >> 2) & after_first) |
           !((query ^ target << 2) & from_first);
}

/* Most pieces fail the first round of their test, which needs no more than their flanks. */
static bool follow_gram(const am_pair_filter *filter, am_found_gram gram, uint32_t target,
                        uint32_t stop_piece, am_pair_scratch *scratch)
{
    enum { FLANK = 15 };
    const am_read_pieces *pieces = &filter->pieces;
    uint32_t flank = am_letters_before(&filter->lanes, target, gram.at),
             mask = gram.at > FLANK + 2 ? ~(UINT32_MAX >> 2 * am_min(pieces->q, FLANK)) : 0;
    for (uint32_t piece; am_tuple_next(&gram.cursor, &piece) && piece < stop_piece;) {
        size_t item = (size_t)(gram.cursor.next - 1 - pieces->table.buckets.wide_items);
        if (is_within_one_edit(filter->flanks.items[item], flank, mask) &&
            !follow_piece(filter, piece, target, gram.at, scratch))
            return false;
    }
    return true;
}

static bool add_to_task(am_pair_scratch *scratch, am_overlap_task seed, am_overlap_tasks *tasks)
{
    am_overlap_task *task = recent_task(scratch, tasks, seed.query);
    if (task)
        widen(task, seed.low, seed.high);
    else
        scratch->recent.items[seed.query] = (uint32_t)tasks->count;
    return task || AM_APPEND(*tasks, seed);
}

static bool join_seeds(const am_pair_filter *filter, am_pair_scratch *scratch,
                       am_overlap_tasks *tasks)
{
    am_overlap_task *seeds = scratch->seeds.items;
    size_t weak = 0;
    for (size_t i = 0; i < scratch->seeds.count; i++)
        if (!scratch->is_strong.items[i])
            seeds[weak++] = seeds[i];
        else if (!add_to_task(scratch, seeds[i], tasks))
            return false;
    if (!am_check_tasks(&filter->lanes, seeds, &weak, &scratch->lanes))
        return false;
    for (size_t i = 0; i < weak; i++)
        if (!add_to_task(scratch, seeds[i], tasks))
            return false;
    return true;
}

bool am_find_pairs(const am_pair_filter *filter, size_t target, am_pair_scratch *scratch,
                   am_overlap_tasks *tasks)
{
    const am_read_pieces *pieces = &filter->pieces;
    am_span codes = am_read_side(filter->reads, target);
    size_t stop = target / 2 * 2, sides = 2 * filter->reads->count,
           grams = am_sub_saturated(codes.length + 1, pieces->q);
    tasks->count = scratch->seeds.count = scratch->is_strong.count = 0;
    if (pieces->q == 0)
        return am_check_all_queries(&filter->lanes, target, stop, &scratch->lanes, tasks);
    if (scratch->recent.count != sides && !AM_RENEW_ZEROED(scratch->recent, sides))
        return false;
    uint32_t stop_piece = pieces->firsts.items[stop];
    double all_ns = am_all_queries_ns(&filter->lanes, target, stop),
           hit_ns = filter->tuning.hit_ns * (pieces->q < SHORT_PIECE ? SHORT_PIECE_SLOWDOWN : 1) *
                    stop_piece / (double)pieces->list.count;
    for (size_t first = 0, count; first < grams; first += count) {
        double hits = 0;
        count = am_min(grams - first, GRAMS_AT_ONCE);
        if (!find_grams(filter, codes, first, first + count, scratch, &hits))
            return false;
        if (hits * hit_ns * (double)(grams - first) / (double)count > all_ns)
            return am_check_all_queries(&filter->lanes, target, stop, &scratch->lanes, tasks);
        for (size_t i = 0; i < scratch->grams.count && !am_is_cancelled(filter->reads->cancelled);
             i++)
            if (!follow_gram(filter, scratch->grams.items[i], (uint32_t)target, stop_piece,
                             scratch))
                return false;
    }
    return join_seeds(filter, scratch, tasks);
}

void am_pair_scratch_release(am_pair_scratch *scratch)
{
    AM_FREE_ALL(&scratch->grams, &scratch->seeds, &scratch->is_strong, &scratch->recent);
    am_lane_scratch_release(&scratch->lanes);
}
