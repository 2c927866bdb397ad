/* From a fragment's sites to its sample or its cuts. */
#ifndef AM_READS_VERDICTS_H
#define AM_READS_VERDICTS_H

#include "reads/sorter.h"

/* The sorter has the sites of the first `searched` texts. If those were swapped, `chosen` has the
 * finding for the usual order, and the better of the two stays. */
void am_judge_fragment(const am_sorter *self, size_t fragment, size_t searched, bool is_swapped,
                       am_finding *chosen);

#endif
