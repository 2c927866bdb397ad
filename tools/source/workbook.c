/*
 * An .xlsx file (ECMA-376) is a zip of XML parts: the workbook lists the sheets by an id, its
 * relationships give each id's part, and a sheet's cells hold values or numbers of shared strings.
 * The parts come in any order, so all are parsed first and a sheet is put together afterwards.
 */
#include "source/workbook.h"

#include "support/loader.h"
#include "support/text.h"

#include <stdlib.h>

enum { MAX_TEXT = 256 << 20, MAX_XML = 1 << 30, MAX_ROWS = 1 << 20, MAX_COLUMNS = 1 << 14 };

/* A stretch of workbook::text. Names there end with a NUL. */
typedef struct {
    uint32_t start, length;
} stretch;

typedef struct {
    uint32_t row, column; /* from 0 */
    stretch value;
    bool is_shared; /* the value is the number of a shared string */
} cell;

typedef struct {
    stretch name, id;
    bool hidden;
    size_t first_cell, cells; /* once the parts are linked */
} sheet;

typedef struct {
    stretch id, target;
} relationship;

typedef struct {
    stretch name;
    size_t first_cell, cells;
} part;

struct workbook {
    source_report *report;
    buffer text, shared, cells, sheets, relationships, parts, table;
};

bool is_office_part(const char *entry)
{
    am_text name = as_text(entry);
    return text_equals(name, as_text("[Content_Types].xml")) || text_ends(name, ".rels") ||
           (text_starts(name, "docProps/")) ||
           ((text_starts(name, "xl/") || text_starts(name, "customXml/")) &&
            text_ends(name, ".xml"));
}

static am_text text_in(const workbook *self, stretch where)
{
    return (am_text){where.length ? self->text.data + where.start : "", where.length};
}

static size_t stop_as_damaged(const workbook *self)
{
    return source_stop(self->report, "the workbook is damaged; save it again, or as CSV");
}

static size_t stop_at_limit(const workbook *self)
{
    return source_stop(self->report, "the workbook is over the limit of 256 MiB of cells or 1 GiB "
                                     "of XML; save the sheet as CSV");
}

#if HAVE_EXPAT
#include <expat.h>

#define EXPAT SHARED_LIBRARY("libexpat", "1")
/* clang-format off */
#define FUNCTIONS(X) \
    X(XML_ParserCreate) X(XML_ParserFree) X(XML_SetUserData) X(XML_SetElementHandler) \
    X(XML_SetCharacterDataHandler) X(XML_SetStartDoctypeDeclHandler) X(XML_Parse)
/* clang-format on */

typedef struct {
    workbook *book;
    struct {
        FUNCTIONS(DECLARE_FUNCTION)
    } call;
    uint64_t xml_bytes;
    cell current;           /* also for a shared string */
    uint32_t rows, columns; /* passed so far, in the sheet and the row */
    bool in_value, in_phonetic;
} part_parser;

static stretch keep_string(workbook *self, const char *string)
{
    stretch kept = {(uint32_t)self->text.size, (uint32_t)strlen(string)};
    buffer_append(&self->text, string, kept.length + 1);
    return kept;
}

/* Writers differ in their namespace prefixes, and nothing here depends on them. */
static bool is_named(const char *name, const char *local)
{
    const char *colon = strrchr(name, ':');
    return strcmp(colon ? colon + 1 : name, local) == 0;
}

static const char *attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (is_named(*attributes, name))
            return attributes[1];
    return "";
}

/* A row or cell that states no place follows the one before. */
static void start_cell(part_parser *self, const char **attributes)
{
    uint64_t column = 0;
    for (const char *at = attribute(attributes, "r"); is_upper(*at) && column <= MAX_COLUMNS; at++)
        column = 26 * column + (uint64_t)(*at - 'A' + 1);
    if ((column && column <= self->columns) || column > MAX_COLUMNS || !self->rows)
        stop_as_damaged(self->book);
    self->columns = column ? (uint32_t)column : self->columns + 1;
    self->current = (cell){self->rows - 1,
                           self->columns - 1,
                           {(uint32_t)self->book->text.size, 0},
                           strcmp(attribute(attributes, "t"), "s") == 0};
}

static void start_element(void *context, const char *name, const char **attributes)
{
    part_parser *self = context;
    workbook *book = self->book;
    if (is_named(name, "c")) {
        start_cell(self, attributes);
    } else if (is_named(name, "v") || is_named(name, "t")) {
        self->in_value = !self->in_phonetic;
    } else if (is_named(name, "si")) {
        self->current.value = (stretch){(uint32_t)book->text.size, 0};
    } else if (is_named(name, "rPh")) {
        self->in_phonetic = true;
    } else if (is_named(name, "row")) {
        uint64_t row = number_at(as_text(attribute(attributes, "r")));
        if ((row && row <= self->rows) || row > MAX_ROWS)
            stop_as_damaged(book);
        self->rows = row ? (uint32_t)row : self->rows + 1;
        self->columns = 0;
    } else if (is_named(name, "sheet")) {
        sheet added = {keep_string(book, attribute(attributes, "name")),
                       .hidden = strcasestr(attribute(attributes, "state"), "hidden")};
        added.id = keep_string(book, attribute(attributes, "id"));
        buffer_append(&book->sheets, &added, sizeof added);
    } else if (is_named(name, "Relationship")) {
        relationship added = {.id = keep_string(book, attribute(attributes, "Id"))};
        added.target = keep_string(book, attribute(attributes, "Target"));
        buffer_append(&book->relationships, &added, sizeof added);
    }
}

static void end_element(void *context, const char *name)
{
    part_parser *self = context;
    self->in_value = false;
    self->current.value.length = (uint32_t)self->book->text.size - self->current.value.start;
    if (is_named(name, "c") && self->current.value.length)
        buffer_append(&self->book->cells, &self->current, sizeof(cell));
    else if (is_named(name, "si"))
        buffer_append(&self->book->shared, &self->current.value, sizeof(stretch));
    else if (is_named(name, "rPh"))
        self->in_phonetic = false;
}

static void add_characters(void *context, const char *characters, int length)
{
    part_parser *self = context;
    if (self->in_value && self->book->text.size <= MAX_TEXT)
        buffer_append(&self->book->text, characters, (size_t)length);
}

/* The standard forbids one, and its entities could expand without bound. */
static void refuse_doctype(void *context, const char *name, const char *system, const char *public,
                           int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    stop_as_damaged(((part_parser *)context)->book);
}

static void parse_part(part_parser *self, source *content)
{
    const workbook *book = self->book;
    XML_Parser xml = self->call.XML_ParserCreate(NULL);
    if (!xml) {
        source_stop(book->report, "out of memory");
        return;
    }
    self->call.XML_SetUserData(xml, self);
    self->call.XML_SetElementHandler(xml, start_element, end_element);
    self->call.XML_SetCharacterDataHandler(xml, add_characters);
    self->call.XML_SetStartDoctypeDeclHandler(xml, refuse_doctype);
    self->rows = self->columns = 0;
    char bytes[1 << 16];
    for (size_t size = 1; size && !book->report->failed;) {
        self->xml_bytes += size = content->read(content, bytes, sizeof bytes);
        if (self->call.XML_Parse(xml, bytes, (int)size, size == 0) != XML_STATUS_OK)
            stop_as_damaged(book);
        if (self->xml_bytes > MAX_XML || book->text.size + book->cells.size + book->shared.size +
                                                 book->sheets.size + book->relationships.size >
                                             MAX_TEXT)
            stop_at_limit(book);
    }
    self->call.XML_ParserFree(xml);
}

static bool is_needed(am_text name)
{
    return text_is_among(name, "xl/workbook.xml xl/_rels/workbook.xml.rels xl/sharedStrings.xml") ||
           (text_starts(name, "xl/worksheets/") && text_ends(name, ".xml"));
}

static void parse_parts(workbook *self, archive_reader *archive, const char *entry)
{
    static const char *const names[] = {FUNCTIONS(NAME_FUNCTION) NULL};
    part_parser parser = {self, .xml_bytes = 0};
    if (!load_library(EXPAT, names, &parser.call))
        source_stop(self->report, "this is .xlsx, and " EXPAT " is not installed; install expat");
    for (; entry && !self->report->failed; entry = archive_next(archive)) {
        if (!is_needed(as_text(entry)))
            continue;
        part added = {keep_string(self, entry), .first_cell = COUNT(self->cells, cell)};
        source *content = archive_content(archive);
        parse_part(&parser, content);
        content->close(content);
        added.cells = COUNT(self->cells, cell) - added.first_cell;
        buffer_append(&self->parts, &added, sizeof added);
    }
}

#else

static void parse_parts(workbook *self, archive_reader *archive, const char *entry)
{
    (void)archive, (void)entry;
    source_stop(self->report, "this is .xlsx, and this build has no expat; save it as CSV");
}

#endif

/* A target is "/xl/worksheets/sheet1.xml", or the same from inside xl. */
static void link_sheet(const workbook *self, sheet *own)
{
    const relationship *links = ITEMS(self->relationships, relationship);
    const part *parts = ITEMS(self->parts, part);
    size_t link = 0, count = COUNT(self->relationships, relationship);
    while (link < count && !text_equals(text_in(self, links[link].id), text_in(self, own->id)))
        link++;
    am_text target = link < count ? text_in(self, links[link].target) : as_text("");
    target = text_from(target, text_starts(target, "/xl/") ? 4 : 0);
    for (size_t i = 0; i < COUNT(self->parts, part); i++)
        if (text_equals_folded(text_from(text_in(self, parts[i].name), 3), target)) {
            own->first_cell = parts[i].first_cell;
            own->cells = parts[i].cells;
            return;
        }
    /* Other kinds of sheet hold a chart or macros. */
    if (link == count || text_starts(target, "worksheets/"))
        stop_as_damaged(self);
}

workbook *workbook_read(archive_reader *archive, const char *entry, source_report *report)
{
    enum { MAX_SHEETS = 4096 };
    workbook *self = allocate(sizeof *self);
    self->report = report;
    parse_parts(self, archive, entry);
    buffer listed = self->sheets;
    self->sheets = (buffer){0};
    if (COUNT(listed, sheet) > MAX_SHEETS)
        source_stop(report, "the workbook has more than the limit of %d sheets", MAX_SHEETS);
    for (int hidden = 0; hidden < 2; hidden++)
        for (size_t i = 0; i < COUNT(listed, sheet) && !report->failed; i++) {
            sheet *own = ITEMS(listed, sheet) + i;
            if (own->hidden == hidden && (link_sheet(self, own), own->cells))
                buffer_append(&self->sheets, own, sizeof *own);
        }
    buffer_free(&listed);
    if (self->sheets.size && !report->failed)
        return self;
    workbook_free(self);
    return NULL;
}

size_t workbook_sheets(const workbook *self)
{
    return COUNT(self->sheets, sheet);
}

/* Line ends and tabs, plain or escaped as _x000D_, become blanks. A cell is quoted only if it has
 * to be, since quotes make a row that starts with # count as data. */
static void put_cell(buffer *table, am_text value)
{
    bool quoted = value.length && memchr(value.letters, '"', value.length);
    buffer_append(table, "\"", quoted);
    for (size_t at = 0; at < value.length; at++) {
        am_text rest = text_from(value, at);
        bool escaped = text_starts(rest, "_x000") && rest.length >= 7 && rest.letters[6] == '_';
        buffer_append(table, "\"", *rest.letters == '"');
        buffer_append_byte(
            table, (char)(escaped || is_any_of(*rest.letters, "\t\n\r") ? ' ' : *rest.letters));
        at += escaped ? 6 : 0;
    }
    buffer_append(table, "\"", quoted);
}

am_text workbook_sheet(workbook *self, size_t number, const char **name)
{
    const sheet *own = ITEMS(self->sheets, sheet) + number;
    const cell *next = ITEMS(self->cells, cell) + own->first_cell, *end = next + own->cells;
    *name = text_in(self, own->name).letters;
    self->table.size = 0;
    for (uint32_t row = 0, column = 0; next < end && !self->report->failed; next++) {
        for (; row < next->row; row++, column = 0)
            buffer_append_byte(&self->table, '\n');
        for (; column < next->column; column++)
            buffer_append_byte(&self->table, '\t');
        am_text value = text_in(self, next->value);
        if (!next->is_shared)
            put_cell(&self->table, value);
        else if (is_whole_number(value) && number_at(value) < COUNT(self->shared, stretch))
            put_cell(&self->table, text_in(self, ITEMS(self->shared, stretch)[number_at(value)]));
        else
            stop_as_damaged(self);
        if (self->table.size > MAX_TEXT)
            stop_at_limit(self);
    }
    return (am_text){self->table.data, self->report->failed ? 0 : self->table.size};
}

void workbook_free(workbook *self)
{
    if (!self)
        return;
    buffer *buffers[] = {&self->text,          &self->shared, &self->cells, &self->sheets,
                         &self->relationships, &self->parts,  &self->table};
    for (size_t i = 0; i < sizeof buffers / sizeof(buffer *); i++)
        buffer_free(buffers[i]);
    free(self);
}
