/*
 * Many patterns against the same places of packed DNA, with a place in each lane. The places are
 * turned into planes once, and every pattern then reads those outward from its exact end.
 */
enum { COUNTER_BITS = 5 };

#include "simd/packed_lanes.h"

/* Planes may be read so far before their first column, where any value does: a diagonal has already
 * paid for the rows that it has there. */
enum {
    MARGIN = AM_MAX_GATHERED_K,
    PLANES = AM_ANY_BASE + 1,
    WIDTH = AM_GATHERED_VECTORS,
    ROWS = 4
};

typedef struct {
    vec margin[MARGIN], planes[PLANES * AM_BAND_CHUNK], used;
} places;

_Static_assert(sizeof(places) <= AM_GATHERED_PLANES * sizeof(vec), "the scratch is large enough");

static void load_places(const am_gathered *task, size_t first, places *into)
{
    size_t count = am_min(am_sub_saturated(task->count, first), VEC_LANES);
    am_packed_lanes lanes = {task->text, task->starts + am_min(first, task->count), count, 0};
    load_planes(&lanes, 0, into->planes, AM_BAND_CHUNK);
    for (size_t base = 0; task->leftward && base < AM_ANY_BASE; base++)
        for (vec *left = into->planes + base * AM_BAND_CHUNK, *right = left + AM_BAND_CHUNK - 1;
             left < right; left++, right--) {
            vec kept = *left;
            *left = *right;
            *right = kept;
        }
    for (size_t i = 0; i < MARGIN; i++)
        into->margin[i] = vec_zero();
    for (size_t i = 0; i < AM_BAND_CHUNK; i++)
        into->planes[(size_t)AM_ANY_BASE * AM_BAND_CHUNK + i] = vec_ones();
    into->used = first_lanes(count);
}

static __attribute__((noinline)) void tell(const am_gathered *task, size_t pattern, size_t first,
                                           vec lanes)
{
    uint64_t words[VEC_WORDS];
    vec_store(words, lanes);
    for (size_t word = 0; word < VEC_WORDS; word++)
        for (uint64_t bits = words[word]; bits; bits &= bits - 1)
            task->found(task->context, pattern, first + 64 * word + (size_t)__builtin_ctzll(bits));
}

/* A lane's count is the mismatches that it has left. Eight rows add their matches and take 8 away,
 * so it has run out unless they carry. False if all have. */
VEC_INLINE bool check_mismatches(const am_outward_rows *own, const vec *start, const places *at,
                                 vec within[WIDTH])
{
    vec counts[WIDTH][3];
    AM_UNROLL
    for (size_t v = 0; v < WIDTH; v++) {
        AM_UNROLL
        for (size_t bit = 0; bit < 3; bit++)
            counts[v][bit] = start[bit];
    }
    for (size_t row = 0; row < own->count; row += 8) {
        vec any = vec_zero();
        AM_UNROLL
        for (size_t v = 0; v < WIDTH; v++) {
            vec matches[8];
            AM_UNROLL
            for (size_t i = 0; i < 8; i++)
                matches[i] = vec_load((const uint8_t *)at[v].planes + own->offsets[row + i]);
            any |= within[v] &= add_eight(counts[v], matches);
        }
        if (row + 8 >= own->enough && !vec_any(any))
            return false;
    }
    return true;
}

/* Fills the next rows of a band, a column at a time, which takes few registers. `plus` and `minus`
 * have the last row's horizontal differences by diagonal. A cell outside the band counts as one
 * more than its neighbour within. Leaves in `grows` the lanes in which each row's first diagonal
 * does. */
VEC_INLINE void advance_rows(const vec *matches[ROWS], vec *plus, vec *minus, size_t band,
                             vec grows[ROWS])
{
    vec not_up[ROWS] = {0}, down[ROWS] = {0};
    AM_UNROLL
    for (size_t column = 0; column < band + ROWS - 1; column++) {
        vec across_plus = column + 1 < band ? plus[column + 1] : vec_ones();
        vec across_minus = column + 1 < band ? minus[column + 1] : vec_zero();
        AM_UNROLL
        for (size_t row = 0; row < ROWS; row++) {
            if (column < row || column - row >= band)
                continue;
            vec level = advance_cell(matches[row][column - row], &not_up[row], &down[row],
                                     &across_plus, &across_minus);
            if (column == row)
                grows[row] = ~level;
        }
        if (column >= ROWS) {
            plus[column + 1 - ROWS] = across_plus;
            minus[column + 1 - ROWS] = across_minus;
        }
    }
}

VEC_INLINE vec within_edits(const am_outward_rows *own, const vec *start, const places *at,
                            size_t drift, vec *plus, vec *minus)
{
    size_t band = 2 * drift + 1;
    for (size_t diagonal = 1; diagonal < band; diagonal++) {
        plus[diagonal] = diagonal > drift ? vec_ones() : vec_zero();
        minus[diagonal] = ~plus[diagonal];
    }
    counter value = {.negative = vec_ones()};
    memcpy(value.bits, start, sizeof value.bits);
    const vec *first = (const vec *)at + MARGIN - drift;
    for (size_t row = 0;; row += ROWS) {
        if (row >= own->enough) {
            vec within = at->used & lanes_within_k(value, COUNTER_BITS, plus, minus, band);
            if (row == own->count || !vec_any(within))
                return within;
        }
        const vec *matches[ROWS];
        vec grows[ROWS] = {0};
        AM_UNROLL
        for (size_t i = 0; i < ROWS; i++)
            matches[i] = (const vec *)((const uint8_t *)first + own->offsets[row + i]);
        advance_rows(matches, plus, minus, band, grows);
        vec one = add_two(&value.bits[0], grows[0], grows[1]),
            other = add_two(&value.bits[0], grows[2], grows[3]);
        vec carry = add_two(&value.bits[1], one, other);
        AM_UNROLL
        for (size_t bit = 2; bit < COUNTER_BITS; bit++)
            carry = add_two(&value.bits[bit], carry, vec_zero());
        value.negative ^= carry;
    }
}

/* With the drift a constant, the loops unroll into straight code. */
static vec within_any_edits(const am_outward_rows *own, const vec *start, const places *at)
{
    vec plus[2 * AM_MAX_GATHERED_K + 1], minus[2 * AM_MAX_GATHERED_K + 1];
    switch (own->drift) {
    case 1:
        return within_edits(own, start, at, 1, plus, minus);
    case 2:
        return within_edits(own, start, at, 2, plus, minus);
    case 3:
        return within_edits(own, start, at, 3, plus, minus);
    case 4:
        return within_edits(own, start, at, 4, plus, minus);
    default:
        return within_edits(own, start, at, own->drift, plus, minus);
    }
}

VEC_INLINE void check_pattern(const am_gathered *task, size_t pattern, const vec *start,
                              size_t first)
{
    const am_outward_rows *own = &task->patterns[pattern];
    const places *tile = task->scratch;
    vec within[WIDTH];
    AM_UNROLL
    for (size_t v = 0; v < WIDTH; v++)
        within[v] = tile[v].used;
    if (!own->drift && !check_mismatches(own, start, tile, within))
        return;
    AM_UNROLL
    for (size_t v = 0; v < WIDTH; v++) {
        if (own->drift && vec_any(within[v]))
            within[v] = within_any_edits(own, start, &tile[v]);
        if (vec_any(within[v]))
            tell(task, pattern, first + v * VEC_LANES, within[v]);
    }
}

void VEC_NAME(am_check_gathered)(const am_gathered *task)
{
    places *tile = task->scratch;
    for (size_t first = 0; first < task->count; first += (size_t)WIDTH * VEC_LANES) {
        for (size_t v = 0; v < WIDTH; v++)
            load_places(task, first + v * VEC_LANES, &tile[v]);
        vec start[COUNTER_BITS] = {0};
        for (size_t pattern = 0, started = 0; pattern < task->pattern_count; pattern++) {
            const am_outward_rows *own = &task->patterns[pattern];
            size_t initial = own->drift ? 31u + own->drift - own->k : own->k;
            if (initial != started)
                set_counter(start, COUNTER_BITS, started = initial);
            check_pattern(task, pattern, start, first);
        }
    }
}
