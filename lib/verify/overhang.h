/* Partial matches, where a pattern runs off one end of a record. */
#ifndef AM_VERIFY_OVERHANG_H
#define AM_VERIFY_OVERHANG_H

#include "verify/verify.h"

/* A hit's distance has the AM_AT_ value of its overhang, or 0, from this bit up. */
enum { AM_OVERHANG_BIT = 30 };

/* The text has the record's end `side`, and what am_row_context() asks for. */
typedef struct {
    const am_rules *rules;
    const am_needle *needle;
    am_span text;
    uint32_t side;
} am_overhang;

/* These return false if memory runs out. */

/* Sets the end of the partial match, or 0 if there is none or it overlaps a row of the report. */
bool am_find_overhang(am_verifier *verifier, am_overhang place, uint32_t report, am_end *end);

/* As am_add_row(), for the partial match that was found. The text need only hold that many letters
 * as the longest match has. */
bool am_add_overhang_row(am_verifier *verifier, am_overhang place, uint64_t record,
                         uint64_t position, uint32_t want, am_rows *rows);

/* The AM_AT_ value of a row's overhang, or 0. `length` is its pattern's. */
static inline uint32_t am_overhang_of(const am_match *row, size_t length)
{
    uint32_t side = row->pattern_start ? AM_AT_START : row->pattern_end < length ? AM_AT_END : 0;
    return am_ends_on_strand(side, row->strand);
}

#endif
