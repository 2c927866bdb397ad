/* The XML parts of an .xlsx file (ECMA-376), parsed but not yet linked to each other. */
#ifndef IO_OFFICE_PARTS_H
#define IO_OFFICE_PARTS_H

#include "common/buffer.h"
#include "source/archive.h"

enum { MAX_OFFICE_TEXT = 256 << 20 };

/* A stretch of office_parts::text. Names there end with a NUL. */
typedef struct {
    uint32_t start, length;
} office_text;

typedef struct {
    uint32_t row, column; /* from 0 */
    office_text value;
    enum { OFFICE_STRING, OFFICE_NUMBER, OFFICE_SHARED_STRING } type;
} office_cell;

typedef struct {
    office_text name, id;
    bool hidden;
} office_tab;

typedef struct {
    office_text id, type, target;
} office_link;

/* Told by its root element. Each kind has items of one type. */
typedef enum {
    PART_OF_CELLS,   /* office_cell */
    PART_OF_STRINGS, /* office_text */
    PART_OF_TABS,    /* office_tab: the workbook itself */
    PART_OF_LINKS,   /* office_link: the relationships of another part */
    PART_KINDS
} part_kind;

typedef struct {
    office_text name;
    part_kind kind;
    size_t start, stop; /* of its items, in bytes */
} office_part;

typedef struct {
    source_report *report;
    buffer text, parts, items[PART_KINDS];
} office_parts;

/* Reads the rest of an archive that stands at `entry`. */
void office_parts_read(office_parts *self, archive_reader *archive, const char *entry);

static inline am_text office_text_in(const office_parts *self, office_text where)
{
    return (am_text){where.length ? self->text.data + where.start : "", where.length};
}

void office_stop_as_damaged(const office_parts *self);
void office_stop_at_limit(const office_parts *self);
void office_parts_free(office_parts *self);

#endif
