#include "strategy/own/piece_tree.h"

#include "base/numbers.h"
#include "strategy/costs.h"

/* An ancestor is checked on a word of its letters, which tells little with more errors. */
enum { MAX_LETTERS = 64, MAX_ERRORS = 20, MAX_DEPTH = 22 };

typedef struct {
    size_t first, stop;
} node;

am_piece am_joined_pieces(am_cut cut, size_t first, size_t stop)
{
    const am_needle *needle = cut.needle;
    size_t q = cut.q;
    if (cut.starts)
        return (am_piece){cut.starts[first], cut.starts[stop - 1] + q - cut.starts[first],
                          stop - first - 1, false};
    uint64_t count = am_piece_count(needle, q), chances = (uint64_t)needle->k + 1;
    uint64_t used = am_min(needle->length, count * (q + am_divide_up(chances, count) - 1)),
             start = first * used / count;
    return (am_piece){(size_t)start, (size_t)(stop * used / count - start),
                      (size_t)(stop * chances / count - first * chances / count - 1), false};
}

/* From the root down to the parent. Returns their number. */
static size_t list_ancestors(size_t count, size_t number, node ancestors[MAX_DEPTH])
{
    size_t depth = 0;
    for (node at = {0, count}; at.stop - at.first > 1;) {
        ancestors[depth++] = at;
        /* Even halves leave the pieces in pairs, which are the cheapest parents to check. */
        size_t middle = at.first + (at.stop - at.first == 2 ? 1 : (at.stop - at.first + 2) / 4 * 2);
        at = number < middle ? (node){at.first, middle} : (node){middle, at.stop};
    }
    return depth;
}

am_piece am_parent_of_piece(am_cut cut, size_t number)
{
    node ancestors[MAX_DEPTH];
    size_t depth = list_ancestors(am_piece_count(cut.needle, cut.q), number, ancestors);
    node parent = depth ? ancestors[depth - 1] : (node){0, 1};
    return am_joined_pieces(cut, parent.first, parent.stop);
}

static double check_ns(const am_needle *needle, am_piece part)
{
    return AM_RANGE_NS + AM_EDIT_END_NS * (double)(am_min(part.length, MAX_LETTERS) +
                                                   2 * am_min(part.errors, needle->drift));
}

/* Whether up to a word of symbols may match about where they would without gaps, at `start`. */
static bool matches_near(const am_needle *needle, am_piece part, am_span text, int64_t start)
{
    const uint8_t *code = needle->alphabet->code;
    const uint64_t *masks = needle->masks + part.start / 64;
    size_t next = (part.start + part.length - 1) / 64 - part.start / 64, shift = part.start % 64;
    int64_t drift = (int64_t)am_min(part.errors, needle->drift),
            stop = start + (int64_t)part.length + drift;
    am_word column = {UINT64_MAX, 0, (int64_t)part.length};
    int64_t least = column.bottom;
    for (int64_t at = start > drift ? start - drift : 0; at < stop && at < (int64_t)text.length;
         at++) {
        const uint64_t *own = masks + (size_t)code[text.letters[at]] * needle->words;
        am_word_advance(&column, own[0] >> shift | own[next] << 1 << (63 - shift), 0,
                        (unsigned)part.length - 1);
        least = column.bottom < least ? column.bottom : least;
    }
    return least <= (int64_t)part.errors;
}

bool am_ancestors_match(am_cut cut, size_t number, size_t known_letters, am_span text, size_t at,
                        double *spent_ns)
{
    node ancestors[MAX_DEPTH];
    size_t own = am_joined_pieces(cut, number, number + 1).start;
    for (size_t depth = list_ancestors(am_piece_count(cut.needle, cut.q), number, ancestors);
         depth > 1;) {
        depth--;
        am_piece part = am_joined_pieces(cut, ancestors[depth].first, ancestors[depth].stop);
        if (part.errors > MAX_ERRORS)
            break;
        if (part.length <= known_letters)
            continue;
        /* The letters far from the piece are those that nothing is known of yet. */
        size_t spare = am_sub_saturated(part.length, MAX_LETTERS);
        part.start += own < part.start + part.length / 2 ? spare : 0;
        part.length -= spare;
        *spent_ns += check_ns(cut.needle, part);
        if (!matches_near(cut.needle, part, text, (int64_t)at + (int64_t)part.start - (int64_t)own))
            return false;
    }
    return true;
}

double am_ancestors_ns(const am_plan_context *context, const am_needle *needle, size_t q,
                       double found)
{
    size_t count = am_piece_count(needle, q);
    double ns = 0;
    for (size_t pieces = 2; 2 * pieces <= count; pieces *= 2) {
        am_piece part = am_joined_pieces((am_cut){needle, q, NULL}, count - pieces, count);
        if (part.errors > MAX_ERRORS)
            break;
        ns += found * check_ns(needle, part);
        found = am_fmin(found, (double)count * am_chance_within(context, needle,
                                                                am_min(part.length, MAX_LETTERS),
                                                                part.errors));
    }
    return ns + found * am_rule_out_ns(needle, 2 * needle->drift + 1);
}
