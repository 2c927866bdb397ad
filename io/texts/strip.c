#include "texts/strip.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

enum { CHUNK = 64 };

/* A bit for each of 64 bytes that is not a letter. */
static inline uint64_t find_others(const char *bytes)
{
    uint64_t letters = 0;
#if defined(__SSE2__)
    for (int at = 0; at < CHUNK; at += 16) {
        __m128i part = _mm_loadu_si128((const void *)(bytes + at));
        letters |= (uint64_t)(unsigned)_mm_movemask_epi8(_mm_cmpgt_epi8(part, _mm_set1_epi8('@')))
                   << at;
    }
#else
    const uint64_t ones = 0x0101010101010101u;
    for (int at = 0; at < CHUNK; at += 8) {
        uint64_t word;
        memcpy(&word, bytes + at, sizeof word);
        uint64_t high_bits = ((word & 0x7F * ones) + (0x80 - 'A') * ones) & ~word & 0x80 * ones;
        letters |= (high_bits >> 7) * 0x0102040810204080u >> 56 << at;
    }
#endif
    return ~letters;
}

bool strip_line_ends(stream *from, buffer *letters, bool at_line_start)
{
    const char *start = from->at, *chunk = start, *end = from->end, *stop = end;
    char *out = buffer_room(letters, (size_t)(end - start) + 2 * (size_t)CHUNK);
    uint64_t lines = 0;
    /* Each chunk is copied whole, and what follows a line end in it is copied again over that. */
    for (; chunk < stop; chunk += CHUNK, out += CHUNK) {
        memcpy(out, chunk, CHUNK);
        for (uint64_t others = find_others(chunk); others; others &= others - 1) {
            const char *other = chunk + __builtin_ctzll(others);
            if (other >= end || !(*other == '\n' || (*other == '\r' && other + 1 < end))) {
                stop = other < end ? other : end;
                break;
            }
            lines += *other == '\n' || other[1] != '\n';
            memcpy(out + (other - chunk), other + 1, CHUNK);
            out--;
        }
    }
    letters->size = (size_t)(out - (chunk - stop) - letters->data);
    from->at = stop;
    from->line += lines;
    return stop == start ? at_line_start : is_line_end(stop[-1]);
}
