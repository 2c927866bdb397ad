#include "utf8/narrowing.h"

#include <string.h>

enum { ASCII = 128 };

void am_narrowing_clear(am_narrowing *table)
{
    memset(table->low, AM_OTHER_LETTER, sizeof table->low);
    memset(table->high, 0, sizeof table->high);
}

void am_narrowing_add(am_narrowing *table, uint32_t point, uint8_t byte)
{
    if (point < AM_LOW_POINTS)
        table->low[point] = byte;
    else
        table->high[am_narrowing_slot(table, point)] = point << 8 | byte;
}

static void add_other_cases(am_narrowing *table)
{
    for (const am_case_run *run = am_case_runs; run < am_case_runs + am_case_run_count; run++)
        for (uint32_t point = run->first; point <= run->last; point += run->step) {
            uint8_t byte = am_narrow_point(table, point + (uint32_t)run->shift);
            if (byte != AM_OTHER_LETTER)
                am_narrowing_add(table, point, byte);
        }
}

void am_narrowing_init(am_narrowing *table, const uint32_t *points, size_t count, bool folds_case)
{
    am_narrowing_clear(table);
    size_t wide = 0;
    for (size_t i = 0; i < count; i++)
        wide += points[i] >= ASCII;
    table->keeps_ascii = ASCII + wide <= AM_OTHER_LETTER;
    uint32_t next = 0;
    for (; table->keeps_ascii && next < ASCII; next++)
        table->low[next] = (uint8_t)next;
    for (size_t i = 0; i < count; i++)
        if (!table->keeps_ascii || points[i] >= ASCII)
            am_narrowing_add(table, points[i], (uint8_t)next++);
    if (folds_case)
        add_other_cases(table);
}

size_t am_narrow_text(const am_narrowing *table, const uint8_t *text, size_t first, size_t stop,
                      uint8_t *restrict bytes, uint32_t *restrict ends)
{
    enum { STRIDE = 16 };
    size_t count = 0;
    for (size_t at = first; at < stop;) {
        uint64_t words[2] = {UINT64_MAX};
        if (table->keeps_ascii && stop - at >= STRIDE)
            memcpy(words, text + at, STRIDE);
        if (!((words[0] | words[1]) & 0x8080808080808080)) {
            memcpy(bytes + count, words, STRIDE);
            for (uint32_t i = 0; i < STRIDE; i++)
                ends[count + i] = (uint32_t)at + i + 1;
            count += STRIDE;
            at += STRIDE;
            continue;
        }
        for (size_t pause = stop - at > STRIDE ? at + STRIDE : stop; at < pause; count++) {
            am_letter letter = am_read_letter(text + at, stop - at);
            at += letter.length;
            bytes[count] = am_narrow_point(table, letter.point);
            ends[count] = (uint32_t)at;
        }
    }
    return count;
}
