/* Warnings of barcodes that may send reads to the wrong sample. The judge's patterns are valid. */
#ifndef TOOLS_BARCODE_CHECKS_H
#define TOOLS_BARCODE_CHECKS_H

#include "reads/verdicts.h"

/* If one sample's barcodes lie within another's, or else are within twice the allowed distance. */
void warn_of_similar_barcodes(const read_judge *judge);

/* If random reads of this length would often have a barcode. */
void warn_of_chance_matches(const read_judge *judge, size_t read_length);

#endif
