/* From an oligo or a peptide as people and vendors write it to its bare letters. doc/patterns.md
 * lists the notation. What is not understood stays, for the library to refuse by name. */
#ifndef IO_NOTATION_H
#define IO_NOTATION_H

#include "common/text.h"

typedef struct {
    am_text suffix;   /* the "-1" of a cell barcode, or empty */
    bool lone_prefix; /* a letter such as the r of rA was taken for an ambiguity code */
    char unknown[32]; /* a modification that may or may not be a base, or empty */
} notation_findings;

/* For dna or protein. With `numbered`, digits are position numbers. `suffix` points into `typed`.
 */
notation_findings append_bare_letters(buffer *letters, am_text typed, uint32_t alphabet,
                                      bool numbered);

/* Whether a word starts with 5' or ends with 3'. */
bool has_five_prime(am_text word);
bool has_three_prime(am_text word);

/* For the two notations. They rewrite `text`, which has no blanks, in place, and return its new
 * length. */
size_t resolve_oligo(char *text, size_t length, bool numbered, notation_findings *found);
size_t resolve_peptide(char *text, size_t length, bool numbered);

/* Takes a dash of any kind off one end. */
bool drop_dash(am_text *text, bool from_front);

#endif
