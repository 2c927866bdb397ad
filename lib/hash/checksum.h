#ifndef AM_HASH_CHECKSUM_H
#define AM_HASH_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

/* Yann Collet's XXH64. */
uint64_t am_checksum(const void *data, size_t size, uint64_t seed);

#endif
