#include "input/cells.h"

#include "input/stream.h"

static size_t trailing_blank_length(am_text text)
{
    for (size_t length = 1; length <= least(text.length, 3); length++)
        if (blank_length(text.letters + text.length - length, length) == length)
            return length;
    return text.length && is_line_end(text.letters[text.length - 1]);
}

am_text trim_blanks(am_text text)
{
    for (size_t blank; (blank = blank_length(text.letters, text.length));)
        text = (am_text){text.letters + blank, text.length - blank};
    for (size_t blank; (blank = trailing_blank_length(text));)
        text.length -= blank;
    return text;
}

/* Copies one cell, and returns where it ends. */
static const char *copy_cell(cell_row *row, const char *at, const char *end, char delimiter)
{
    const char *first = at;
    while (first < end && *first == ' ')
        first++;
    bool quoted = first < end && *first == '"';
    for (at = quoted ? first + 1 : at; at < end && (quoted || !delimiter || *at != delimiter);
         at++) {
        if (quoted && *at == '"' && (at + 1 == end || at[1] != '"'))
            quoted = false;
        else
            row->storage.data[row->storage.size++] = *(at += quoted && *at == '"');
    }
    row->open_quote = quoted;
    return at;
}

void split_cells(cell_row *row, am_text line, char delimiter, bool trim)
{
    row->storage.size = row->count = row->filled = 0;
    buffer_room(&row->storage, line.length);
    const char *at = line.letters, *end = at + line.length;
    for (size_t number = 0;; number++, at++) {
        size_t start = row->storage.size;
        at = copy_cell(row, at, end, delimiter);
        am_text cell = {row->storage.data + start, row->storage.size - start};
        if (number < MAX_CELLS && (row->cells[number] = trim ? trim_blanks(cell) : cell).length) {
            row->count = number + 1;
            row->filled++;
        }
        if (at == end)
            return;
    }
}

/* Primes and dashes, with the forms that word processors and Windows-1252 give them. */
static const char *const primes[] = {
    "'", "`", "\xE2\x80\xB2", "\xE2\x80\x99", "\xE2\x80\x98", "\xC2\xB4", "\x92", "\xB4", NULL};
static const char *const dashes[] = {
    "-", "\xE2\x80\x93", "\xE2\x80\x94", "\xE2\x80\x90", "\xE2\x80\x91", "\xE2\x88\x92", "\x96",
    NULL};

static bool drop_sign(am_text *text, const char *const *forms, bool from_front)
{
    for (; *forms; forms++) {
        size_t length = strlen(*forms);
        if (text->length < length ||
            memcmp(text->letters + (from_front ? 0 : text->length - length), *forms, length) != 0)
            continue;
        *text = (am_text){text->letters + (from_front ? length : 0), text->length - length};
        return true;
    }
    return false;
}

/* The digits are optional because FASTA has lost them already, as position numbers. */
static am_text without_end_labels(am_text text)
{
    static const char *const five[] = {"5", NULL}, *const three[] = {"3", NULL};
    am_text rest = text;
    drop_sign(&rest, five, true);
    if (drop_sign(&rest, primes, true)) {
        drop_sign(&rest, dashes, true);
        text = rest;
    }
    if (drop_sign(&text, primes, false)) {
        drop_sign(&text, three, false);
        drop_sign(&text, dashes, false);
    }
    return text;
}

void append_bare_letters(buffer *letters, am_text typed)
{
    char *start = buffer_room(letters, typed.length);
    size_t length = 0;
    for (size_t at = 0; at < typed.length;) {
        char byte = typed.letters[at];
        size_t blank =
            (signed char)byte > ' ' ? 0 : blank_length(typed.letters + at, typed.length - at);
        /* On its own, 0xA0 is the no-break space of Windows-1252. */
        if (!blank && !is_line_end(byte) && byte != '\xA0')
            start[length++] = byte;
        at += blank ? blank : 1;
    }
    am_text bare = {start, length};
    if (length &&
        ((signed char)start[0] < 'A' || (signed char)start[length - 1] < 'A' || start[0] == '`'))
        bare = without_end_labels(bare);
    memmove(start, bare.letters, bare.length);
    letters->size += bare.length;
}
