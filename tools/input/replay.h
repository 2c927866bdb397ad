/* Gives bytes that were read from a descriptor back to it, for a library that wants to read it all.
 */
#ifndef TOOLS_REPLAY_H
#define TOOLS_REPLAY_H

#include <stddef.h>

/* A new descriptor that reads the `size` bytes and then goes on with `descriptor`; or -1. */
int replay(int descriptor, const void *bytes, size_t size);

#endif
