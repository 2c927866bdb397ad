/* The sheets of an .xlsx file as tables with tabs, where a row's number is its line's. */
#ifndef IO_WORKBOOK_H
#define IO_WORKBOOK_H

#include "common/buffer.h"
#include "source/archive.h"

typedef struct workbook workbook;

/* Whether the name of an entry of a zip is one that every Office file has, or one that some have.
 */
bool is_office_index(const char *entry);
bool is_office_part(const char *entry);

/* Reads the rest of an archive that stands at `entry`. NULL if it has no sheets, or on a problem.
 */
workbook *workbook_read(archive_reader *archive, const char *entry, source_report *report);

/* Those that are not empty: the visible ones in the order of their tabs, and then the hidden. */
size_t workbook_sheets(const workbook *self);

/* The table lasts until the next call. */
am_text workbook_sheet(workbook *self, size_t number, const char **name);

/* NULL is allowed. */
void workbook_free(workbook *self);

#endif
