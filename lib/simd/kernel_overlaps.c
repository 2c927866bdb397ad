/*
 * The start of one read against as many others as a vector has bits.
 *
 * The DP table is filled a strip of rows at a time, between the first and the last diagonal on
 * which some lane is within its limit. Values never fall along a diagonal, so the band only
 * narrows, and between unrelated reads it is gone after little more than twice the limit in rows.
 *
 * Diagonal j passes between the columns j + r - 1 and j + r in row r. `plus` and `minus` hold the
 * differences along the current row, by column.
 */
enum { COUNTER_BITS = 24 };

#include "simd/packed_lanes.h"

/* A strip is filled in blocks of columns that stay in the first-level cache. */
enum { TILE = 4, MOST_STRIP_ROWS = 256, BLOCK_COLUMNS = 128 };
enum { NO_BASE = AM_NO_BASE, EVERY_BASE, PLANES };
_Static_assert(4 * AM_MAX_OVERLAP_BAND <= 1 << COUNTER_BITS, "a distance fits the counter");

typedef struct {
    const am_overlap_bands *task;
    vec *planes, *plus, *minus;
    size_t stride, loaded;
    size_t row, low, high; /* the band */
    unsigned bits;
    counter first; /* where the band's first diagonal was before the last strip */
} table;

static void load_columns(table *self, size_t stop)
{
    const am_overlap_bands *task = self->task;
    am_packed_lanes lanes = {task->text, task->starts, task->count, task->rows};
    for (; self->loaded < stop; self->loaded += AM_BAND_CHUNK) {
        if (self->loaded < task->columns)
            load_planes(&lanes, self->loaded, self->planes, self->stride);
        for (size_t column = self->loaded; column < self->loaded + AM_BAND_CHUNK; column++) {
            self->planes[NO_BASE * self->stride + column] = vec_zero();
            self->planes[EVERY_BASE * self->stride + column] = vec_ones();
            for (size_t base = 0; column >= task->columns && base < EVERY_BASE; base++)
                self->planes[base * self->stride + column] = vec_ones();
        }
    }
}

/* `edge` has the vertical differences left of the block, two for each row, and gets those at its
 * right. */
static void advance_tile(const table *self, size_t row, size_t block, vec *edge)
{
    const vec *matches[TILE];
    vec not_up[TILE], down[TILE];
    AM_UNROLL
    for (size_t i = 0; i < TILE; i++) {
        size_t base = row + i < self->task->rows ? self->task->bases[row + i] : EVERY_BASE;
        matches[i] = self->planes + base * self->stride;
        not_up[i] = edge[2 * i];
        down[i] = edge[2 * i + 1];
    }
    vec *pluses = self->plus, *minuses = self->minus;
    size_t stop = am_min(block + BLOCK_COLUMNS, self->high + row + TILE);
    for (size_t column = am_max(block, self->low + row); column < stop; column++) {
        vec plus = pluses[column], minus = minuses[column];
        AM_UNROLL
        for (size_t i = 0; i < TILE; i++)
            advance_cell(matches[i][column], &not_up[i], &down[i], &plus, &minus);
        pluses[column] = plus;
        minuses[column] = minus;
    }
    AM_UNROLL
    for (size_t i = 0; i < TILE; i++) {
        edge[2 * i] = not_up[i];
        edge[2 * i + 1] = down[i];
    }
}

VEC_INLINE void step_right(const table *self, counter *value, size_t column)
{
    count(value, self->bits, self->plus[column] | self->minus[column], self->minus[column]);
}

static void add(counter *value, unsigned bits, size_t number)
{
    vec carry = vec_zero();
    for (unsigned bit = 0; bit < bits; bit++) {
        vec old = value->bits[bit], added = number >> bit & 1 ? vec_ones() : vec_zero();
        value->bits[bit] = vec_xor3(old, added, carry);
        carry = vec_majority(old, added, carry);
    }
    value->negative ^= carry;
}

static void advance_strip(table *self, size_t rows)
{
    size_t right = self->high + self->row, left = self->low + self->row;
    load_columns(self, right + rows);
    for (size_t column = right; column < right + rows; column++) {
        self->plus[column] = vec_ones();
        self->minus[column] = vec_zero();
    }
    /* A cell left of the band counts as one more than the cell above it. */
    vec edges[2 * MOST_STRIP_ROWS];
    memset(edges, 0, 2 * rows * sizeof *edges);
    for (size_t block = left; block < right + rows; block += BLOCK_COLUMNS)
        for (size_t row = 0; row < rows; row += TILE)
            advance_tile(self, self->row + row, block, edges + 2 * row);
    self->row += rows;
    add(&self->first, self->bits, rows);
    for (size_t column = left; column < left + rows; column++)
        step_right(self, &self->first, column);
}

static void report(vec lanes, size_t diagonal, am_range *passed)
{
    uint64_t words[VEC_WORDS];
    vec_store(words, lanes);
    for (size_t word = 0; word < VEC_WORDS; word++)
        for (uint64_t left = words[word]; left; left &= left - 1) {
            am_range *range = &passed[64 * word + (size_t)__builtin_ctzll(left)];
            *range = (am_range){(uint32_t)am_min(range->first, diagonal),
                                (uint32_t)am_max(range->last, diagonal)};
        }
}

/* Reports the diagonals from `done` on that are within their limits, and narrows the band to such
 * of the others. Returns the lanes that are left. */
static vec judge_band(table *self, size_t done, am_range *passed)
{
    const uint32_t *limits = self->task->limits;
    vec used = first_lanes(self->task->count), left = vec_zero();
    counter value = self->first;
    size_t low = SIZE_MAX, high = 0;
    for (size_t diagonal = self->low; diagonal <= self->high; diagonal++) {
        if (diagonal > self->low) {
            step_right(self, &value, diagonal + self->row - 1);
            if (limits[diagonal] != limits[diagonal - 1])
                add(&value, self->bits, limits[diagonal - 1] - limits[diagonal]);
        }
        vec within = value.negative & used;
        if (!vec_any(within))
            continue;
        if (diagonal >= done) {
            report(within, diagonal, passed);
            continue;
        }
        if (low == SIZE_MAX) {
            low = diagonal;
            self->first = value;
        }
        high = diagonal;
        left |= within;
    }
    self->low = low;
    self->high = high;
    return left;
}

void VEC_NAME(am_check_overlaps)(const am_overlap_bands *task, am_range *passed)
{
    size_t stride = am_overlap_columns(task), most = task->limits[0];
    vec *planes = task->scratch;
    table self = {task,
                  planes,
                  planes + PLANES * stride,
                  planes + (PLANES + 1) * stride,
                  stride,
                  .high = task->width - 1,
                  .bits = am_bits_for(task->rows + task->width + most + 2 * (size_t)TILE)};
    memset(self.plus, 0, self.high * sizeof(vec));
    memset(self.minus, 0, self.high * sizeof(vec));
    self.first.negative = vec_ones();
    set_counter(self.first.bits, self.bits, 0 - (most + 1));
    for (size_t lane = 0; lane < task->count; lane++)
        passed[lane] = (am_range){UINT32_MAX, 0};
    size_t strip = am_min(am_max(most / 2, 32), MOST_STRIP_ROWS), lanes;
    do {
        advance_strip(&self, am_round_up(am_min(strip, task->rows - self.row), TILE));
        size_t done = self.row >= task->rows ? 0 : am_sub_saturated(task->columns, self.row);
        lanes = count_lanes(judge_band(&self, done, passed));
    } while (lanes > (self.row < 3 * most + 16 ? 0 : task->few) &&
             !am_is_cancelled(task->cancelled));
    if (lanes)
        judge_band(&self, 0, passed);
}
