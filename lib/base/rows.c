#include "base/rows.h"

#include <string.h>

void am_rows_link(am_rows *rows, uint32_t want)
{
    if (!(want & (AM_WANT_CIGAR | AM_WANT_TEXT)))
        return;
    am_match *matches = rows->matches.items;
    const char *next = rows->strings.items;
    for (size_t i = 0; i < rows->matches.count; i++) {
        if (want & AM_WANT_CIGAR) {
            matches[i].cigar = next;
            next += strlen(next) + 1;
        }
        if (want & AM_WANT_TEXT) {
            matches[i].text = next;
            next += matches[i].end - matches[i].start + 1;
        }
    }
}

bool am_rows_copy(am_rows *rows, const am_match *match)
{
    if (match->cigar && !AM_APPEND_ALL(rows->strings, match->cigar, strlen(match->cigar) + 1))
        return false;
    if (match->text && !AM_APPEND_ALL(rows->strings, match->text, match->end - match->start + 1))
        return false;
    return AM_APPEND_ALL(rows->matches, match, 1);
}

void am_rows_clear(am_rows *rows)
{
    rows->matches.count = rows->strings.count = rows->streaks.count = 0;
    rows->counts = (am_counts){0};
    rows->settled = rows->later_batches = 0;
}

void am_rows_free(am_rows *rows)
{
    AM_FREE_ALL(&rows->matches, &rows->strings, &rows->streaks);
}
