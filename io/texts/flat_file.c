#include "texts/flat_file.h"

#include "common/text.h"
#include "support/scope.h"

#include <inttypes.h>

/* Whether the line ahead starts with a keyword. */
static bool is_at(stream *from, const char *keyword)
{
    size_t length = strlen(keyword);
    stream_has(from, length + 1);
    return text_starts((am_text){from->at, (size_t)(from->end - from->at)}, keyword) &&
           (from->at + length == from->end || !is_letter(from->at[length]));
}

static bool is_at_entry(const parser *self)
{
    return is_at(self->from, self->form == FORM_GENBANK ? "LOCUS" : "ID ");
}

/* The number before "bp" or "aa", which is the first line's promise; or UINT64_MAX. */
static uint64_t stated_length(am_text line)
{
    for (am_text word, before = {"", 0}; (word = first_word(line)).length; before = word) {
        line = text_from(line, (size_t)(word.letters - line.letters) + word.length);
        if (text_is_among(word, "bp aa BP. AA.") && is_whole_number(before))
            return number_at(before);
    }
    return UINT64_MAX;
}

bool flat_start_record(parser *self)
{
    stream *from = self->from;
    /* Before the first entry may stand a title, and between two that of a file that was joined on.
     * Letters out there, though, have lost their entry's head. */
    while (stream_skip_to_content(from, "") && !is_at_entry(self)) {
        if (is_at(from, self->form == FORM_GENBANK ? "ORIGIN" : "SQ ") || *from->at == '>' ||
            *from->at == '@' || is_at(from, self->form == FORM_GENBANK ? "ID " : "LOCUS"))
            stream_stop(from, from->line,
                        "this is outside any entry of %s; give each format a file of its own",
                        form_name(self->form));
        self->after_title = self->count > 0;
        stream_skip_line(from);
    }
    am_text line;
    if (!stream_has(from, 1) && self->after_title)
        stream_stop(from, from->line,
                    "the text after the last entry is no entry; the file is "
                    "truncated, so fetch it again");
    if (!stream_has(from, 1) || !parser_peek_header(self, &line))
        return false;
    am_text rest = text_from(line, self->form == FORM_GENBANK ? 5 : 2), name = first_word(rest);
    name.length -= text_ends(name, ";");
    parser_begin_record(self, name);
    self->stated_length = stated_length(rest);
    self->in_sequence = self->after_title = false;
    stream_skip_line(from);
    return true;
}

static void end_entry(parser *self, const record *current)
{
    am_text name = records_name(self->records, records_end(self->records) - 1);
    if (current->length == 0)
        parser_pass_over(self, name);
    else if (self->stated_length != UINT64_MAX && self->stated_length != current->length &&
             !self->degap && !self->warned_of_length) {
        warn("%s, line %" PRIu64 ": '%.*s' should have %" PRIu64 " letters, but has %" PRIu64,
             self->from->name, current->line, SHOWN(name), self->stated_length, current->length);
        self->warned_of_length = true;
    }
    /* Files that were joined may have no line end here. */
    self->from->at += 2;
    if (!is_at_entry(self))
        stream_skip_line(self->from);
}

/* Consumes what is read of the line, less its blanks and position numbers. */
static void take_sequence(parser *self, buffer *letters)
{
    stream *from = self->from;
    const char *stop = stream_line_end(from);
    bool gapped = false;
    char *out = buffer_room(letters, (size_t)(stop - from->at));
    for (const char *at = from->at; at < stop; at++) {
        size_t blank = (signed char)*at < 0 ? blank_length(at, (size_t)(stop - at)) : 0;
        at += blank ? blank - 1 : 0;
        *out = *at;
        out +=
            !blank && (unsigned char)*at > ' ' && !is_digit(*at) && !(self->degap && is_gap(*at));
        gapped |= is_gap(*at);
    }
    if (gapped && !self->degap && !self->gap_line)
        self->gap_line = from->line;
    letters->size = (size_t)(out - letters->data);
    from->at = stop;
    if ((self->at_line_start = stop < from->end))
        stream_end_line(from);
}

bool flat_continue_record(parser *self, buffer *letters, const record *current)
{
    stream *from = self->from;
    if (self->at_line_start && !stream_skip_to_content(from, self->in_sequence ? "" : " "))
        return false;
    if (self->at_line_start && stream_has(from, 2) && memcmp(from->at, "//", 2) == 0) {
        end_entry(self, current);
        return true;
    }
    if (self->at_line_start && is_at_entry(self)) {
        stream_stop(from, from->line,
                    "the entry from line %" PRIu64 " has no '//' before the next; it is truncated, "
                    "so fetch it again",
                    current->line);
    } else if (self->in_sequence && !(self->at_line_start && is_at(from, "CONTIG"))) {
        take_sequence(self, letters);
    } else {
        self->in_sequence = is_at(from, self->form == FORM_GENBANK ? "ORIGIN" : "SQ");
        stream_skip_line(from);
    }
    return false;
}
