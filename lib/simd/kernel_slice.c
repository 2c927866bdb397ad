/*
 * Turns text into code planes (see kernels.h), and derives other planes from those.
 *
 * Slicing transposes a matrix of bits, in two steps. slice_groups() takes 8 lanes at a time, looks
 * their letters' codes up, and shuffles the bits so that each byte has one bit of one column for
 * all 8. join_codes() then transposes those bytes across the groups, which gives whole columns.
 *
 * The speed of the second-level cache limits both steps. So when every code has a single bit set,
 * as for plain DNA, the first step writes only that bit's 2-bit number, and join_bit_numbers()
 * expands it.
 */
#include "simd/vector.h"

#include "base/numbers.h"

/* For `depth` bits a letter, 8 / depth lanes share a byte, and each has a table for its place. */
typedef struct {
    vec_table8 tables[4];
    bool by_four_bits;
} encoder;

/* Swaps the bits of `low` outside `mask` with the bits of `high` inside it. */
VEC_INLINE void exchange(vec *low, vec *high, int distance, uint8_t mask)
{
    vec kept = vec_repeat8(mask), old_low = *low;
    *low = vec_select(kept, old_low, vec_left64(*high, distance));
    *high = vec_select(kept, vec_right64(old_low, distance), *high);
}

/* From VEC_BYTES letters of 8 lanes, `depth` vectors with a byte a column and a bit a lane. */
VEC_INLINE void slice_group(const encoder *encode, size_t depth, const uint8_t *letters,
                            size_t lane_length, uint8_t *out)
{
    vec v[AM_CODE_PLANES] = {vec_zero(), vec_zero(), vec_zero(), vec_zero()};
    AM_UNROLL
    for (size_t lane = 0; lane < 8; lane++) {
        vec_table8 table = encode->tables[lane / depth];
        vec loaded = vec_load(letters + lane * lane_length);
        v[lane % depth] |=
            encode->by_four_bits ? vec_lookup8_half(table, loaded) : vec_lookup8(table, loaded);
    }
    if (depth == 4) {
        exchange(&v[0], &v[2], 2, 0x33);
        exchange(&v[1], &v[3], 2, 0x33);
        exchange(&v[2], &v[3], 1, 0x55);
    }
    exchange(&v[0], &v[1], 1, 0x55);
    AM_UNROLL
    for (size_t bit = 0; bit < depth; bit++)
        vec_store(out + bit * VEC_BYTES, v[bit]);
}

/* Copies 8 lanes among which the text ends. What is missing reads as zeros. */
static void pad_group(const uint8_t *text, size_t length, size_t at, size_t lane_length,
                      uint8_t *padded)
{
    for (size_t lane = 0; lane < 8; lane++, at += lane_length, padded += VEC_BYTES) {
        bool whole = at + VEC_BYTES <= length;
        vec_store(padded, whole ? vec_load(text + at) : vec_zero());
        if (!whole && at < length)
            memcpy(padded, text + at, length - at);
    }
}

/* Transposes the next VEC_CHUNK bytes of VEC_BYTES rows, `stride` apart, into VEC_CHUNK vectors. */
VEC_INLINE void transpose(const uint8_t *rows, size_t stride, vec v[VEC_CHUNK])
{
    AM_UNROLL
    for (size_t i = 0; i < VEC_CHUNK; i++)
        v[i] = vec_load_chunks(rows + i * stride, VEC_CHUNK * stride);
    AM_UNROLL
    for (size_t round = 1; round < VEC_CHUNK; round *= 2) {
        vec zipped[VEC_CHUNK];
        AM_UNROLL
        for (size_t i = 0; i < VEC_CHUNK / 2; i++) {
            zipped[2 * i] = vec_zip_low(v[i], v[i + VEC_CHUNK / 2]);
            zipped[2 * i + 1] = vec_zip_high(v[i], v[i + VEC_CHUNK / 2]);
        }
        AM_UNROLL
        for (size_t i = 0; i < VEC_CHUNK; i++)
            v[i] = zipped[i];
    }
}

/* The four combinations of two bits. */
VEC_INLINE void decode(vec first, vec second, vec combinations[4])
{
    combinations[0] = ~first & ~second;
    combinations[1] = first & ~second;
    combinations[2] = ~first & second;
    combinations[3] = first & second;
}

/* The spare vector keeps the groups out of each other's cache sets. */
VEC_INLINE size_t group_stride(const am_sliced *sliced, size_t depth)
{
    return depth * sliced->lane_length + VEC_BYTES;
}

VEC_INLINE void slice_groups(const uint8_t *text, size_t length, const uint8_t codes[32],
                             size_t depth, bool by_four_bits, const am_sliced *sliced,
                             uint8_t *groups)
{
    uint8_t placed[4][32];
    encoder encode = {.by_four_bits = by_four_bits};
    for (size_t place = 0; place < 4; place++) {
        for (size_t i = 0; i < 32; i++)
            placed[place][i] =
                (uint8_t)((depth == 2 ? __builtin_ctz(codes[i]) : codes[i]) << place * depth);
        encode.tables[place] = vec_make_table8(placed[place]);
    }
    size_t lane_length = sliced->lane_length, stride = group_stride(sliced, depth);
    /* The lanes are read in an order that hardware does not foresee. */
    size_t early = am_min(length, am_max(sliced->fetched, 16 * lane_length));
    am_ahead own = {text + early, (length - early) / AM_CACHE_LINE};
    for (size_t group = 0; group < VEC_BYTES; group++)
        for (size_t column = 0; column < lane_length; column += VEC_BYTES) {
            size_t at = group * 8 * lane_length + column;
            uint8_t *out = groups + group * stride + depth * column;
            prefetch_lines(&own, VEC_BYTES / 8);
            if (__builtin_expect(at + 7 * lane_length + VEC_BYTES <= length, 1)) {
                slice_group(&encode, depth, text + at, lane_length, out);
            } else {
                uint8_t padded[8 * VEC_BYTES];
                pad_group(text, length, at, lane_length, padded);
                slice_group(&encode, depth, padded, VEC_BYTES, out);
            }
        }
}

static void join_codes(const uint8_t *groups, const am_sliced *sliced)
{
    for (size_t column = 0; column < sliced->lane_length; column += VEC_BYTES)
        for (size_t plane = 0; plane < AM_CODE_PLANES; plane++)
            for (size_t chunk = 0; chunk < VEC_BYTES; chunk += VEC_CHUNK) {
                vec v[VEC_CHUNK];
                transpose(groups + 4 * column + plane * VEC_BYTES + chunk, group_stride(sliced, 4),
                          v);
                uint8_t *out =
                    sliced->planes + plane * sliced->stride + (column + chunk) * VEC_BYTES;
                AM_UNROLL
                for (size_t i = 0; i < VEC_CHUNK; i++)
                    vec_store(out + i * VEC_BYTES, v[i]);
            }
}

static void join_bit_numbers(const uint8_t *groups, const am_sliced *sliced)
{
    size_t stride = sliced->stride;
    for (size_t column = 0; column < sliced->lane_length; column += VEC_CHUNK) {
        const uint8_t *rows = groups + 2 * column - column % VEC_BYTES;
        uint8_t *out = sliced->planes + column * VEC_BYTES;
        vec low[VEC_CHUNK], high[VEC_CHUNK], planes[4];
        transpose(rows, group_stride(sliced, 2), low);
        transpose(rows + VEC_BYTES, group_stride(sliced, 2), high);
        AM_UNROLL
        for (size_t i = 0; i < VEC_CHUNK; i++) {
            decode(low[i], high[i], planes);
            AM_UNROLL
            for (size_t plane = 0; plane < AM_CODE_PLANES; plane++)
                vec_store(out + plane * stride + i * VEC_BYTES, planes[plane]);
        }
    }
}

void VEC_NAME(am_slice)(const uint8_t *text, size_t length, const uint8_t codes[32],
                        const am_sliced *sliced, void *scratch)
{
    bool single_bits = true;
    for (size_t i = 0; i < 32; i++)
        single_bits &= codes[i] && !(codes[i] & (codes[i] - 1));
    if (single_bits && memcmp(codes, codes + 16, 16) == 0) {
        slice_groups(text, length, codes, 2, true, sliced, scratch);
        join_bit_numbers(scratch, sliced);
    } else if (single_bits) {
        slice_groups(text, length, codes, 2, false, sliced, scratch);
        join_bit_numbers(scratch, sliced);
    } else {
        slice_groups(text, length, codes, 4, false, sliced, scratch);
        join_codes(scratch, sliced);
    }
}

void VEC_NAME(am_extend)(const am_sliced *sliced)
{
    for (size_t plane = 0; plane < AM_CODE_PLANES; plane++) {
        uint8_t *from = sliced->planes + plane * sliced->stride;
        uint8_t *to = from + sliced->lane_length * VEC_BYTES;
        /* The last lane gets the first lane's next letter, but that lies past the text's end. */
        for (size_t left = sliced->columns - sliced->lane_length; left; left--) {
            vec_store(to, vec_right64(vec_load(from), 1) | vec_left64(vec_load(from + 8), 63));
            from += VEC_BYTES;
            to += VEC_BYTES;
        }
    }
}

void VEC_NAME(am_derive)(const am_sliced *sliced, const am_derivation *derivations, size_t count)
{
    size_t stride = sliced->stride;
    for (size_t column = 0; column < sliced->columns; column += VEC_TILE) {
        uint8_t *tile = sliced->planes + column * VEC_BYTES;
        vec low[VEC_TILE][4], high[VEC_TILE][4];
        AM_UNROLL
        for (size_t c = 0; c < VEC_TILE; c++) {
            const uint8_t *at = tile + c * VEC_BYTES;
            decode(vec_load(at), vec_load(at + stride), low[c]);
            decode(vec_load(at + 2 * stride), vec_load(at + 3 * stride), high[c]);
        }
        for (size_t i = 0; i < count; i++) {
            vec set[VEC_TILE];
            AM_UNROLL
            for (size_t c = 0; c < VEC_TILE; c++)
                set[c] = vec_zero();
            for (unsigned codes = derivations[i].codes; codes; codes &= codes - 1) {
                unsigned code = (unsigned)__builtin_ctz(codes);
                AM_UNROLL
                for (size_t c = 0; c < VEC_TILE; c++)
                    set[c] = vec_or_and(set[c], low[c][code % 4], high[c][code / 4]);
            }
            vec flip = derivations[i].inverted ? vec_ones() : vec_zero();
            uint8_t *out = tile + derivations[i].plane * stride;
            AM_UNROLL
            for (size_t c = 0; c < VEC_TILE; c++)
                vec_store(out + c * VEC_BYTES, set[c] ^ flip);
        }
    }
}
