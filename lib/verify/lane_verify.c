#include "verify/lane_verify.h"

#include "base/numbers.h"

enum { MAX_ROWS = 32, FEWEST_RANGES = 4 };

void am_lane_pattern_init(am_lane_pattern *pattern, const am_needle *needle, size_t first,
                          size_t stop)
{
    pattern->rows = (uint32_t)am_min(needle->length, MAX_ROWS);
    pattern->k = needle->k;
    unsigned spare = MAX_ROWS - pattern->rows;
    for (size_t low = 0; low < 32; low++) {
        uint64_t rows = 0;
        for (size_t letter = first + low; letter < stop; letter += 32)
            rows |= needle->masks[(size_t)needle->alphabet->code[letter] * needle->words];
        pattern->matches[low] = (uint32_t)rows << spare | ((1u << spare) - 1);
    }
}

void am_lane_verifier_start(am_lane_verifier *self, const am_kernels *kernels,
                            const am_needle *needle, am_span text, const am_range *ranges,
                            size_t count)
{
    bool serves = count >= FEWEST_RANGES && needle->drift && needle->length <= MAX_ROWS &&
                  needle->alphabet->kind != AM_ALPHABET_BYTES &&
                  am_may_take(AM_LANE_VERIFY_PATH, AM_HAS_ANY_AMBIGUITY, needle->features);
    self->count = serves ? count : 0;
    if (!serves)
        return;
    self->kernels = kernels;
    self->needle = needle;
    self->text = text;
    self->ranges = ranges;
    self->first = self->stop = 0;
    am_lane_pattern_init(&self->pattern, needle, '@', '`');
}

static size_t width_of(am_range range)
{
    return range.last - range.first + 1;
}

static void measure_from(am_lane_verifier *self, size_t first)
{
    const am_range *ranges = self->ranges + first;
    size_t count = am_min(self->count - first, AM_WORD_LANES), widest = 1;
    for (size_t i = 0; i < count; i++)
        widest =
            width_of(ranges[i]) <= AM_MEASURED_ENDS ? am_max(widest, width_of(ranges[i])) : widest;
    self->first = first;
    self->stop = first + count;
    self->length = am_round_up(widest - 1 + self->needle->length + self->needle->k, 4);
    self->measured = 0;
    int32_t starts[AM_WORD_LANES] = {0};
    for (size_t i = 0; i < count; i++) {
        bool fits = width_of(ranges[i]) <= widest && ranges[i].last >= self->length;
        starts[i] = fits ? (int32_t)(ranges[i].last - self->length) : 0;
        self->measured |= (uint32_t)fits << i;
    }
    if (count < FEWEST_RANGES || !self->measured)
        self->measured = 0;
    else
        self->measured &= self->kernels->measure(&self->pattern, self->text.letters, starts, count,
                                                 self->length, self->excess);
}

bool am_lanes_know(am_lane_verifier *self, size_t number, size_t before)
{
    if (number >= self->count)
        return false;
    if (number >= self->stop)
        measure_from(self, number);
    return self->measured >> (number - self->first) & 1 && before >= self->length;
}

bool am_lanes_verify(const am_lane_verifier *self, size_t number, size_t before, am_ends *ends)
{
    size_t width = width_of(self->ranges[number]);
    if (!AM_RESERVE(*ends, ends->count + width))
        return false;
    for (size_t back = width; back-- > 0;) {
        int32_t excess = self->excess[back][number - self->first];
        ends->items[ends->count] =
            (am_end){(uint32_t)(before - back), (uint32_t)(excess + 1) + self->needle->k};
        ends->count += excess < 0;
    }
    return true;
}
