/* Locking an index file, and replacing one in a single step. */
#ifndef AM_QGRAM_FILE_H
#define AM_QGRAM_FILE_H

#include "approxmatch.h"

#include <stdbool.h>

/* Opens `path` with `flags` and takes its writer's lock. */
am_status am_file_lock(const char *path, int flags, int *descriptor, am_error *error);

/* Closes a locked file; -1 is allowed. */
void am_file_unlock(int descriptor);

/* Fails unless a file can be put at `path`. Locks the one that is there, or sets -1. */
am_status am_file_claim(const char *path, int *descriptor, am_error *error);

/* Whether another file can take the open one's place unnoticed: in a folder that may be written,
 * with the same owner, and with no other link left behind. */
bool am_file_is_replaceable(const char *path, int descriptor);

/* A file beside the one that it will replace. */
typedef struct {
    int descriptor;
    char *path, *final_path;
} am_replacement;

/* `old` is the descriptor of the file at `path`, or -1. It has to be dropped even on failure.
 */
am_status am_replacement_begin(am_replacement *next, const char *path, int old, am_error *error);
am_status am_replacement_install(am_replacement *next, am_error *error);

/* Closes it, and removes it unless it is installed. */
void am_replacement_drop(am_replacement *next);

/* Waits until what was written is on the disk. False: see errno. */
bool am_sync_file(int descriptor, bool is_data_enough);

#endif
