#include "pattern/codons.h"

#include <string.h>

enum { TAG = 11, TGA = 14 };

/* The dna code of a codon's base. */
static uint8_t base_of(size_t codon, size_t length, size_t place)
{
    static const uint8_t tcag[] = {8, 2, 1, 4};
    return tcag[codon >> 2 * (length - 1 - place) & 3];
}

/* Under the NCBI's codes, selenocysteine and pyrrolysine have the stops that they are read from. */
static bool codes_for(const am_pattern_options *options, const char *table,
                      const am_alphabet *protein, size_t codon, uint8_t symbol)
{
    uint8_t letter = (uint8_t)table[codon], wanted = protein->letter[symbol];
    if (!options->codons && ((wanted == 'U' && codon == TGA) || (wanted == 'O' && codon == TAG) ||
                             (wanted == '*' && letter >= 'a')))
        return true;
    uint32_t members = protein->members[protein->code[letter]];
    return members && !(members & ~protein->members[symbol]);
}

static am_codon_box on_strand(am_codon_box box, size_t length, uint32_t strand)
{
    am_codon_box turned = box;
    for (size_t place = 0; strand == AM_STRAND_REVERSE && place < length; place++)
        turned.symbols[place] = am_complement(box.symbols[length - 1 - place]);
    return turned;
}

static void add_box(am_residue *residue, am_codon_box box)
{
    residue->boxes[residue->count++] = box;
    for (size_t place = 0; place < AM_MAX_CODON; place++)
        residue->merged.symbols[place] |= box.symbols[place];
}

void am_codons_init(am_codons *codons, const am_pattern_options *options,
                    const am_alphabet *protein, uint32_t strand)
{
    const char *table = options->codons ? options->codons : am_genetic_code(options->genetic_code);
    size_t length = options->codons ? options->codon_length : 3, count = (size_t)1 << 2 * length;
    memset(codons, 0, sizeof *codons);
    codons->length = length;
    for (unsigned symbol = 1; symbol < AM_PROTEIN_CODES; symbol++) {
        am_residue *residue = &codons->residues[symbol];
        residue->is_literal = true;
        for (size_t first = 0; first < count; first += 4) {
            am_codon_box box = {{0}};
            for (size_t place = 0; place + 1 < length; place++)
                box.symbols[place] = base_of(first, length, place);
            for (size_t codon = first; codon < first + 4; codon++)
                if (codes_for(options, table, protein, codon, (uint8_t)symbol)) {
                    box.symbols[length - 1] |= base_of(codon, length, length - 1);
                    residue->is_literal &= protein->code[(uint8_t)table[codon]] == symbol;
                }
            if (box.symbols[length - 1])
                add_box(residue, on_strand(box, length, strand));
        }
    }
    for (size_t codon = 0; codon < count; codon++) {
        am_codon_box bases = {{0}};
        for (size_t place = 0; place < length; place++)
            bases.symbols[place] = base_of(codon, length, place);
        bases = on_strand(bases, length, strand);
        size_t number = 0;
        for (size_t place = 0; place < length; place++)
            number = number << 2 | (size_t)__builtin_ctz(bases.symbols[place]);
        codons->translation[number] = protein->code[(uint8_t)table[codon]];
    }
}
