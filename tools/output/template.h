/* Paths with {name} and {read} in them. */
#ifndef TOOLS_TEMPLATE_H
#define TOOLS_TEMPLATE_H

#include "input/records.h"

#include <stdbool.h>

/* In these two, the template may be NULL. The first fails unless it has {name} just if wanted. */
void check_template_name(const char *template, bool is_wanted);
bool template_has_read(const char *template);

/* Appends the path and a NUL. `read` is 1 or 2. */
void put_path(buffer *out, const char *template, am_text name, size_t read);

/*
 * Appends each name as it can stand in a file's name, and then `ambiguous` and `unmatched`.
 * Different names stay different, even where case does not count, and none leaves its folder.
 */
void list_file_names(record_list *safe, const record_list *names);

#endif
