/*
 * The start and the steps of a match, by diagonal transitions (Ukkonen 1985) from its end
 * backwards.
 *
 * Wavefront d holds, for each diagonal g, the most pattern letters that d edits can align with g
 * more text letters than that. All wavefronts together take d^2 memory, so a costly match keeps
 * only every so many, and the few entries that the way back passes between two of them are computed
 * again.
 */
#include "verify/lane_trace.h"
#include "verify/problem.h"

enum { MIN_STRIDE = 128, FEWEST_TO_TABULATE = 4 };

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

/* Wavefronts 0, stride, 2 * stride and so on lie one after another. */
static am_wavefront checkpoint(const am_verifier *verifier, size_t number, size_t stride)
{
    size_t offset = number ? number * (number - 1) * stride + number : 0;
    return am_wavefront_around(verifier->checkpoints.items + offset + number * stride,
                               (int32_t)(number * stride));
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

/* Raises `*distance` until a match starts, or to `most` + 1, and sets the diagonal of that start.
 */
static bool find_start(am_verifier *verifier, const problem *task, uint32_t *distance, size_t most,
                       size_t stride, int32_t *start)
{
    size_t kept = most / stride + 1;
    if (!AM_RENEW(verifier->checkpoints, kept * (kept - 1) * stride + kept) ||
        !AM_RENEW(verifier->waves,
                  am_max(2 * (2 * most + 1), stride <= most ? stride * stride : 0)))
        return false;
    am_wavefront last = checkpoint(verifier, 0, stride);
    last.rows[0] = slide(task, 0, 0);
    for (size_t cost = 1;; cost++) {
        if (cost > *distance &&
            ((*start = nearest_start(task, last)) >= last.low || ++*distance > most))
            return true;
        if (am_must_stop(verifier))
            return false;
        int32_t *spare = verifier->waves.items + cost % 2 * (2 * most + 1);
        am_wavefront next = cost % stride ? am_wavefront_around(spare + cost, (int32_t)cost)
                                          : checkpoint(verifier, cost / stride, stride);
        advance(task, last, next);
        last = next;
    }
}

/* The wavefront `back` edits before the point that the way back has got to, as far as it matters.
 */
static am_wavefront cone(const am_verifier *verifier, int32_t diagonal, size_t back)
{
    return (am_wavefront){verifier->waves.items + back * back, diagonal - (int32_t)back,
                          diagonal + (int32_t)back};
}

/* The way back runs from the match's start to its end, so the steps come out in reading order. */
static void find_steps(am_verifier *verifier, const problem *task, size_t distance, size_t stride,
                       int32_t diagonal)
{
    char *steps = repeat(verifier->steps.items, '=', (int32_t)task->needle->exact_head);
    int32_t row = task->length;
    for (size_t cost = distance; cost > 0;) {
        am_wavefront kept = checkpoint(verifier, (cost - 1) / stride, stride);
        size_t depth = cost - (size_t)kept.high;
        int32_t centre = diagonal;
        for (size_t back = depth - 1; back > 0; back--)
            advance(task, back + 1 == depth ? kept : cone(verifier, centre, back + 1),
                    cone(verifier, centre, back));
        for (size_t back = 1; back <= depth; back++, cost--) {
            char edit = 'X';
            am_wavefront from = back == depth ? kept : cone(verifier, centre, back);
            int32_t reached = best_edit(from, diagonal, row, &edit);
            steps = repeat(steps, '=', row - reached);
            *steps++ = edit;
            row = reached - (edit != 'D');
            diagonal += (edit == 'I') - (edit == 'D');
        }
    }
    verifier->steps.count = (size_t)(repeat(steps, '=', row + (int32_t)task->needle->exact_tail) -
                                     verifier->steps.items);
}

/* Small distances keep every wavefront. Large ones balance distance^2 / stride against stride^2. */
static size_t choose_stride(size_t distance)
{
    if (distance <= MIN_STRIDE)
        return 1;
    size_t stride = MIN_STRIDE;
    while (stride * stride * stride < distance * distance)
        stride += stride / 4;
    return stride;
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
    size_t distance = end.distance, stride = with_steps ? choose_stride(distance) : distance + 1;
    problem task = problem_at(needle, text, end.end, distance);
    uint64_t stops[2 * 64];
    if (needle->alphabet->kind == AM_ALPHABET_DNA && distance >= FEWEST_TO_TABULATE &&
        !(needle->features & AM_STOPS_PATH) && needle->length + distance < 64)
        tabulate_stops(&task, (int32_t)distance, stops + 64);
    int32_t diagonal;
    if (!find_start(verifier, &task, &end.distance, distance, stride, &diagonal))
        return false;
    AM_ASSERT(end.distance == distance);
    *span = (size_t)((int64_t)needle->length + diagonal);
    if (with_steps)
        find_steps(verifier, &task, distance, stride, diagonal);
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
    return find_start(verifier, &task, &end->distance, needle->k, needle->k + 1, &(int32_t){0});
}
