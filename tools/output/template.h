/* Paths with {name} and {read} in them. */
#ifndef TOOLS_TEMPLATE_H
#define TOOLS_TEMPLATE_H

#include "input/records.h"

#include <stdbool.h>

/* Fails unless the template has just the blanks that are wanted. It may be NULL if none is. */
void check_template(const char *template, bool with_name, bool with_read);

/* Appends the path and a NUL. `read` is 1 or 2. */
void put_path(buffer *out, const char *template, am_text name, size_t read);

/*
 * Appends each name as it can stand in a file's name, and then `ambiguous` and `unmatched`.
 * Different names stay different, even where case does not count, and none leaves its folder.
 */
void list_file_names(record_list *safe, const record_list *names);

#endif
