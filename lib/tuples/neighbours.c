#include "tuples/neighbours.h"

#include "core/numbers.h"

/* Wu and Manber's automaton: bit i of entry e says that i symbols are passed with e errors. */
typedef struct {
    uint32_t passed[AM_MAX_PIECE_ERRORS + 1];
} state;

typedef struct {
    uint32_t matches[4], whole;
    size_t errors, q;
    bool gaps;
    void (*visit)(void *context, uint64_t gram);
    void *context;
} walk;

/* NOLINTNEXTLINE(misc-no-recursion): q deep */
static void descend(const walk *all, state now, uint64_t gram, size_t depth)
{
    /* With deletions the piece can end early, and then any letters follow. */
    bool ended = now.passed[all->errors] & all->whole;
    for (uint64_t base = 0; base < 4; base++) {
        state next = now;
        for (size_t e = 0; !ended && e <= all->errors; e++) {
            next.passed[e] = now.passed[e] << 1 & all->matches[base];
            if (e > 0)
                next.passed[e] |= now.passed[e - 1] << 1;
            /* A letter inserted before the piece is not counted as part of it. */
            if (e > 0 && all->gaps)
                next.passed[e] |= (now.passed[e - 1] & ~1u) | next.passed[e - 1] << 1;
        }
        if (!next.passed[all->errors])
            continue;
        if (depth + 1 == all->q)
            all->visit(all->context, gram | base << 2 * depth);
        else
            descend(all, next, gram | base << 2 * depth, depth + 1);
    }
}

void am_each_neighbour(const am_variant *variant, am_piece piece, size_t q,
                       void (*visit)(void *context, uint64_t gram), void *context)
{
    size_t length = am_min(piece.length, q + piece.errors);
    walk all = {{0}, 1u << length, piece.errors, q, variant->drift > 0, visit, context};
    for (size_t i = 0; i < length; i++)
        for (size_t base = 0; base < 4; base++)
            all.matches[base] |=
                (uint32_t)am_matches(variant->alphabet, variant->symbols[piece.start + i],
                                     (uint8_t) "ACTG"[base])
                << (i + 1);
    state start = {{0}};
    for (size_t e = 0; e <= piece.errors; e++)
        start.passed[e] = all.gaps ? (2u << e) - 1 : 1;
    descend(&all, start, 0, 0);
}

double am_neighbour_count(const am_variant *variant, am_piece piece, size_t q)
{
    double each = (variant->drift ? (piece.length > q ? 6 : 7.5) : 3) * (double)q, count = 1,
           term = 1;
    for (size_t e = 1; e <= piece.errors; e++)
        count += term *= each / (double)e;
    for (size_t i = 0; variant->degenerate && i < q; i++)
        count *= __builtin_popcount(variant->alphabet->members[variant->symbols[piece.start + i]]);
    return count;
}
