/* The files in a zip or tar archive, one after another, by libarchive. */
#ifndef IO_ARCHIVE_H
#define IO_ARCHIVE_H

#include "source/source.h"

typedef struct archive_reader archive_reader;

/* `kind` is "zip" or "tar". It takes `inner` over, and reports any failure. */
archive_reader *archive_start(source *inner, const char *kind, source_report *report);

/* Before the first archive_next(). Only a zip that can be sought in can tell. */
bool archive_has_entry(archive_reader *self, bool (*is_wanted)(const char *entry));

/* Moves to the next regular file or link, and returns its name, which lasts until the next call.
 * NULL at the end, and after a failure. */
const char *archive_next(archive_reader *self);

bool archive_at_link(const archive_reader *self);

/* The current file's bytes. Close the source before moving on. */
source *archive_content(archive_reader *self);

void archive_finish(archive_reader *self);

#endif
