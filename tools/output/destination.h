/* What a path for output stands for, once its links are followed. */
#ifndef TOOLS_DESTINATION_H
#define TOOLS_DESTINATION_H

#include <limits.h>
#include <stdbool.h>
#include <sys/stat.h>

typedef enum {
    TO_DESCRIPTOR, /* one of the program's own: standard output, /dev/fd/3, /dev/stderr */
    TO_STREAM,     /* a pipe, a device or another process's descriptor, written where it stands */
    TO_FILE        /* a regular file, which need not exist */
} destination_kind;

typedef struct {
    destination_kind kind;
    int descriptor;
    bool exists;
    struct stat status;
    char path[PATH_MAX]; /* with no link in it; unset for standard output */
} destination;

/* `path` may be NULL or "-" for standard output. Fails if it leads nowhere. */
void find_destination(destination *found, const char *path);

/* Whether writing to both would mix or lose output. */
bool are_one_destination(const destination *a, const destination *b);
bool is_same_destination(const char *first, const char *second);

/* Fails if `output` is the same regular file as `input`, where "-" is standard input. */
void refuse_overwriting(const char *output, const char *input);

#endif
