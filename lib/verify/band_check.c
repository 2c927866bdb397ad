/*
 * Without gaps, each candidate is compared by two XORs. With gaps, the kernel fills a band for
 * each.
 */
#include "verify/band_check.h"

size_t am_band_rows(const am_needle *needle)
{
    /* Copies of a repeat differ in about one letter of eight, and so are beyond k by then. */
    size_t rows = am_min(needle->length, am_min(96 + 8 * (size_t)needle->k, AM_MAX_BAND_ROWS));
    return needle->drift > AM_MAX_PACKED_DRIFT || needle->k >= rows ||
                   !am_may_take(AM_BAND_CHECK_PATH, AM_ALL_FEATURES, needle->features)
               ? 0
               : rows;
}

static bool get_ready(am_band_checker *checker, size_t rows)
{
    const am_stored_pattern *pattern = checker->pattern;
    uint8_t *bases = AM_RENEW(checker->bases, rows);
    if (!bases || !AM_RENEW(checker->scratch,
                            am_band_scratch(checker->kernels, rows, pattern->needle->drift)))
        return false;
    for (size_t row = 0; row < rows; row++) {
        unsigned shift = row % 4 * 2;
        bases[row] = pattern->care[row / 4] >> shift & 1 ? pattern->bytes[row / 4] >> shift & 3
                                                         : AM_ANY_BASE;
    }
    return checker->is_ready = true;
}

/* Moves the bands that reach out of the text to `outside`, and returns their number. */
static size_t set_aside(const am_needle *needle, const am_stored_text *text, am_band_batch *batch,
                        uint64_t *outside)
{
    uint64_t *starts = batch->starts,
             stop =
                 am_sub_saturated(text->letters + 1, needle->length + 2 * (uint64_t)needle->drift);
    size_t kept = 0, count = batch->count;
    while (kept < count && starts[kept] < stop)
        kept++;
    for (size_t i = kept; i < count; i++)
        if (starts[i] < stop)
            starts[kept++] = starts[i];
        else
            outside[i - kept] = starts[i];
    batch->count = kept;
    return count - kept;
}

/* Without gaps, a word or two of letters tell nearly always. */
static void count_mismatches(const am_stored_pattern *pattern, const uint8_t *text,
                             am_band_batch *batch)
{
    const am_needle *needle = pattern->needle;
    size_t second = needle->length > AM_PACKED_WORD ? AM_PACKED_WORD : 0, kept = 0, k = needle->k,
           count = batch->count;
    uint64_t *starts = batch->starts;
    const uint64_t bases[] = {am_packed_at(pattern->bytes, 0),
                              am_packed_at(pattern->bytes, second)},
                   care[] = {am_packed_at(pattern->care, 0) & AM_PACKED_MASK,
                             second ? am_packed_at(pattern->care, second) & AM_PACKED_MASK : 0};
    for (size_t i = 0; i < count; i++) {
        am_prefetch_band(text, starts[i + AM_BAND_LOOKAHEAD], needle->length);
        uint64_t start = starts[kept] = starts[i], one = bases[0] ^ am_packed_at(text, start),
                 two = bases[1] ^ am_packed_at(text, start + second);
        kept +=
            am_count_even_bits(((one | one >> 1) & care[0]) + ((two | two >> 1) & care[1])) <= k;
    }
    batch->count = kept;
    batch->sure = needle->length <= 2 * AM_PACKED_WORD ? kept : 0;
}

static bool count_edits(am_band_checker *checker, const uint8_t *text, am_band_batch *batch)
{
    const am_needle *needle = checker->pattern->needle;
    size_t rows = am_band_rows(needle), kept = 0;
    if (rows == 0 || batch->count <= checker->few)
        return true;
    if (!checker->is_ready && !get_ready(checker, rows))
        return false;
    uint64_t passed[AM_MAX_LANES / 64];
    bool finished = checker->kernels->check_bands(
        &(am_bands){text, batch->starts, batch->count, checker->bases.items, (uint32_t)rows,
                    needle->k, needle->drift, checker->scratch.items, checker->few / 2},
        passed);
    for (size_t word = 0; word * 64 < batch->count; word++)
        for (uint64_t bits = passed[word]; bits; bits &= bits - 1)
            batch->starts[kept++] = batch->starts[word * 64 + (size_t)__builtin_ctzll(bits)];
    batch->count = kept;
    batch->sure = finished && rows == needle->length ? kept : 0;
    return true;
}

bool am_check_bands(am_band_checker *checker, const am_stored_text *text, am_band_batch *batch)
{
    const am_needle *needle = checker->pattern->needle;
    AM_ASSERT(batch->count <= 8 * (size_t)checker->kernels->bytes);
    uint64_t outside[AM_MAX_LANES];
    size_t unchecked = set_aside(needle, text, batch, outside);
    batch->sure = 0;
    if (!needle->drift)
        count_mismatches(checker->pattern, text->bytes, batch);
    else if (!count_edits(checker, text->bytes, batch))
        return false;
    memcpy(batch->starts + batch->count, outside, unchecked * sizeof *outside);
    batch->count += unchecked;
    return true;
}

void am_band_checker_release(am_band_checker *checker)
{
    AM_FREE(checker->bases);
    AM_FREE(checker->scratch);
}
