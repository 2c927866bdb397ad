/* Parts come in any order and under any name, so every entry that starts as one is parsed. */
#include "source/office_parts.h"

#include "common/text.h"
#include "support/loader.h"

enum { MAX_XML = 1 << 30, MAX_ROWS = 1 << 20, MAX_COLUMNS = 1 << 14 };

void office_stop_as_damaged(const office_parts *self)
{
    source_stop(self->report, "the workbook is damaged; save it again, or as CSV");
}

void office_stop_at_limit(const office_parts *self)
{
    source_stop(self->report, "the workbook is over the limit of 256 MiB of cells or 1 GiB "
                              "of XML; save the sheet as CSV");
}

void office_parts_free(office_parts *self)
{
    buffer_free(&self->text);
    buffer_free(&self->parts);
    for (size_t kind = 0; kind < PART_KINDS; kind++)
        buffer_free(&self->items[kind]);
}

#if HAVE_EXPAT
#include <errno.h>
#include <expat.h>

#define EXPAT SHARED_LIBRARY("libexpat", "1")
/* clang-format off */
#define FUNCTIONS(X) \
    X(XML_ParserCreate) X(XML_ParserFree) X(XML_SetUserData) X(XML_SetElementHandler) \
    X(XML_SetCharacterDataHandler) X(XML_SetStartDoctypeDeclHandler) X(XML_Parse) X(XML_StopParser)
/* clang-format on */

typedef struct {
    office_parts *book;
    struct {
        FUNCTIONS(DECLARE_FUNCTION)
    } call;
    uint64_t xml_bytes;
    XML_Parser xml;
    office_part part;       /* its kind is PART_KINDS until the root shows it */
    office_cell current;    /* also for a shared string */
    uint32_t rows, columns; /* passed so far, in the sheet and the row */
    bool in_value, in_phonetic;

    /* What expat has passed to the handler in hand. */
    const char *name, **attributes;
    am_text characters;
} part_parser;

static office_text keep_string(office_parts *self, const char *string)
{
    office_text kept = {(uint32_t)self->text.size, (uint32_t)strlen(string)};
    buffer_append(&self->text, string, kept.length + 1);
    return kept;
}

static void add_item(const part_parser *self, const void *item, size_t size)
{
    buffer_append(&self->book->items[self->part.kind], item, size);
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

static void start_root(part_parser *self, const char *name)
{
    static const char *const roots[PART_KINDS] = {"worksheet", "sst", "workbook", "Relationships"};
    for (part_kind kind = 0; kind < PART_KINDS; kind++)
        if (is_named(name, roots[kind]))
            self->part = (office_part){.kind = kind, .start = self->book->items[kind].size};
    if (self->part.kind == PART_KINDS)
        self->call.XML_StopParser(self->xml, XML_FALSE);
}

/* A row or cell that states no place follows the one before. */
static void start_row(part_parser *self, const char **attributes)
{
    uint64_t row = number_at(as_text(attribute(attributes, "r")));
    if ((row && row <= self->rows) || row > MAX_ROWS)
        office_stop_as_damaged(self->book);
    self->rows = row ? (uint32_t)row : self->rows + 1;
    self->columns = 0;
}

static void start_cell(part_parser *self, const char **attributes)
{
    uint64_t column = 0;
    for (const char *at = attribute(attributes, "r"); is_upper(*at) && column <= MAX_COLUMNS; at++)
        column = 26 * column + (uint64_t)(*at - 'A' + 1);
    if ((column && column <= self->columns) || column > MAX_COLUMNS || !self->rows)
        office_stop_as_damaged(self->book);
    self->columns = column ? (uint32_t)column : self->columns + 1;
    const char *type = attribute(attributes, "t");
    self->current = (office_cell){self->rows - 1,
                                  self->columns - 1,
                                  {(uint32_t)self->book->text.size, 0},
                                  strcmp(type, "s") == 0             ? OFFICE_SHARED_STRING
                                  : !*type || strcmp(type, "n") == 0 ? OFFICE_NUMBER
                                                                     : OFFICE_STRING};
}

static void start_element(void *context)
{
    part_parser *self = context;
    const char *name = self->name, **attributes = self->attributes;
    office_parts *book = self->book;
    part_kind kind = self->part.kind;
    if (kind == PART_KINDS) {
        start_root(self, name);
    } else if (kind == PART_OF_CELLS && is_named(name, "c")) {
        start_cell(self, attributes);
    } else if (is_named(name, "v") || is_named(name, "t")) {
        self->in_value = !self->in_phonetic;
    } else if (is_named(name, "si")) {
        self->current.value = (office_text){(uint32_t)book->text.size, 0};
    } else if (is_named(name, "rPh")) {
        self->in_phonetic = true;
    } else if (kind == PART_OF_CELLS && is_named(name, "row")) {
        start_row(self, attributes);
    } else if (kind == PART_OF_TABS && is_named(name, "sheet")) {
        office_tab added = {keep_string(book, attribute(attributes, "name")),
                            .hidden = strcasestr(attribute(attributes, "state"), "hidden")};
        added.id = keep_string(book, attribute(attributes, "id"));
        add_item(self, &added, sizeof added);
    } else if (kind == PART_OF_LINKS && is_named(name, "Relationship")) {
        office_link added = {.id = keep_string(book, attribute(attributes, "Id"))};
        added.type = keep_string(book, attribute(attributes, "Type"));
        added.target = keep_string(book, attribute(attributes, "Target"));
        add_item(self, &added, sizeof added);
    }
}

static void end_element(void *context)
{
    part_parser *self = context;
    const char *name = self->name;
    office_cell *current = &self->current;
    self->in_value = false;
    current->value.length = (uint32_t)self->book->text.size - current->value.start;
    if (self->part.kind == PART_OF_CELLS && is_named(name, "c") && current->value.length)
        add_item(self, current, sizeof *current);
    else if (self->part.kind == PART_OF_STRINGS && is_named(name, "si"))
        add_item(self, &current->value, sizeof current->value);
    else if (is_named(name, "rPh"))
        self->in_phonetic = false;
}

static void add_characters(void *context)
{
    part_parser *self = context;
    buffer_append(&self->book->text, self->characters.letters, self->characters.length);
}

static void handle(part_parser *self, void (*handler)(void *context))
{
    if (!self->book->report->failed)
        source_attempt(self->book->report, handler, self);
}

static void on_start(void *context, const char *name, const char **attributes)
{
    part_parser *self = context;
    self->name = name;
    self->attributes = attributes;
    handle(self, start_element);
}

static void on_end(void *context, const char *name)
{
    part_parser *self = context;
    self->name = name;
    handle(self, end_element);
}

static void on_characters(void *context, const char *characters, int length)
{
    part_parser *self = context;
    self->characters = (am_text){characters, (size_t)length};
    if (self->in_value && self->book->text.size <= MAX_OFFICE_TEXT)
        handle(self, add_characters);
}

/* No part may have one, and its entities could expand without bound. */
static void refuse_doctype(void *context, const char *name, const char *system, const char *public,
                           int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    part_parser *self = context;
    self->call.XML_StopParser(self->xml, XML_FALSE);
}

static bool is_over_limit(const part_parser *self)
{
    uint64_t held = (uint64_t)self->book->text.size + self->book->parts.size;
    for (size_t kind = 0; kind < PART_KINDS; kind++)
        held += self->book->items[kind].size;
    return self->xml_bytes > MAX_XML || held > MAX_OFFICE_TEXT;
}

static void parse_entry(part_parser *self, source *content)
{
    const office_parts *book = self->book;
    self->part.kind = PART_KINDS;
    if (!(self->xml = self->call.XML_ParserCreate(NULL))) {
        source_stop_for(book->report, ENOMEM);
        return;
    }
    self->call.XML_SetUserData(self->xml, self);
    self->call.XML_SetElementHandler(self->xml, on_start, on_end);
    self->call.XML_SetCharacterDataHandler(self->xml, on_characters);
    self->call.XML_SetStartDoctypeDeclHandler(self->xml, refuse_doctype);
    self->rows = self->columns = 0;
    char bytes[1 << 16];
    bool is_xml = true;
    for (size_t size = 1; size && is_xml && !book->report->failed;) {
        self->xml_bytes += size = source_read_or_stop(content, bytes, sizeof bytes, book->report);
        is_xml = self->call.XML_Parse(self->xml, bytes, (int)size, size == 0) == XML_STATUS_OK;
        if (is_over_limit(self))
            office_stop_at_limit(book);
    }
    if (!is_xml && self->part.kind != PART_KINDS)
        office_stop_as_damaged(book);
    self->call.XML_ParserFree(self->xml);
}

void office_parts_read(office_parts *self, archive_reader *archive, const char *entry)
{
    static const char *const names[] = {FUNCTIONS(NAME_FUNCTION) NULL};
    part_parser parser = {self, .xml_bytes = 0};
    if (!load_library(EXPAT, names, &parser.call))
        source_stop(self->report, "this is .xlsx, and " EXPAT " is not installed; install expat");
    for (; entry && !self->report->failed; entry = archive_next(archive)) {
        office_text name = keep_string(self, entry);
        source *content = archive_content(archive);
        parse_entry(&parser, content);
        content->close(content);
        if (parser.part.kind == PART_KINDS)
            continue;
        parser.part.name = name;
        parser.part.stop = self->items[parser.part.kind].size;
        buffer_append(&self->parts, &parser.part, sizeof parser.part);
    }
}

#else

void office_parts_read(office_parts *self, archive_reader *archive, const char *entry)
{
    (void)archive, (void)entry;
    source_stop(self->report, "this is .xlsx, and this build has no expat; save it as CSV");
}

#endif
