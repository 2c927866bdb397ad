/* Warns of barcodes that may send reads to the wrong sample. */
#ifndef AM_READS_BARCODE_CHECKS_H
#define AM_READS_BARCODE_CHECKS_H

#include "reads/sorter.h"

/* It warns if one sample's barcodes lie within another's, or are within twice the allowed distance
 * of them; and if random reads would often have a barcode. The sorter's finders are open. */
am_status am_check_barcodes(const am_sorter *sorter, am_error *error);

#endif
