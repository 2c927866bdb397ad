/* What DNA the letters of a protein pattern stand for. */
#ifndef AM_PATTERN_CODONS_H
#define AM_PATTERN_CODONS_H

#include "pattern/alphabet.h"

enum { AM_MAX_CODON = 4, AM_MAX_BOXES = 64, AM_NO_RESIDUE = 0 };

/* The codons that differ in their last base alone, as dna symbols in the order of the forward text.
 */
typedef struct {
    uint8_t symbols[AM_MAX_CODON];
} am_codon_box;

typedef struct {
    am_codon_box boxes[AM_MAX_BOXES];
    size_t count;
    am_codon_box merged; /* every base that a box has at each place */
    bool is_literal;     /* its codons are those that translate to it, and no others */
} am_residue;

/* A table as one strand reads it. */
typedef struct {
    size_t length;                              /* of a codon */
    am_residue residues[AM_PROTEIN_CODES];      /* by protein code */
    uint8_t translation[1 << 2 * AM_MAX_CODON]; /* protein codes, by the bases' bit numbers in text
                                                   order */
} am_codons;

/* 64 letters in the order TTT, TTC, TTA, TTG, TCT and so on, or NULL if there is no such code. A
 * letter in lower case is a stop as well. */
const char *am_genetic_code(uint32_t number);

/* For the table that the options name, which exists. */
void am_codons_init(am_codons *codons, const am_pattern_options *options,
                    const am_alphabet *protein, uint32_t strand);

#endif
