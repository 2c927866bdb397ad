/* Copies sequence letters without their line ends, 64 bytes at a time. */
#ifndef IO_STRIP_H
#define IO_STRIP_H

#include "texts/stream.h"

/*
 * Consumes what is already read, as long as it is letters (`A` to DEL) and line ends, and appends
 * the letters. It leaves a CR that it cannot see past. Returns whether a line end came last.
 */
bool strip_line_ends(stream *from, buffer *letters, bool at_line_start);

#endif
