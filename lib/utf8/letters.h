/* The letters of UTF-8, and their simple case folding. */
#ifndef AM_UTF8_LETTERS_H
#define AM_UTF8_LETTERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { AM_LONGEST_LETTER = 4, AM_STRAY_BYTE = 0x110000 };

typedef struct {
    uint32_t point; /* or AM_STRAY_BYTE */
    uint32_t length;
} am_letter;

static inline bool am_continues(uint8_t byte)
{
    return (byte & 0xC0) == 0x80;
}

/* The first letter of at least one byte. Each byte that is not well-formed is a letter. */
static inline am_letter am_read_letter(const uint8_t *bytes, size_t length)
{
    const am_letter stray = {AM_STRAY_BYTE, 1};
    uint32_t lead = bytes[0];
    if (lead < 0x80)
        return (am_letter){lead, 1};
    if (lead < 0xC2 || length < 2 || !am_continues(bytes[1]))
        return stray;
    uint32_t point = lead << 6 | (bytes[1] & 0x3F);
    if (lead < 0xE0)
        return (am_letter){point & 0x7FF, 2};
    if (length < 3 || !am_continues(bytes[2]))
        return stray;
    point = (point << 6 | (bytes[2] & 0x3F)) & 0x1FFFF;
    if (lead < 0xF0)
        return point < 0x800 || point >> 11 == 0xD800 >> 11 ? stray : (am_letter){point, 3};
    if (lead > 0xF4 || length < 4 || !am_continues(bytes[3]))
        return stray;
    point = (point << 6 | (bytes[3] & 0x3F)) & 0x1FFFFF;
    return point < 0x10000 || point > 0x10FFFF ? stray : (am_letter){point, 4};
}

bool am_is_ascii(const uint8_t *bytes, size_t length);

/* Every `step`-th point from `first` through `last` folds to the one `shift` further. */
typedef struct {
    uint32_t first, last, step;
    int32_t shift;
} am_case_run;

/* In ascending order. */
extern const am_case_run am_case_runs[];
extern const size_t am_case_run_count;

uint32_t am_fold_case(uint32_t point);

#endif
