/* One gzip member at a time, by ISA-L or zlib. */
#ifndef IO_INFLATE_H
#define IO_INFLATE_H

#include <stddef.h>
#include <stdint.h>

typedef struct inflater inflater;

typedef struct {
    uint8_t *next;
    size_t left;
} byte_range;

typedef enum { INFLATE_MORE, INFLATE_MEMBER_ENDED, INFLATE_DAMAGED } inflate_result;

/* For release(). NULL if this build cannot read gzip. */
inflater *inflater_new(void);

/* Moves both ranges on. After a member has ended, the next call starts another. */
inflate_result inflater_run(inflater *self, byte_range *in, byte_range *out);

#endif
