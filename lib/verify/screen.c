#include "verify/screen.h"

#include "core/numbers.h"

enum { MAX_ROWS = 32, MAX_WIDTH = 96, MIN_BATCH = 6 };

bool am_screen_tells(const am_variant *variant)
{
    size_t share = variant->alphabet->kind == AM_ALPHABET_DNA ? 3 : 2;
    return variant->k * share <= am_min(variant->length, MAX_ROWS);
}

/* Without gaps, checking a range directly costs less. */
static bool screen_serves(const am_variant *variant)
{
    return variant->drift && am_screen_tells(variant);
}

static size_t window_length(const am_variant *variant, size_t width)
{
    /* A prefix can end k letters after the place where the whole pattern's end puts it. */
    size_t rows = variant->length <= MAX_ROWS ? variant->length : MAX_ROWS + variant->k;
    return am_round_up(width - 1 + rows + variant->k, 4);
}

double am_rule_out_ns(const am_kernels *kernels, const am_variant *variant, size_t width)
{
    if (screen_serves(variant) && width <= MAX_WIDTH)
        return 20 + kernels->screen_ns * (double)window_length(variant, width);
    return am_verify_entry_ns(variant) + (double)width * am_verify_end_ns(variant);
}

void am_screen_init(am_screen *screen, const am_variant *variant)
{
    const am_alphabet *alphabet = variant->alphabet;
    screen->rows = (uint32_t)am_min(variant->length, MAX_ROWS);
    screen->k = variant->k;
    unsigned spare = MAX_ROWS - screen->rows;
    for (size_t hash = 0; hash < 32; hash++) {
        uint64_t rows = 0;
        for (size_t letter = hash; letter < 256; letter += 32)
            rows |= variant->masks[(size_t)alphabet->code[letter] * variant->words];
        screen->matches[hash] = (uint32_t)rows << spare | ((1u << spare) - 1);
    }
}

typedef struct {
    int32_t starts[AM_WINDOWS];
    am_range *ranges[AM_WINDOWS];
    size_t count, length;
} batch;

/* A range that fails is emptied. */
static void run_batch(const am_kernels *kernels, const am_screen *screen, am_span text,
                      batch *windows)
{
    for (size_t i = windows->count; i < AM_WINDOWS; i++)
        windows->starts[i] = windows->starts[0];
    uint32_t passed = kernels->screen(screen, text.letters, windows->starts, windows->length);
    for (size_t i = 0; i < windows->count; i++)
        if (!(passed >> i & 1))
            windows->ranges[i]->last = 0;
    windows->count = windows->length = 0;
}

size_t am_screen_ranges(const am_kernels *kernels, const am_variant *variant, am_span text,
                        am_range *ranges, size_t count)
{
    if (count < MIN_BATCH || !screen_serves(variant))
        return count;
    am_screen screen;
    am_screen_init(&screen, variant);
    batch windows = {.count = 0};
    size_t longest = window_length(variant, MAX_WIDTH);
    for (size_t i = 0; i < count; i++) {
        size_t width = ranges[i].last - ranges[i].first + 1;
        size_t start = am_less(ranges[i].first, variant->length + variant->k);
        if (width > MAX_WIDTH || start + longest > text.length)
            continue;
        windows.starts[windows.count] = (int32_t)start;
        windows.ranges[windows.count++] = &ranges[i];
        windows.length = am_max(windows.length, window_length(variant, width));
        if (windows.count == AM_WINDOWS)
            run_batch(kernels, &screen, text, &windows);
    }
    if (windows.count >= MIN_BATCH)
        run_batch(kernels, &screen, text, &windows);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (ranges[i].last)
            ranges[kept++] = ranges[i];
    return kept;
}
