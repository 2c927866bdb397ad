#ifndef TOOLS_CLOSENESS_H
#define TOOLS_CLOSENESS_H

#include "reads/finder.h"

/* Warns if two samples' barcodes are within twice the distance that the rules allow: with `dual`,
 * on both mates. The patterns are known to be valid. */
void warn_of_close_barcodes(const pattern_reader *patterns, const pattern_groups *groups,
                            const am_pattern_options *rules, bool dual);

#endif
