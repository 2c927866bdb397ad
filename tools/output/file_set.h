/*
 * Any number of files that are written side by side, and appear only once all are whole. Until then
 * they lie in a hidden folder. Each is open only while a part is written to it.
 */
#ifndef TOOLS_FILE_SET_H
#define TOOLS_FILE_SET_H

#include "common/buffer.h"
#include "output/deflate.h"
#include "output/destination.h"
#include "support/crew.h"

#include <stdbool.h>

typedef struct {
    buffer pending; /* append here, and call file_set_drain() now and then */
    char *path;
    int failure; /* an errno */
    int access;  /* the permissions of the file that it replaces, or -1 */
} set_member;

typedef struct {
    deflater *engine;
    buffer blocks;
} set_writer;

typedef struct {
    set_member *files;
    size_t count;
    char *folder;
    size_t enough; /* pending bytes that are worth writing */
    bool is_closing;
    buffer due; /* size_t: the files that have so many */
    set_writer *writers;
    size_t writer_count;
    crew *helpers;
} file_set;

typedef struct {
    const char *template;
    const char *paths; /* `count` strings end to end, made from the template */
    size_t count, threads;
    bool compressed;
    /* Sees where each path leads, and may fail. */
    void (*check)(const void *context, const char *path, const destination *place);
    const void *context;
} file_set_options;

/* Those before the last slash. */
void make_folders(const char *path);

/* Folders are made as needed. */
void file_set_open(file_set *self, file_set_options options);
void file_set_drain(file_set *self);

/* Writes the rest. The files appear with file_set_close(). */
void file_set_finish(file_set *self);
void file_set_close(file_set *self);

#endif
