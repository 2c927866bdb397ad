/* Paths with {name} and {read} in them. */
#ifndef TOOLS_TEMPLATE_H
#define TOOLS_TEMPLATE_H

#include "common/text.h"

/* In these two, the template may be NULL. The first fails unless it has {name} just if wanted. */
void check_template_name(const char *template, bool is_wanted);
bool template_has_read(const char *template);

/* Appends the path and a NUL. `read` is 1 or 2. */
void put_path(buffer *out, const char *template, am_text name, size_t read);

/*
 * Fills `safe` with each name as it can stand in a file's name, and keeps their letters in
 * `storage`. Different names stay different from each other and from `ambiguous` and `unmatched`,
 * even where case does not count, and none leaves its folder.
 */
void list_file_names(am_text *safe, const am_text *names, size_t count, buffer *storage);

#endif
