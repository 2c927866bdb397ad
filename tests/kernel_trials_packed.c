/* The trial's text, whose bytes are random, serves as packed DNA. */
#include "kernel_trials.h"

enum { PLACES = 1100 };

static const uint8_t *packed_text(const trial *task)
{
    return (const uint8_t *)task->text.letters;
}

/* Each has `letters` after it, and the 9 bytes that a kernel may read beyond those. */
static const uint64_t *random_starts(const trial *task, size_t letters)
{
    uint64_t *starts = scratch((PLACES + AM_BAND_LOOKAHEAD) * sizeof *starts);
    size_t last = 4 * (task->text.length - 10) - letters;
    for (size_t i = 0; i < PLACES; i++)
        starts[i] = random_below(10) ? random_below(last + 1) : last;
    return starts;
}

/* One in 20 is 4, which stands for any base or for none. */
static const uint8_t *random_bases(size_t count)
{
    uint8_t *bases = scratch(count);
    for (size_t i = 0; i < count; i++)
        bases[i] = (uint8_t)(random_below(20) ? random_below(4) : 4);
    return bases;
}

void run_pack(const trial *task, bench *on, uint8_t *out)
{
    uint8_t bases[32], *packed = scratch(task->text.length / 4 + 64);
    for (size_t hash = 0; hash < 32; hash++)
        bases[hash] = (uint8_t)random_below(4);
    on->kernels->pack(packed_text(task), task->text.length, bases, packed);
    for (size_t at = 0; at < task->text.length; at++) {
        out[at] = packed[at / 4] >> at % 4 * 2 & 3;
        EXPECT(out[at] == bases[packed_text(task)[at] % 32], "letter %zu has the wrong base", at);
    }
}

void run_sift(const trial *task, bench *on, uint8_t *out)
{
    enum { PAIRS = 504 };
    if (!has_results(task, on, PAIRS))
        return;
    unsigned bits = (unsigned)(6 + random_below(13));
    uint64_t *set = scratch(sizeof *set << (bits - 6));
    for (size_t i = 0; i < (size_t)2 << (bits - 6); i++)
        set[i / 2] = set[i / 2] << 32 | random_word();
    uint16_t kept[PAIRS + 1];
    for (size_t i = on->kernels->sift(packed_text(task), PAIRS, set, bits, kept); i-- > 0;)
        out[kept[i]] = 1;
}

void run_check_bands(const trial *task, bench *on, uint8_t *out)
{
    if (!has_results(task, on, PLACES))
        return;
    uint32_t length = (uint32_t)ONE_OF(8, 23, 32, 33, 100, AM_MAX_BAND_ROWS),
             k = length / 2 - length / 32 - (uint32_t)random_below(3);
    am_bands bands = {packed_text(task), .bases = random_bases(length), length, k,
                      (uint32_t)am_min(k, ONE_OF(2, 5, 20, 60))};
    bands.scratch = AM_RENEW(on->state, am_band_scratch(on->kernels, length, bands.drift));
    const uint64_t *starts = random_starts(task, length + 2 * (size_t)bands.drift);
    for (size_t first = 0; first < PLACES; first += bands.count) {
        uint64_t passed[AM_MAX_LANES / 64];
        bands.starts = starts + first;
        bands.count = am_min(PLACES - first, 8 * (size_t)on->kernels->bytes);
        on->kernels->check_bands(&bands, passed);
        for (size_t i = 0; i < bands.count; i++)
            out[first + i] = passed[i / 64] >> i % 64 & 1;
    }
}

void run_check_pieces(const trial *task, bench *on, uint8_t *out)
{
    if (!has_results(task, on, AM_PIECE_CHECKS))
        return;
    am_piece_checks checks = {.count = AM_PIECE_CHECKS - random_below(9),
                              .k = (uint32_t)(1 + random_below(AM_MAX_PIECE_CHECK_K))};
    checks.drift = (uint32_t)(1 + random_below(checks.k));
    for (size_t i = 0; i < checks.count; i++) {
        uint64_t *words[] = {checks.bases + i, checks.near + i, checks.far + i};
        for (size_t half = 0; half < 2 * LENGTH(words); half++)
            *words[half / 2] = *words[half / 2] << 32 | random_word();
        checks.care[i] =
            UINT64_C(0x5555555555555555) >> 2 * (32 - 2 * (size_t)checks.k - random_below(3));
    }
    on->kernels->check_pieces(&checks);
    for (size_t i = 0; i < checks.count; i++)
        out[i] = checks.near[i] == 0;
}

static void note_signature(void *out, size_t list, size_t signature)
{
    ((uint8_t *)out)[list] += (uint8_t)(2 * signature + 1);
}

void run_check_signatures(const trial *task, bench *on, uint8_t *out)
{
    enum { SIGNATURES = 100 };
    if (!has_results(task, on, PLACES))
        return;
    uint32_t drift = (uint32_t)random_below(AM_MAX_SIGNED_DRIFT + 1);
    uint64_t signatures[SIGNATURES + AM_SIGNATURE_LOOKAHEAD] = {0};
    for (size_t i = 0; i < SIGNATURES; i++)
        signatures[i] = (uint64_t)(4 + random_below(4) - drift) << 60 | (uint64_t)random_word()
                                                                            << 4 * random_below(8);
    am_signature_list *lists = scratch((PLACES + AM_SIGNATURE_LOOKAHEAD) * sizeof *lists);
    for (size_t i = 0; i < PLACES; i++) {
        lists[i].first = (uint32_t)random_below(SIGNATURES - 20);
        lists[i].count = (uint32_t)ONE_OF(0, 1, 2, 4, 5, 8, 9, 20);
        lists[i].start = (uint32_t)random_below(2 * (task->text.length - 7) - 2 * (size_t)drift);
    }
    on->kernels->check_signatures(&(am_signature_lists){packed_text(task), drift, signatures, lists,
                                                        PLACES, drift, note_signature, out});
}

static void note_found(void *out, size_t pattern, size_t place)
{
    ((uint8_t *)out)[place] |= (uint8_t)(1 << pattern);
}

void run_check_gathered(const trial *task, bench *on, uint8_t *out)
{
    if (!has_results(task, on, PLACES))
        return;
    am_outward_rows patterns[8];
    for (am_outward_rows *own = patterns; own < patterns + LENGTH(patterns); own++) {
        own->k = (uint8_t)random_below(AM_MAX_GATHERED_K + 1);
        own->drift = (uint8_t)(random_below(2) ? random_below(own->k + 1u) : 0);
        size_t unit = own->drift ? 4 : 8;
        own->count = (uint8_t)am_round_up(3u * own->k / 2 + 1 + random_below(4), unit);
        own->enough = (uint8_t)(unit * random_below(own->count / unit + 1));
        const uint8_t *bases = random_bases(own->count);
        for (size_t row = 0; row < own->count; row++)
            own->offsets[row] =
                (uint16_t)(((size_t)bases[row] * AM_BAND_CHUNK + row) * on->kernels->bytes);
    }
    const uint64_t *starts = random_starts(task, AM_BAND_CHUNK);
    on->kernels->check_gathered(&(am_gathered){
        packed_text(task), starts, PLACES, task->seed % 2, patterns, LENGTH(patterns),
        AM_RENEW(on->state, am_gathered_scratch(on->kernels)), note_found, out});
}

/* With one limit for all diagonals, no lane's result depends on its neighbours. */
void run_check_overlaps(const trial *task, bench *on, uint8_t *out)
{
    if (!has_results(task, on, PLACES))
        return;
    am_overlap_bands bands = {packed_text(task), .rows = ONE_OF(20, 64, 150, 300)};
    bands.width = 1 + random_below(bands.rows / 2);
    bands.columns = bands.rows + bands.width - 1 - random_below(4);
    bands.bases = random_bases(bands.rows);
    uint32_t *limits = scratch(bands.width * sizeof *limits);
    for (size_t i = 0; i < bands.width; i++)
        limits[i] = (uint32_t)(bands.rows * 52 / 100);
    bands.limits = limits;
    bands.scratch = AM_RENEW(on->state, am_overlap_scratch(on->kernels, &bands));
    const uint64_t *starts = random_starts(task, bands.columns);
    for (size_t first = 0; first < PLACES; first += bands.count) {
        am_range passed[AM_MAX_LANES];
        bands.starts = starts + first;
        bands.count = am_min(PLACES - first, 8 * (size_t)on->kernels->bytes);
        on->kernels->check_overlaps(&bands, passed);
        for (size_t i = 0; i < bands.count; i++)
            out[first + i] = passed[i].first == UINT32_MAX
                                 ? 0
                                 : (uint8_t)(1 + 2 * (passed[i].first + 5 * passed[i].last));
    }
}
