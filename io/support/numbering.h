#ifndef IO_NUMBERING_H
#define IO_NUMBERING_H

#include <approxmatch.h>

/* Numbers equal texts alike, from 0, in the order in which they first come. The result is for
 * release(). Sets how many differ. */
uint32_t *number_texts(const am_text *texts, size_t count, size_t *different);

#endif
