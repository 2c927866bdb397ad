#include "verify/screen.h"

#include "base/numbers.h"

enum { MAX_ROWS = 32, MAX_WIDTH = 96, MIN_BATCH = 6 };

bool am_screen_tells(const am_needle *needle)
{
    size_t share = needle->alphabet->kind == AM_ALPHABET_DNA ? 3 : 2;
    return needle->k * share <= am_min(needle->length, MAX_ROWS);
}

/* Without gaps, checking a range directly costs less. */
static bool screen_serves(const am_needle *needle)
{
    return needle->drift && am_screen_tells(needle) &&
           am_may_take(AM_SCREEN_PATH, AM_ALL_FEATURES, needle->features);
}

static size_t stretch_length(const am_needle *needle, size_t width)
{
    /* A prefix can end k letters after the place where the whole pattern's end puts it. */
    size_t rows = needle->length <= MAX_ROWS ? needle->length : MAX_ROWS + needle->k;
    return am_round_up(width - 1 + rows + needle->k, 4);
}

size_t am_screen_steps(const am_needle *needle, size_t width)
{
    return screen_serves(needle) && width <= MAX_WIDTH ? stretch_length(needle, width) : 0;
}

void am_screen_init(am_screen *screen, const am_needle *needle)
{
    const am_alphabet *alphabet = needle->alphabet;
    screen->rows = (uint32_t)am_min(needle->length, MAX_ROWS);
    screen->k = needle->k;
    unsigned spare = MAX_ROWS - screen->rows;
    for (size_t hash = 0; hash < 32; hash++) {
        uint64_t rows = 0;
        for (size_t letter = hash; letter < 256; letter += 32)
            rows |= needle->masks[(size_t)alphabet->code[letter] * needle->words];
        screen->matches[hash] = (uint32_t)rows << spare | ((1u << spare) - 1);
    }
}

typedef struct {
    int32_t starts[AM_SCREEN_LANES];
    am_range *ranges[AM_SCREEN_LANES];
    size_t count, length;
} batch;

/* A range that fails is emptied. */
static void run_batch(const am_kernels *kernels, const am_screen *screen, am_span text,
                      batch *lanes)
{
    for (size_t i = lanes->count; i < AM_SCREEN_LANES; i++)
        lanes->starts[i] = lanes->starts[0];
    uint32_t passed = kernels->screen(screen, text.letters, lanes->starts, lanes->length);
    for (size_t i = 0; i < lanes->count; i++)
        if (!(passed >> i & 1))
            lanes->ranges[i]->last = 0;
    lanes->count = lanes->length = 0;
}

size_t am_screen_ranges(const am_kernels *kernels, const am_needle *needle, am_span text,
                        am_range *ranges, size_t count)
{
    if (count < MIN_BATCH || !screen_serves(needle))
        return count;
    am_screen screen;
    am_screen_init(&screen, needle);
    batch lanes = {.count = 0};
    size_t longest = stretch_length(needle, MAX_WIDTH);
    for (size_t i = 0; i < count; i++) {
        size_t width = ranges[i].last - ranges[i].first + 1;
        size_t start = am_sub_saturated(ranges[i].first, needle->length + needle->k);
        if (width > MAX_WIDTH || start + longest > text.length)
            continue;
        lanes.starts[lanes.count] = (int32_t)start;
        lanes.ranges[lanes.count++] = &ranges[i];
        lanes.length = am_max(lanes.length, stretch_length(needle, width));
        if (lanes.count == AM_SCREEN_LANES)
            run_batch(kernels, &screen, text, &lanes);
    }
    if (lanes.count >= MIN_BATCH)
        run_batch(kernels, &screen, text, &lanes);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (ranges[i].last)
            ranges[kept++] = ranges[i];
    return kept;
}
