/*
 * The start and the steps of a match, by diagonal transitions (Ukkonen 1985) from its end
 * backwards.
 *
 * Wavefront d holds, for each diagonal g, the most pattern letters that d edits can align with g
 * more text letters than that. All wavefronts together take d^2 time and memory, so a costly
 * match goes to stripe_trace.c instead.
 */
#include "verify/lane_trace.h"
#include "verify/problem.h"

enum { FEWEST_TO_TABULATE = 4 };

/* With many edits in a short match, slides end unpredictably; a word for each diagonal takes the
 * branches out. `stops` has room for diagonals -distance to distance. */
static void tabulate_stops(problem *task, int32_t distance, uint64_t *stops)
{
    uint64_t rows_of[AM_DNA_CODES] = {0};
    unsigned used = 0;
    for (int32_t row = 0; row < task->length; row++) {
        rows_of[task->symbols_end[-1 - row]] |= UINT64_C(1) << row;
        used |= 1u << task->symbols_end[-1 - row];
    }
    for (int32_t diagonal = 0; diagonal <= distance; diagonal++)
        stops[diagonal] = stops[-diagonal] = UINT64_MAX;
    for (; used; used &= used - 1) {
        uint8_t symbol = (uint8_t)__builtin_ctz(used);
        uint64_t places = 0;
        for (int32_t at = 0; at < task->available; at++)
            places |= (uint64_t)am_matches(task->needle->alphabet, symbol, task->text_end[-1 - at])
                      << at;
        for (int32_t diagonal = 0; diagonal <= distance; diagonal++) {
            stops[diagonal] &= ~(rows_of[symbol] & places >> diagonal);
            stops[-diagonal] &= ~(rows_of[symbol] & places << diagonal);
        }
    }
    task->stops = stops;
}

/* The furthest row on `diagonal`, up to `limit`, that one more edit reaches, and that edit. */
static int32_t best_edit(am_wavefront from, int32_t diagonal, int32_t limit, char *edit)
{
    int32_t rows[] = {am_wavefront_row(from, diagonal) + 1,
                      am_wavefront_row(from, diagonal + 1) + 1,
                      am_wavefront_row(from, diagonal - 1)};
    return furthest_edit(rows, diagonal, limit, edit);
}

/* The rows are those of best_edit(). */
static void advance(const problem *given, am_wavefront from, am_wavefront to)
{
    /* A copy, since a store to a row could alias its fields. */
    const problem task = *given;
    am_wavefront_advance(from, to, 1, slide, &task);
}

/* The first of diagonals 0, 1, -1, 2 and so on at which a match starts; beyond the wavefront if
 * none. */
static int32_t nearest_start(const problem *task, am_wavefront last)
{
    int32_t diagonal = 0;
    while (!is_start(task, last, diagonal) && diagonal >= last.low)
        diagonal = diagonal > 0 ? -diagonal : 1 - diagonal;
    return diagonal;
}

/* All wavefronts lie one after another, or else two take turns. */
static am_wavefront wavefront(const am_verifier *verifier, size_t cost, size_t most, bool keeps_all)
{
    size_t offset = keeps_all ? cost * cost : cost % 2 * (2 * most + 1);
    return am_wavefront_around(verifier->waves.items + offset + cost, (int32_t)cost);
}

/* Raises `*distance` until a match starts, or to `most` + 1, and sets the diagonal of that start.
 */
static bool find_start(am_verifier *verifier, const problem *task, uint32_t *distance, size_t most,
                       bool keeps_all, int32_t *start)
{
    if (!AM_RENEW(verifier->waves, keeps_all ? (most + 1) * (most + 1) : 2 * (2 * most + 1)))
        return false;
    am_wavefront last = wavefront(verifier, 0, most, keeps_all);
    last.rows[0] = slide(task, 0, 0);
    for (size_t cost = 1;; cost++) {
        if (cost > *distance &&
            ((*start = nearest_start(task, last)) >= last.low || ++*distance > most))
            return true;
        if (am_must_stop(verifier))
            return false;
        am_wavefront next = wavefront(verifier, cost, most, keeps_all);
        advance(task, last, next);
        last = next;
    }
}

/* The way back runs from the match's start to its end, so the steps come out in reading order. */
static void find_steps(am_verifier *verifier, const problem *task, size_t distance,
                       int32_t diagonal)
{
    char *steps = repeat(verifier->steps.items, '=', (int32_t)task->needle->exact_head);
    int32_t row = task->length;
    for (size_t cost = distance; cost > 0; cost--) {
        char edit = 'X';
        int32_t reached =
            best_edit(wavefront(verifier, cost - 1, distance, true), diagonal, row, &edit);
        steps = repeat(steps, '=', row - reached);
        *steps++ = edit;
        row = reached - (edit != 'D');
        diagonal += (edit == 'I') - (edit == 'D');
    }
    verifier->steps.count = (size_t)(repeat(steps, '=', row + (int32_t)task->needle->exact_tail) -
                                     verifier->steps.items);
}

/* An entry of a wavefront costs about as much as a column of a stripe, and each stripe is passed
 * twice. */
static bool stripes_pay(const problem *task, uint64_t distance)
{
    return task->length > 0 && !(task->needle->features & AM_STRIPES_PATH) &&
           distance * distance > 2 * (uint64_t)task->length + 256;
}

bool am_trace(am_verifier *verifier, const am_needle *needle, am_span text, am_end end,
              bool with_steps, size_t *span)
{
    if (!am_is_unlimited(needle))
        return am_trace_limited(verifier, needle, text, end, with_steps, span);
    if (!AM_RENEW(verifier->steps, needle->length + end.distance + AM_LANE_STEPS))
        return false;
    if (am_trace_in_lane(verifier, needle, text, end, with_steps, span))
        return true;
    size_t distance = end.distance;
    problem task = problem_at(needle, text, end.end, distance);
    if (stripes_pay(&task, distance))
        return am_trace_by_stripes(verifier, &task, end.distance, with_steps, span);
    uint64_t stops[2 * 64];
    if (needle->alphabet->kind == AM_ALPHABET_DNA && distance >= FEWEST_TO_TABULATE &&
        !(needle->features & AM_STOPS_PATH) && needle->length + distance < 64)
        tabulate_stops(&task, (int32_t)distance, stops + 64);
    int32_t diagonal;
    if (!find_start(verifier, &task, &end.distance, distance, with_steps, &diagonal))
        return false;
    AM_ASSERT(end.distance == distance);
    *span = (size_t)((int64_t)needle->length + diagonal);
    if (with_steps)
        find_steps(verifier, &task, distance, diagonal);
    return true;
}

/* Where the first or last letters of an alignment match, it never pays to edit them. So an exact
 * end whose place is known changes no distance, and only a head that may start anywhere needs
 * wavefronts. */
bool am_apply_ends(am_verifier *verifier, const am_needle *needle, am_span text, am_end *end)
{
    bool is_anchored = needle->anchor & AM_AT_START,
         fits = has_exact_tail(needle, text, end->end) &&
                (!is_anchored || am_matches_exactly(needle, 0, needle->exact_head, text.letters));
    end->distance = fits ? end->distance : needle->k + 1;
    if (!fits || is_anchored || !needle->exact_head)
        return true;
    problem task = problem_at(needle, text, end->end, needle->k);
    return find_start(verifier, &task, &end->distance, needle->k, false, &(int32_t){0});
}
