#include "overlap/reads.h"

static void fill_codes(uint32_t kind, uint8_t forward[256], uint8_t reverse[256])
{
    am_alphabet alphabet;
    am_alphabet_init(&alphabet, &(am_pattern_options){.alphabet = kind}, NULL, 0);
    for (size_t letter = 0; letter < 256; letter++) {
        uint8_t code = alphabet.code[letter];
        bool plain = code && !am_is_ambiguous(&alphabet, code);
        forward[letter] = kind == AM_ALPHABET_BYTES ? (uint8_t)letter
                          : plain                   ? code
                                                    : AM_UNKNOWN_LETTER;
        reverse[letter] = plain && kind == AM_ALPHABET_DNA ? am_complement(code) : forward[letter];
    }
}

bool am_reads_encode(am_reads *reads, const am_text *texts, size_t count)
{
    reads->count = count;
    reads->longest = 0;
    for (size_t read = 0; read < count; read++)
        reads->longest = am_max(reads->longest, texts[read].length);
    reads->unknown_bits = reads->options.alphabet == AM_ALPHABET_BYTES
                              ? 0
                              : AM_UNKNOWN_LETTER * UINT64_C(0x0101010101010101);
    size_t *starts = AM_RENEW(reads->starts, 2 * count + 1), size = AM_READ_MARGIN;
    for (size_t side = 0; starts && side <= 2 * count; side++) {
        starts[side] = size;
        size += side < 2 * count ? texts[side / 2].length : 0;
    }
    uint8_t *codes = starts ? AM_RENEW(reads->codes, size + AM_READ_MARGIN) : NULL, forward[256],
            reverse[256];
    if (!codes)
        return false;
    memset(codes, 0, AM_READ_MARGIN);
    memset(codes + size, 0, AM_READ_MARGIN);
    fill_codes(reads->options.alphabet, forward, reverse);
    for (size_t read = 0; read < count; read++) {
        const uint8_t *letters = (const uint8_t *)texts[read].letters;
        uint8_t *own = codes + starts[2 * read];
        for (size_t at = 0, length = texts[read].length; at < length; at++) {
            own[at] = forward[letters[at]];
            own[2 * length - 1 - at] = reverse[letters[at]];
        }
    }
    return true;
}

void am_reads_release(am_reads *reads)
{
    AM_FREE(reads->codes);
    AM_FREE(reads->starts);
}
