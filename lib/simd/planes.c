/*
 * Two jobs that share the meaning of a code: planning which 4-bit code each letter is sliced to,
 * and making a block's planes on demand.
 *
 * With up to four symbols in the patterns, each gets a code bit of its own, so the code planes are
 * the symbols' planes. With more, letters are numbered and each symbol's plane is derived from the
 * four code planes.
 */
#include "simd/planes.h"

#include "base/numbers.h"

enum { CODES = 16, HASHES = 32, ALIAS_PERIOD = 4096 };

/* By symbol: a bit for the low 5 bits of each letter that matches it. */
static void hash_symbols(const am_alphabet *alphabet, uint32_t hashes[256])
{
    for (size_t symbol = 0; symbol < alphabet->codes; symbol++) {
        hashes[symbol] = 0;
        if (alphabet->kind == AM_ALPHABET_BYTES) {
            hashes[symbol] = 1u << alphabet->letter[symbol] % HASHES;
            continue;
        }
        for (uint32_t codes = alphabet->accepts[symbol]; codes; codes &= codes - 1)
            hashes[symbol] |= 1u << alphabet->letter[__builtin_ctz(codes)] % HASHES;
        if (am_matches(alphabet, (uint8_t)symbol, 'U'))
            hashes[symbol] |= 1u << 'U' % HASHES;
    }
}

/* Few symbols: code plane i is the plane of symbol i, and nothing has to be derived. */
static void code_directly(am_plane_map *map, const uint32_t *hashes, const uint8_t *symbols,
                          size_t count)
{
    for (size_t plane = 0; plane < count; plane++)
        for (size_t hash = 0; hash < HASHES; hash++)
            map->codes[hash] |= (uint8_t)((hashes[symbols[plane]] >> hash & 1) << plane);
}

/* The bases that all symbols in use have, of those that match the letter. */
static unsigned harmless_bases(const am_alphabet *alphabet, const size_t *uses, size_t hash)
{
    unsigned bases = AM_DNA_CODES - 1;
    for (unsigned symbol = 1; symbol < AM_DNA_CODES; symbol++)
        if (uses[symbol] && am_matches(alphabet, (uint8_t)symbol, (uint8_t)('@' + hash)))
            bases &= symbol;
    return bases;
}

/* Slicing is faster still if letters with the same low 4 bits get the same base. Only G and W have
 * none in common, and that matters to few patterns. */
static unsigned stand_ins(const am_alphabet *alphabet, const size_t *uses, size_t hash)
{
    unsigned own = alphabet->code['@' + hash], other = alphabet->code['@' + (hash ^ 16)];
    own = own ? own : AM_DNA_CODES - 1;
    other = other ? other : AM_DNA_CODES - 1;
    if (own & other)
        return own & other;
    return hash == 'W' % HASHES && harmless_bases(alphabet, uses, hash) & other ? other : own;
}

/* Strict DNA: whatever a letter matches, each of its bases matches too, so one base can stand in
 * for it, which makes slicing faster. The patterns' rarest keeps runs of N from being candidates.
 */
static void code_by_base(am_plane_map *map, const am_alphabet *alphabet, const size_t *uses)
{
    size_t base_uses[9] = {0};
    for (unsigned symbol = 1; symbol < AM_DNA_CODES; symbol++)
        for (unsigned base = 1; base < AM_DNA_CODES; base *= 2)
            base_uses[base] += symbol & base ? uses[symbol] : 0;
    for (size_t hash = 0; hash < HASHES; hash++) {
        unsigned bases = stand_ins(alphabet, uses, hash), rarest = 0;
        for (unsigned base = 1; base < AM_DNA_CODES; base *= 2)
            if ((bases & base) && (!rarest || base_uses[base] < base_uses[rarest]))
                rarest = base;
        map->codes[hash] = (uint8_t)rarest;
    }
}

/* Many symbols: letters share codes, those that the patterns use least first. */
static void code_by_use(am_plane_map *map, const am_alphabet *alphabet, const uint32_t *hashes,
                        const size_t *uses)
{
    size_t weight[HASHES] = {0}, load[CODES] = {0};
    for (size_t symbol = 0; symbol < alphabet->codes; symbol++)
        for (uint32_t set = uses[symbol] ? hashes[symbol] : 0; set; set &= set - 1)
            weight[__builtin_ctz(set)] += uses[symbol];
    for (;;) {
        size_t heaviest = 0, lightest = 1;
        for (size_t hash = 1; hash < HASHES; hash++)
            heaviest = weight[hash] > weight[heaviest] ? hash : heaviest;
        if (weight[heaviest] == 0)
            return;
        for (size_t code = 2; code < CODES; code++)
            lightest = load[code] < load[lightest] ? code : lightest;
        map->codes[heaviest] = (uint8_t)lightest;
        load[lightest] += weight[heaviest];
        weight[heaviest] = 0;
    }
}

static uint16_t codes_of(const am_plane_map *map, uint32_t hashes)
{
    unsigned codes = 0;
    for (; hashes; hashes &= hashes - 1)
        codes |= 1u << map->codes[__builtin_ctz(hashes)];
    return (uint16_t)codes;
}

/* The plane that is set for `codes`, of those that `occur`; a new one if there is none yet. */
static uint8_t plane_for(am_plane_map *map, uint16_t codes, uint16_t occur)
{
    for (size_t plane = 0; plane < map->count; plane++) {
        const am_derivation *known = &map->derivations[plane];
        if (((known->inverted ? ~known->codes : known->codes) & occur) == codes)
            return (uint8_t)plane;
    }
    uint16_t others = occur & ~codes;
    bool inverted = __builtin_popcount(others) < __builtin_popcount(codes);
    map->derivations[map->count] =
        (am_derivation){(uint32_t)map->count, inverted ? others : codes, inverted};
    return (uint8_t)map->count++;
}

void am_plane_map_init(am_plane_map *map, const am_query *query)
{
    const am_alphabet *alphabet = &query->alphabet;
    *map = (am_plane_map){
        .count = AM_CODE_PLANES,
        .derivations = {
            {0, 0xAAAA, false}, {1, 0xCCCC, false}, {2, 0xF0F0, false}, {3, 0xFF00, false}}};
    size_t uses[256] = {0}, used_count = 0;
    for (size_t i = 0; i < query->count; i++)
        for (size_t j = 0; j < query->needles[i].length; j++)
            uses[query->needles[i].symbols[j]]++;
    uint8_t used[256];
    for (size_t symbol = 0; symbol < alphabet->codes; symbol++)
        if (uses[symbol])
            used[used_count++] = (uint8_t)symbol;
    uint32_t hashes[256];
    hash_symbols(alphabet, hashes);

    if (alphabet->kind == AM_ALPHABET_DNA && !alphabet->any)
        code_by_base(map, alphabet, uses);
    else if (used_count <= AM_CODE_PLANES)
        code_directly(map, hashes, used, used_count);
    else if (alphabet->kind == AM_ALPHABET_DNA)
        code_directly(map, hashes, (const uint8_t[]){1, 2, 4, 8}, 4);
    else
        code_by_use(map, alphabet, hashes, uses);

    uint16_t occur = codes_of(map, UINT32_MAX);
    map->empty_plane = plane_for(map, 0, occur);
    for (size_t i = 0; i < used_count; i++)
        map->plane_of[used[i]] = plane_for(map, codes_of(map, hashes[used[i]]), occur);
}

void am_planes_open(am_planes *planes, const uint8_t *text, size_t length, size_t ahead)
{
    planes->text = text;
    planes->length = length;
    uintptr_t fetched = (uintptr_t)planes->ahead.next - (uintptr_t)text;
    planes->sliced.fetched = fetched <= 2 * length ? fetched : 0;
    planes->sliced.ahead = &planes->ahead;
    planes->ahead = (am_ahead){text + length, am_min(ahead, length) / AM_CACHE_LINE};
    planes->ready = 0;
    planes->expected = planes->reach;
    planes->reach = 0;
}

uint64_t am_planes_of(const am_plane_map *map, const uint8_t *symbols, size_t count)
{
    uint64_t planes = 0;
    for (size_t i = 0; i < count; i++)
        planes |= UINT64_C(1) << map->plane_of[symbols[i]];
    return planes;
}

static bool slice(am_planes *planes, size_t reach)
{
    const am_kernels *kernels = planes->kernels;
    am_sliced *sliced = &planes->sliced;
    sliced->lane_length = am_lane_length(kernels, planes->length);
    sliced->columns = am_round_up(sliced->lane_length + reach + AM_TILE, AM_TILE);
    /* A tile of each plane should fall in different cache sets. */
    size_t tile = (size_t)AM_TILE * kernels->bytes;
    sliced->stride = am_round_up(sliced->columns * kernels->bytes, ALIAS_PERIOD) + tile;
    sliced->planes = AM_RENEW(planes->memory, planes->map->count * sliced->stride);
    void *scratch = AM_RENEW(planes->slicing_room, am_slice_scratch(kernels, sliced->lane_length));
    planes->ready = 0;
    if (!sliced->planes || !scratch)
        return false;
    kernels->slice(planes->text, planes->length, planes->map->codes, sliced, scratch);
    kernels->extend(sliced);
    planes->ready = (1u << AM_CODE_PLANES) - 1;
    return true;
}

bool am_planes_require(am_planes *planes, uint64_t wanted, size_t reach, am_pass *pass)
{
    am_sliced *sliced = &planes->sliced;
    planes->reach = am_max(planes->reach, reach);
    if (!planes->ready) {
        if (!slice(planes, am_max(reach, planes->expected)))
            return false;
    } else if (sliced->lane_length + reach + AM_TILE > sliced->columns &&
               !slice(planes, 2 * reach)) {
        return false;
    }
    am_derivation missing[AM_MAX_PLANES];
    size_t count = 0;
    for (uint64_t set = wanted & ~planes->ready; set; set &= set - 1)
        missing[count++] = planes->map->derivations[__builtin_ctzll(set)];
    if (count)
        planes->kernels->derive(sliced, missing, count);
    planes->ready |= wanted;

    pass->sliced = sliced;
    return true;
}

void am_planes_free(am_planes *planes)
{
    AM_FREE(planes->memory);
    AM_FREE(planes->slicing_room);
}
