/*
 * The start and the steps of a match, by diagonal transitions (Ukkonen 1985) from its end
 * backwards.
 *
 * Wave d holds, for each diagonal g, the most pattern letters that d edits can align with g more
 * text letters than that. All waves together take d^2 memory, so a costly match keeps only every
 * so many, and the few entries that the way back passes between two of them are computed again.
 */
#include "verify/verify.h"

#include "core/numbers.h"

enum { UNREACHED = -(1 << 30), MIN_STRIDE = 128 };

typedef struct {
    const am_variant *variant;
    const uint8_t *text_end;
    int32_t available; /* text letters */
} problem;

/* Diagonals centre - radius to centre + radius of one wave. */
typedef struct {
    int32_t *rows;
    int32_t centre, radius;
} wave;

static int32_t row_on(wave from, int32_t diagonal)
{
    int32_t at = diagonal - from.centre + from.radius;
    return at >= 0 && at <= 2 * from.radius ? from.rows[at] : UNREACHED;
}

static int32_t slide(const problem *task, int32_t row, int32_t diagonal)
{
    const am_variant *variant = task->variant;
    int32_t length = (int32_t)variant->length;
    int32_t stop = length < task->available - diagonal ? length : task->available - diagonal;
    while (row < stop && am_matches(variant->alphabet, variant->symbols[length - 1 - row],
                                    task->text_end[-1 - row - diagonal]))
        row++;
    return row;
}

/* The furthest row on `diagonal` that one more edit reaches, and that edit. Ties go to a
 * substitution, so that gaps are avoided. */
static int32_t best_edit(const problem *task, wave from, int32_t diagonal, char *edit)
{
    int32_t rows[] = {row_on(from, diagonal) + 1, row_on(from, diagonal + 1) + 1,
                      row_on(from, diagonal - 1)};
    int32_t best = UNREACHED;
    for (size_t i = 0; i < 3; i++)
        if (rows[i] >= 0 && rows[i] > best && rows[i] + diagonal <= task->available) {
            best = rows[i];
            *edit = "XID"[i];
        }
    return best;
}

static void advance(const problem *task, wave from, wave to)
{
    for (int32_t i = 0; i <= 2 * to.radius; i++) {
        char edit;
        int32_t diagonal = to.centre - to.radius + i, row = best_edit(task, from, diagonal, &edit);
        to.rows[i] = row < 0 ? UNREACHED : slide(task, row, diagonal);
    }
}

/* Waves 0, stride, 2 * stride and so on lie one after another. */
static wave checkpoint(const am_verifier *verifier, size_t number, size_t stride)
{
    size_t offset = number ? number * (number - 1) * stride + number : 0;
    return (wave){(int32_t *)verifier->checkpoints.data + offset, 0, (int32_t)(number * stride)};
}

/* Runs through all waves and returns the diagonal of the contract's start. */
static int32_t find_start(am_verifier *verifier, const problem *task, size_t distance,
                          size_t stride)
{
    wave last = checkpoint(verifier, 0, stride);
    last.rows[0] = slide(task, 0, 0);
    for (size_t cost = 1; cost <= distance; cost++) {
        int32_t *spare = (int32_t *)verifier->waves.data + cost % 2 * (2 * distance + 1);
        wave next = cost % stride ? (wave){spare, 0, (int32_t)cost}
                                  : checkpoint(verifier, cost / stride, stride);
        advance(task, last, next);
        last = next;
    }
    int32_t diagonal = 0;
    while (row_on(last, diagonal) != (int32_t)task->variant->length && diagonal >= -last.radius)
        diagonal = diagonal > 0 ? -diagonal : 1 - diagonal;
    return diagonal;
}

/* The wave `back` edits before the point that the way back has got to, as far as it matters. */
static wave cone(const am_verifier *verifier, int32_t diagonal, size_t back)
{
    return (wave){(int32_t *)verifier->waves.data + back * back, diagonal, (int32_t)back};
}

static char *repeat(char *steps, char step, int32_t count)
{
    memset(steps, step, (size_t)count);
    return steps + count;
}

/* The way back runs from the match's start to its end, so the steps come out in reading order. */
static void find_steps(am_verifier *verifier, const problem *task, size_t distance, size_t stride,
                       int32_t diagonal)
{
    char *steps = verifier->steps.data;
    int32_t row = (int32_t)task->variant->length;
    for (size_t cost = distance; cost > 0;) {
        wave kept = checkpoint(verifier, (cost - 1) / stride, stride);
        size_t depth = cost - (size_t)kept.radius;
        int32_t centre = diagonal;
        for (size_t back = depth - 1; back > 0; back--)
            advance(task, back + 1 == depth ? kept : cone(verifier, centre, back + 1),
                    cone(verifier, centre, back));
        for (size_t back = 1; back <= depth; back++, cost--) {
            char edit = 'X';
            wave from = back == depth ? kept : cone(verifier, centre, back);
            int32_t reached = best_edit(task, from, diagonal, &edit);
            steps = repeat(steps, '=', row - reached);
            *steps++ = edit;
            row = reached - (edit != 'D');
            diagonal += (edit == 'I') - (edit == 'D');
        }
    }
    verifier->steps.size = (size_t)(repeat(steps, '=', row) - (char *)verifier->steps.data);
}

/* Small distances keep every wave. Large ones balance distance^2 / stride against stride^2. */
static size_t choose_stride(size_t distance)
{
    if (distance <= MIN_STRIDE)
        return 1;
    size_t stride = MIN_STRIDE;
    while (stride * stride * stride < distance * distance)
        stride += stride / 4;
    return stride;
}

bool am_trace(am_verifier *verifier, const am_variant *variant, am_span text, am_end end,
              bool with_steps, size_t *span)
{
    size_t distance = end.distance, stride = with_steps ? choose_stride(distance) : distance + 1;
    size_t kept = distance / stride + 1;
    size_t spare = am_max(2 * (2 * distance + 1), with_steps ? stride * stride : 0);
    if (!am_buffer_renew(&verifier->checkpoints,
                         (kept * (kept - 1) * stride + kept) * sizeof(int32_t)) ||
        !am_buffer_renew(&verifier->waves, spare * sizeof(int32_t)) ||
        !am_buffer_renew(&verifier->steps, variant->length + distance))
        return false;
    problem task = {variant, text.letters + end.end,
                    (int32_t)am_min(end.end, variant->length + distance)};
    int32_t diagonal = find_start(verifier, &task, distance, stride);
    *span = (size_t)((int64_t)variant->length + diagonal);
    if (with_steps)
        find_steps(verifier, &task, distance, stride, diagonal);
    return true;
}
