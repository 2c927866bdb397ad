/* Removes unfinished files when the program ends early. */
#ifndef TOOLS_CLEANUP_H
#define TOOLS_CLEANUP_H

#include <stdbool.h>
#include <stddef.h>

/* The file goes on a fatal signal and, with `on_exit`, on an error too. `path` is borrowed until
 * cleanup_forget() is given the same pointer. */
void cleanup_add(const char *path, bool on_exit);
void cleanup_forget(const char *path);

/* The same for one folder, whose files are named by the numbers below `count`. NULL forgets it. */
void cleanup_set_folder(const char *path, size_t count);

/* From here on, a fault in reading a mapped file is an error that names this index. */
void cleanup_watch_index(const char *path);

#endif
