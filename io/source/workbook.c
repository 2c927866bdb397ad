/*
 * An .xlsx file is a zip of parts that point to each other. The links of part a/b are in
 * a/_rels/b.rels. Those of the zip itself lead to the workbook, and the workbook's to its sheets
 * and to the strings that their cells share.
 */
#include "source/workbook.h"

#include "common/text.h"
#include "source/office_parts.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_SHEETS = 4096 };

typedef struct {
    office_text name;
    const office_part *cells;
} sheet;

struct workbook {
    office_parts parts;
    const office_part *strings; /* or NULL */
    buffer sheets, table, path;
};

bool is_office_index(const char *entry)
{
    return text_is_among(as_text(entry), "[Content_Types].xml _rels/.rels");
}

bool is_office_part(const char *entry)
{
    am_text name = as_text(entry);
    return is_office_index(entry) || text_ends(name, ".rels") || text_starts(name, "docProps/") ||
           ((text_starts(name, "xl/") || text_starts(name, "customXml/")) &&
            text_ends(name, ".xml"));
}

static am_text text_in(const workbook *self, office_text where)
{
    return office_text_in(&self->parts, where);
}

static const void *item_at(const workbook *self, const office_part *part, size_t offset)
{
    return self->parts.items[part->kind].data + offset;
}

static size_t folder_length(am_text path)
{
    while (path.length && path.letters[path.length - 1] != '/')
        path.length--;
    return path.length;
}

/* The number that `digits` hexadecimal digits at the start of `text` give, or -1. */
static long hexadecimal(am_text text, size_t digits)
{
    char copy[8] = "";
    for (size_t at = 0; at < digits; at++)
        if (at >= text.length || !isxdigit((unsigned char)(copy[at] = text.letters[at])))
            return -1;
    return strtol(copy, NULL, 16);
}

static char take_path_byte(am_text *path)
{
    long code = *path->letters == '%' ? hexadecimal(text_from(*path, 1), 2) : -1;
    char byte = (char)(code < 0 ? *path->letters : code);
    *path = text_from(*path, code < 0 ? 1 : 3);
    return to_upper((char)(byte == '\\' ? '/' : byte));
}

/* Names of parts are URIs, in either case. */
static bool is_same_path(am_text a, am_text b)
{
    while (a.length && b.length)
        if (take_path_byte(&a) != take_path_byte(&b))
            return false;
    return a.length == b.length;
}

/* The first part of a kind that has this name, or any name if that is empty. */
static const office_part *find_part(const workbook *self, part_kind kind, am_text name)
{
    const office_part *parts = ITEMS(self->parts.parts, office_part);
    for (size_t i = 0; i < COUNT(self->parts.parts, office_part); i++)
        if (parts[i].kind == kind &&
            (!name.length || is_same_path(text_in(self, parts[i].name), name)))
            return &parts[i];
    return NULL;
}

static const office_part *follow(workbook *self, am_text from, const office_link *link,
                                 part_kind kind)
{
    am_text target = text_in(self, link->target);
    buffer *path = &self->path;
    path->size = 0;
    buffer_append(path, from.letters, text_starts(target, "/") ? 0 : folder_length(from));
    for (am_text step; target.length; target = text_from(target, step.length)) {
        const char *slash = memchr(target.letters, '/', target.length);
        step =
            (am_text){target.letters, slash ? (size_t)(slash + 1 - target.letters) : target.length};
        if (text_is_among(step, "../"))
            path->size = folder_length((am_text){path->data, path->size - (path->size > 0)});
        else if (!text_is_among(step, "/ ./"))
            buffer_append(path, step.letters, step.length);
    }
    return path->size ? find_part(self, kind, (am_text){path->data, path->size}) : NULL;
}

static const office_part *links_of(workbook *self, am_text name)
{
    int folder = (int)folder_length(name);
    self->path.size = 0;
    buffer_printf(&self->path, "%.*s_rels/%s.rels", folder, name.letters, name.letters + folder);
    return find_part(self, PART_OF_LINKS, (am_text){self->path.data, self->path.size});
}

/* The first link whose type ends so; or if `type` is NULL, that with the id. `links` may be NULL.
 */
static const office_link *find_link(const workbook *self, const office_part *links, am_text id,
                                    const char *type)
{
    for (size_t at = links ? links->start : 0; links && at < links->stop;
         at += sizeof(office_link)) {
        const office_link *link = item_at(self, links, at);
        if (type ? text_ends(text_in(self, link->type), type)
                 : text_equals(text_in(self, link->id), id))
            return link;
    }
    return NULL;
}

/* Where no link says which it is, a part of the kind will do. */
static const office_part *linked_part(workbook *self, am_text from, const char *type,
                                      part_kind kind)
{
    const office_link *link = find_link(self, links_of(self, from), as_text(""), type);
    return link ? follow(self, from, link, kind) : find_part(self, kind, as_text(""));
}

static void list_sheets(workbook *self, const office_part *tabs, bool hidden)
{
    am_text from = text_in(self, tabs->name);
    const office_part *links = links_of(self, from);
    for (size_t at = tabs->start; at < tabs->stop && !self->parts.report->failed;
         at += sizeof(office_tab)) {
        const office_tab *tab = item_at(self, tabs, at);
        if (tab->hidden != hidden)
            continue;
        const office_link *link = find_link(self, links, text_in(self, tab->id), NULL);
        sheet added = {tab->name, link ? follow(self, from, link, PART_OF_CELLS) : NULL};
        /* Other kinds of sheet hold a chart or macros. */
        if (!link || (!added.cells &&
                      (!link->type.length || text_ends(text_in(self, link->type), "/worksheet"))))
            office_stop_as_damaged(&self->parts);
        if (added.cells && added.cells->start < added.cells->stop)
            buffer_append(&self->sheets, &added, sizeof added);
    }
}

workbook *workbook_read(archive_reader *archive, const char *entry, source_report *report)
{
    workbook *self = allocate(sizeof *self);
    self->parts.report = report;
    office_parts_read(&self->parts, archive, entry);
    const office_part *tabs = linked_part(self, as_text(""), "/officeDocument", PART_OF_TABS);
    if (!tabs && find_part(self, PART_OF_CELLS, as_text("")))
        office_stop_as_damaged(&self->parts);
    if (tabs && tabs->stop - tabs->start > MAX_SHEETS * sizeof(office_tab))
        source_stop(report, "the workbook has more than the limit of %d sheets", MAX_SHEETS);
    if (tabs) {
        self->strings =
            linked_part(self, text_in(self, tabs->name), "/sharedStrings", PART_OF_STRINGS);
        list_sheets(self, tabs, false);
        list_sheets(self, tabs, true);
    }
    if (self->sheets.size && !report->failed)
        return self;
    workbook_free(self);
    return NULL;
}

size_t workbook_sheets(const workbook *self)
{
    return COUNT(self->sheets, sheet);
}

/* Takes a UTF-16 unit that is written as _x000D_ is. -1 if the text does not start with one. */
static long take_escape(am_text *text)
{
    long unit = text->length >= 7 && text_starts(*text, "_x") && text->letters[6] == '_'
                    ? hexadecimal(text_from(*text, 2), 4)
                    : -1;
    *text = text_from(*text, unit < 0 ? 0 : 7);
    return unit;
}

static void put_code_point(buffer *out, uint32_t point)
{
    unsigned more = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    buffer_append_byte(out, (char)((more ? 0xFF80u >> more : 0) | point >> 6 * more));
    while (more--)
        buffer_append_byte(out, (char)(0x80 | (point >> 6 * more & 0x3F)));
}

/* Line ends and tabs become blanks. A cell is quoted only if it has to be, since quotes make a row
 * that starts with # count as data. */
static void put_string_cell(buffer *table, am_text value)
{
    bool quoted = memchr(value.letters, '"', value.length) ||
                  memmem(value.letters, value.length, "_x0022_", 7);
    buffer_append(table, "\"", quoted);
    while (value.length) {
        long point = take_escape(&value), low;
        if (point >> 10 == 0xD800 >> 10 && (low = take_escape(&value)) >= 0)
            point = 0x10000 + ((point & 0x3FF) << 10 | (low & 0x3FF));
        if (point >= 0x80) {
            put_code_point(table, (uint32_t)point);
            continue;
        }
        unsigned char byte = (unsigned char)(point < 0 ? *value.letters : point);
        value = text_from(value, point < 0);
        buffer_append(table, "\"", byte == '"');
        buffer_append_byte(table, (char)(byte < ' ' ? ' ' : byte));
    }
    buffer_append(table, "\"", quoted);
}

/* Excel stores 17 digits and shows 15, so that its 2.2999999999999998 was typed as 2.3. */
static void put_number_cell(buffer *table, am_text value)
{
    char digits[40], *end;
    snprintf(digits, sizeof digits, "%.*s", SHOWN(value));
    double number = strtod(digits, &end);
    if (is_whole_number(value) || (size_t)(end - digits) != value.length)
        put_string_cell(table, value);
    else
        buffer_printf(table, "%.15g", number);
}

static void put_cell(workbook *self, const office_cell *cell)
{
    am_text value = text_in(self, cell->value);
    const office_part *strings = self->strings;
    if (cell->type != OFFICE_SHARED_STRING)
        (cell->type == OFFICE_NUMBER ? put_number_cell : put_string_cell)(&self->table, value);
    else if (strings && is_whole_number(value) &&
             number_at(value) < (strings->stop - strings->start) / sizeof(office_text))
        put_string_cell(&self->table,
                        text_in(self, ((const office_text *)item_at(
                                          self, strings, strings->start))[number_at(value)]));
    else
        office_stop_as_damaged(&self->parts);
}

am_text workbook_sheet(workbook *self, size_t number, const char **name)
{
    const sheet *own = ITEMS(self->sheets, sheet) + number;
    const office_cell *next = item_at(self, own->cells, own->cells->start),
                      *end = item_at(self, own->cells, own->cells->stop);
    const source_report *report = self->parts.report;
    *name = text_in(self, own->name).letters;
    self->table.size = 0;
    for (uint32_t row = 0, column = 0; next < end && !report->failed; next++) {
        for (; row < next->row; row++, column = 0)
            buffer_append_byte(&self->table, '\n');
        for (; column < next->column; column++)
            buffer_append_byte(&self->table, '\t');
        put_cell(self, next);
        if (self->table.size > MAX_OFFICE_TEXT)
            office_stop_at_limit(&self->parts);
    }
    return (am_text){self->table.data, report->failed ? 0 : self->table.size};
}

void workbook_free(workbook *self)
{
    if (!self)
        return;
    office_parts_free(&self->parts);
    buffer_free(&self->sheets);
    buffer_free(&self->table);
    buffer_free(&self->path);
    release(self);
}
