/*
 * One short text, which is not worth slicing.
 *
 * For a few needles, the bits of a word are 64 letters of the text, and the words of a vector are
 * windows that overlap. Wu and Manber's automaton then takes a row of the needle at a time.
 *
 * For a set, each bit is a needle and the cell is that of cell.h. The two halves of a vector take
 * the two halves of the text.
 */
enum { COUNTER_BITS = 5 };

#include "simd/packed_lanes.h"

enum { MOST = AM_MAX_SHORT_ERRORS, TILE = 4, HALF = VEC_LANES / 2 };
_Static_assert(AM_MAX_SHORT_ROWS < 1 << COUNTER_BITS, "a distance fits the counter");

/* Bit 64 + i is of letter i. What lies outside the text may be anything. */
typedef uint64_t text_bits[AM_MAX_SHORT_TEXT / 64 + 3];

static inline void widen(am_range *ends, size_t first, size_t last)
{
    *ends = (am_range){(uint32_t)am_min(ends->first, first), (uint32_t)am_max(ends->last, last)};
}

static void find_classes(const am_short_search *task, text_bits high, text_bits low)
{
    vec_table8 table = vec_make_table8(task->classes);
    uint8_t padded[VEC_BYTES] = {0};
    size_t length = task->length, word = 1;
    if (length < VEC_BYTES)
        memcpy(padded, task->text, length);
    high[0] = low[0] = 0;
    for (size_t first = 0; first < length; first += 64, word++) {
        uint64_t highs = 0, lows = 0;
        for (size_t at = first; at < am_min(first + 64, length); at += VEC_BYTES) {
            size_t start = length < VEC_BYTES ? 0 : am_min(at, length - VEC_BYTES);
            vec classes =
                vec_lookup8(table, vec_load(length < VEC_BYTES ? padded : task->text + start));
            highs |= vec_signs8(classes) >> (at - start) << at % 64;
            lows |= vec_signs8(vec_left64(classes, 1)) >> (at - start) << at % 64;
        }
        high[word] = highs;
        low[word] = lows;
    }
    high[word] = low[word] = 0;
}

/* Bit i of a window that starts at end e is the letter before end e + i. */
VEC_INLINE vec windows_of(const text_bits bits, size_t first_end, size_t step, size_t length)
{
    uint64_t windows[VEC_WORDS];
    AM_UNROLL
    for (size_t i = 0; i < VEC_WORDS; i++) {
        size_t at = 63 + am_min(first_end + i * step, length);
        windows[i] = bits[at / 64] >> at % 64 | bits[at / 64 + 1] << 1 << (63 - at % 64);
    }
    return vec_load(windows);
}

/* within[e] has the ends at which the rows so far are within e edits. */
VEC_INLINE vec run_automaton(const vec *planes, const uint8_t *sets, size_t rows, size_t k)
{
    vec within[MOST + 1], moved[MOST + 1];
    AM_UNROLL
    for (size_t e = 0; e <= k; e++)
        within[e] = moved[e] = vec_ones();
    for (size_t row = 0; row < rows; row++) {
        vec matches = planes[sets[row]], by_edit = vec_zero();
        AM_UNROLL
        for (size_t e = 0; e <= k; e++) {
            vec before = within[e] | moved[e];
            within[e] = vec_or_and(by_edit, moved[e], matches);
            moved[e] = vec_left64(within[e], 1);
            by_edit = before | moved[e];
        }
    }
    return within[k];
}

static vec find_ends(const vec *planes, const uint8_t *sets, size_t rows, size_t k)
{
    switch (k) {
#define WITH_CONSTANT(errors)                                                                      \
    case errors:                                                                                   \
        return run_automaton(planes, sets, rows, errors)
        WITH_CONSTANT(0);
        WITH_CONSTANT(1);
        WITH_CONSTANT(2);
        WITH_CONSTANT(3);
        WITH_CONSTANT(4);
        WITH_CONSTANT(5);
        WITH_CONSTANT(6);
    default:
        return run_automaton(planes, sets, rows, MOST);
    }
}

static void note_windows(vec found, size_t first_end, size_t step, size_t length, am_range *ends)
{
    uint64_t windows[VEC_WORDS];
    vec_store(windows, found);
    for (size_t i = 0, end = first_end; i < VEC_WORDS && end <= length; i++, end += step) {
        uint64_t bits = windows[i] & UINT64_MAX >> (63 - am_min(length - end, 63));
        if (bits)
            widen(ends, end + (size_t)__builtin_ctzll(bits),
                  end + 63 - (size_t)__builtin_clzll(bits));
    }
}

void VEC_NAME(am_screen_short)(const am_short_search *task, am_range *ends)
{
    text_bits highs, lows;
    find_classes(task, highs, lows);
    /* Each match lies wholly in some window. */
    size_t length = task->length, longest = (size_t)task->rows + task->k, step = 64 - longest;
    for (size_t end = 0; end == 0 || end + longest <= length; end += VEC_WORDS * step) {
        vec high = windows_of(highs, end, step, length), low = windows_of(lows, end, step, length);
        vec classes[] = {~(high | low), low & ~high, high & ~low, high & low},
            planes[1 << AM_CLASSES];
        planes[0] = vec_zero();
        AM_UNROLL
        for (size_t set = 1; set < 1 << AM_CLASSES; set++)
            planes[set] = planes[set & (set - 1)] | classes[__builtin_ctzll(set)];
        for (size_t i = 0; i < task->count; i++) {
            vec found = find_ends(planes, task->sets + i * task->rows, task->rows, task->k);
            if (vec_any(found))
                note_windows(found, end, step, length, &ends[i]);
        }
    }
}

/* The second half of the text starts at `second`. */
static void note_lanes(vec found, size_t end, size_t second, const am_short_search *task,
                       size_t first_needle, am_range *ends)
{
    uint64_t words[VEC_WORDS];
    vec_store(words, found);
    for (size_t word = 0; word < VEC_WORDS; word++)
        for (uint64_t left = words[word]; left; left &= left - 1) {
            size_t lane = 64 * word + (size_t)__builtin_ctzll(left),
                   needle = first_needle + lane % HALF, own = lane < HALF ? end : second + end;
            if (needle < task->count && own <= task->length)
                widen(&ends[needle], own, own);
        }
}

static inline size_t class_at(const am_short_search *task, size_t at)
{
    return task->classes[task->text[am_min(at, task->length - 1)] % 32] >> 6;
}

static void screen_group(const am_short_search *task, size_t first_needle, am_range *ends)
{
    size_t rows = task->rows,
           columns = am_min((task->length + rows + task->k + 1) / 2, task->length),
           second = task->length - columns;
    const vec *pairs = (const vec *)(const void *)task->pairs +
                       first_needle / HALF * AM_CLASSES * AM_CLASSES * rows;
    vec not_up[AM_MAX_SHORT_ROWS], down[AM_MAX_SHORT_ROWS];
    for (size_t row = 0; row < rows; row++)
        not_up[row] = down[row] = vec_zero();
    counter value = {.negative = vec_zero()};
    set_counter(value.bits, COUNTER_BITS, rows - task->k - 1);
    for (size_t column = 0; column < columns; column += TILE) {
        const vec *matches[TILE];
        vec plus[TILE], minus[TILE];
        AM_UNROLL
        for (size_t i = 0; i < TILE; i++) {
            matches[i] = pairs + (AM_CLASSES * class_at(task, column + i) +
                                  class_at(task, second + column + i)) *
                                     rows;
            plus[i] = minus[i] = vec_zero();
        }
        for (size_t row = 0; row < rows; row++) {
            vec own_not_up = not_up[row], own_down = down[row];
            AM_UNROLL
            for (size_t i = 0; i < TILE; i++)
                advance_cell(matches[i][row], &own_not_up, &own_down, &plus[i], &minus[i]);
            not_up[row] = own_not_up;
            down[row] = own_down;
        }
        AM_UNROLL
        for (size_t i = 0; i < TILE; i++) {
            count(&value, COUNTER_BITS, plus[i] | minus[i], minus[i]);
            if (vec_any(value.negative))
                note_lanes(value.negative, column + i + 1, second, task, first_needle, ends);
        }
    }
}

void VEC_NAME(am_screen_short_set)(const am_short_search *task, am_range *ends)
{
    for (size_t first = 0; first < task->count; first += HALF)
        screen_group(task, first, ends);
}
