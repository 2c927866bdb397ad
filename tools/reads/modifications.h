/*
 * Keeps the tags of base modifications true of a read that is cut or turned (SAMtags, section 1.7).
 *
 * MM has a group for each kind, such as `C+m?,5,0;`: of the read's Cs, pass over 5, and the next is
 * called; pass over none, and so is the next. ML has the calls' likelihoods, group by group, one
 * for each code of the group. MN is the length of the read that they describe.
 */
#ifndef TOOLS_MODIFICATIONS_H
#define TOOLS_MODIFICATIONS_H

#include "common/text.h"

/* The letters of a read that are kept, and whether they are then reverse-complemented. */
typedef struct {
    size_t start, stop;
    bool is_turned;
} read_cut;

typedef struct {
    buffer comment; /* the result */
    buffer calls, kept_likelihoods, likelihoods, ordinals;
} modification_editor;

/* Writes a header's comment with those three tags corrected. False, with the three left out, if
 * they did not fit the read even before the cut. */
bool correct_modifications(modification_editor *self, am_text comment, am_text letters,
                           read_cut cut);

void modification_editor_free(modification_editor *self);

#endif
