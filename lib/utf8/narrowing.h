/* A table that gives each letter one byte, so that the filters for bytes can search UTF-8. */
#ifndef AM_UTF8_NARROWING_H
#define AM_UTF8_NARROWING_H

#include "utf8/letters.h"

/* Every letter that the patterns lack becomes AM_OTHER_LETTER. A letter has four cases at most, so
 * the hash table is never more than half full. */
enum { AM_OTHER_LETTER = 255, AM_LOW_POINTS = 0x800, AM_HIGH_BITS = 11 };

typedef struct {
    bool keeps_ascii; /* an ASCII letter may be left as it is */
    uint8_t low[AM_LOW_POINTS];
    uint32_t high[1 << AM_HIGH_BITS]; /* point << 8 | byte, or 0 */
} am_narrowing;

/* For up to AM_OTHER_LETTER different points, which have been folded if `folds_case`. */
void am_narrowing_init(am_narrowing *table, const uint32_t *points, size_t count, bool folds_case);

/* Makes every letter AM_OTHER_LETTER. */
void am_narrowing_clear(am_narrowing *table);

void am_narrowing_add(am_narrowing *table, uint32_t point, uint8_t byte);

static inline size_t am_narrowing_slot(const am_narrowing *table, uint32_t point)
{
    size_t slot = point * 0x9E3779B1u >> (32 - AM_HIGH_BITS);
    while (table->high[slot] && table->high[slot] >> 8 != point)
        slot = (slot + 1) % (1 << AM_HIGH_BITS);
    return slot;
}

static inline uint8_t am_narrow_point(const am_narrowing *table, uint32_t point)
{
    if (point < AM_LOW_POINTS)
        return table->low[point];
    uint32_t entry = table->high[am_narrowing_slot(table, point)];
    return entry ? (uint8_t)entry : AM_OTHER_LETTER;
}

/* Writes a byte for each letter from `first` to `stop`, and where in `text` that letter ends.
 * Returns their number. */
size_t am_narrow_text(const am_narrowing *table, const uint8_t *text, size_t first, size_t stop,
                      uint8_t *bytes, uint32_t *ends);

#endif
