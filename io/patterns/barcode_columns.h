/* In a list of samples, the barcodes tell the rows apart, whatever primers stand beside them. */
#ifndef IO_BARCODE_COLUMNS_H
#define IO_BARCODE_COLUMNS_H

#include "patterns/columns.h"

/* As choose_pattern_columns(), but among the columns that are most like barcodes. With `two`, it
 * takes two such columns together. */
size_t choose_barcode_columns(column_survey *self, bool two);

/* Whether a heading names Illumina's second index, which is read after i7. */
bool heads_second_index(am_text heading);

/* The column that names the samples of the chosen barcodes, or NO_COLUMN if none clearly does. */
size_t sample_column(const column_survey *self);

#endif
