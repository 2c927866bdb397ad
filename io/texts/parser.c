#include "texts/parser.h"

#include "common/text.h"
#include "support/scope.h"
#include "texts/flat_file.h"
#include "texts/sam.h"
#include "texts/strip.h"

#include <inttypes.h>
#include <stdio.h>

enum { MANY_RECORDS = 1 << 13, MANY_NAME_BYTES = 1 << 20 };

record *parser_begin_record(parser *self, am_text name)
{
    stream *from = self->from;
    self->count++;
    stream_flush_copy(from);
    self->in_record = self->at_line_start = true;
    return records_add(self->records, from->member.name, from->member.has_lines ? from->line : 0,
                       name, self->number_unnamed ? self->count : 0);
}

bool parser_peek_header(parser *self, am_text *line)
{
    if (stream_peek_line(self->from, MAX_HEADER + 1, line))
        return true;
    stream_stop(self->from, self->from->line,
                "the header is longer than the limit of 1 MiB; is a line end missing after it?");
    return false;
}

void parser_pass_over(parser *self, am_text name)
{
    if (self->without_letters++ == 0)
        snprintf(self->first_without_letters, sizeof self->first_without_letters, "%.*s",
                 SHOWN(name));
}

static bool read_header(parser *self)
{
    am_text line;
    if (!parser_peek_header(self, &line))
        return false;
    am_text header = text_from(line, 1);
    parser_begin_record(self, self->keep_headers ? header : first_word(header));
    self->from->at += line.length;
    stream_end_line(self->from);
    return true;
}

/* Consumes a run of gaps. In FASTQ they are calls, and have qualities. */
static void take_gaps(parser *self, buffer *letters)
{
    stream *from = self->from;
    const char *start = from->at;
    while (from->at < from->end && is_gap(*from->at))
        from->at++;
    if (self->form == FORM_FASTQ || !self->degap)
        buffer_append(letters, start, (size_t)(from->at - start));
    if (self->form != FORM_FASTQ && !self->degap && !self->gap_line)
        self->gap_line = from->line;
}

/* Consumes a part of a line as it is. Returns whether the line has ended. */
static bool copy_line(parser *self, buffer *letters)
{
    stream *from = self->from;
    const char *stop = stream_line_end(from);
    buffer_append(letters, from->at, (size_t)(stop - from->at));
    from->at = stop;
    self->at_line_start = stop < from->end;
    if (self->at_line_start)
        stream_end_line(from);
    return self->at_line_start;
}

/* Consumes one thing that is not a plain letter: in dna and protein, blanks and digits are layout.
 */
static void take_odd_byte(parser *self, buffer *letters)
{
    stream *from = self->from;
    if (is_line_end(*from->at)) {
        stream_end_line(from);
        self->at_line_start = true;
    } else if (is_gap(*from->at)) {
        take_gaps(self, letters);
        self->at_line_start = false;
    } else if (!stream_skip_blank(from)) {
        if (self->keep_digits || !is_digit(*from->at))
            buffer_append_byte(letters, *from->at);
        from->at++;
        self->at_line_start = false;
    }
}

/* Consumes some of a sequence. Signs that mean something at the start of a line stop it there. */
static void take_letters(parser *self, buffer *letters)
{
    stream *from = self->from;
    if (self->literal) {
        copy_line(self, letters);
        return;
    }
    const char *start = from->at;
    if (is_line_end(*start) || (signed char)*start > '@')
        self->at_line_start = strip_line_ends(from, letters, self->at_line_start);
    if (from->at == start)
        take_odd_byte(self, letters);
}

/* These consume some of the current record, and return whether it has ended. */

static bool continue_fasta(parser *self, buffer *letters)
{
    stream *from = self->from;
    if (*from->at == '>' && !self->at_line_start && !self->literal) {
        if (!self->warned_of_joining)
            warn("%s, line %" PRIu64
                 ": a '>' in the middle of a line is taken to start a header, as "
                 "where two files were joined",
                 from->name, from->line);
        self->warned_of_joining = self->at_line_start = true;
    }
    if (self->at_line_start && *from->at == '>')
        return true;
    if (self->at_line_start && (*from->at == ';' || (*from->at == '#' && !self->literal)))
        stream_skip_line(from);
    else
        take_letters(self, letters);
    return false;
}

/* `kept` may be NULL. */
static void take_qualities(stream *from, const record *current, buffer *kept)
{
    uint64_t count = 0, line;
    stream_skip_line(from);
    for (line = from->line; count < current->length && stream_has(from, 1);) {
        line = from->line;
        while (stream_has(from, 1) && !is_line_end(*from->at)) {
            const char *stop = stream_line_end(from), *last = stop;
            while (last > from->at && is_blank(last[-1]))
                last--;
            while (from->at < last && is_blank(*from->at))
                from->at++;
            count += (size_t)(last - from->at);
            if (kept && count <= current->length)
                buffer_append(kept, from->at, (size_t)(last - from->at));
            from->at = stop;
        }
        stream_end_line(from);
    }
    if (count < current->length)
        stream_stop(from, line,
                    "the FASTQ record from line %" PRIu64 " has %" PRIu64
                    " letters but only %" PRIu64
                    " qualities; the file is truncated, so fetch it again",
                    current->line, current->length, count);
    else if (count > current->length)
        stream_stop(from, line,
                    "the FASTQ record from line %" PRIu64 " has %" PRIu64
                    " letters, and its qualities do not come to that number; mend or remove it",
                    current->line, current->length);
}

static bool continue_fastq(parser *self, parsed *into, const record *current)
{
    stream *from = self->from;
    if (self->at_line_start && *from->at == '+') {
        take_qualities(from, current, self->keep_qualities ? &into->qualities : NULL);
        return true;
    }
    if (self->at_line_start && *from->at == '@' && !self->literal)
        stream_stop(from, from->line,
                    "the FASTQ record from line %" PRIu64
                    " has no '+' line before the next header; mend or remove it",
                    current->line);
    else
        take_letters(self, &into->letters);
    return false;
}

static bool continue_line(parser *self, buffer *letters)
{
    if (self->literal)
        return copy_line(self, letters);
    stream *from = self->from;
    const char *stop = stream_line_end(from);
    if (from->at == stop) {
        stream_end_line(from);
        return true;
    }
    /* Reading on would move `stop`, and only a blank cut off by the end of the data does that. */
    for (const char *end = from->end; from->at < stop;) {
        from->end = stop;
        strip_line_ends(from, letters, false);
        from->end = end;
        bool may_read_on = end - from->at < 3;
        if (from->at < stop)
            take_odd_byte(self, letters);
        if (may_read_on)
            break;
    }
    return false;
}

static bool continue_raw(parser *self, buffer *letters)
{
    stream *from = self->from;
    if (self->literal) {
        buffer_append(letters, from->at, (size_t)(from->end - from->at));
        from->at = from->end;
    } else {
        take_letters(self, letters);
    }
    return false;
}

/* Lines of text are short, so those that are whole and end in LF alone take a loop of their own. */
static void take_plain_lines(parser *self, parsed *into)
{
    stream *from = self->from;
    const char *stop = memchr(from->at, '\r', (size_t)(from->end - from->at));
    stop = stop ? stop : from->end;
    for (const char *end; (end = memchr(from->at, '\n', (size_t)(stop - from->at)));
         from->at = end + 1) {
        record *added = records_add(self->records, from->member.name, from->line++,
                                    (am_text){"", 0}, ++self->count);
        added->length = (size_t)(end - from->at);
        added->original_at += from->copy ? (size_t)(from->at - from->copied) : 0;
        buffer_append(&into->letters, from->at, (size_t)(end - from->at));
        buffer_append(&into->ends, &into->letters.size, sizeof(size_t));
    }
}

static bool is_flat(const parser *self)
{
    return self->form == FORM_GENBANK || self->form == FORM_EMBL;
}

static bool start_record(parser *self, parsed *into)
{
    stream *from = self->from;
    if (self->form == FORM_SAM)
        return sam_read_record(self, into);
    if (is_flat(self))
        return flat_start_record(self);
    if (self->form == FORM_FASTQ ? !stream_skip_to_content(from, ";") : !stream_has(from, 1))
        return false;
    if (self->form == FORM_LINES || self->form == FORM_RAW) {
        parser_begin_record(self, as_text(self->form == FORM_RAW ? from->member.name : ""));
        return true;
    }
    if (self->form == FORM_FASTQ && *from->at != '@') {
        stream_stop(from, from->line,
                    "a FASTQ record should start here, with '@'; mend the record before it");
        return false;
    }
    return read_header(self);
}

static bool continue_record(parser *self, parsed *into, const record *current)
{
    buffer *letters = &into->letters;
    if (self->form == FORM_SAM)
        return true;
    if (!stream_has(self->from, 1)) {
        if (self->form == FORM_FASTQ)
            stream_stop(
                self->from, current->line,
                "this FASTQ record has no '+' line; the file is truncated, so fetch it again");
        if (is_flat(self))
            stream_stop(
                self->from, current->line,
                "this entry has no '//' at its end; the file is truncated, so fetch it again");
        return true;
    }
    switch (self->form) {
    case FORM_FASTQ:
        return continue_fastq(self, into, current);
    case FORM_GENBANK:
    case FORM_EMBL:
        return flat_continue_record(self, letters, current);
    case FORM_LINES:
        return continue_line(self, letters);
    case FORM_RAW:
        return continue_raw(self, letters);
    default:
        return continue_fasta(self, letters);
    }
}

bool parser_read(parser *self, parsed *into, size_t enough)
{
    size_t names_before = self->records->names.size;
    bool more = true;
    /* SAM's originals are written as FASTQ. */
    if (self->keep_originals && self->form != FORM_SAM && !self->from->copy) {
        stream_flush_copy(self->from);
        self->from->copy = &self->records->originals;
    }
    while (into->letters.size < enough && COUNT(into->ends, size_t) < MANY_RECORDS &&
           self->records->names.size - names_before < MANY_NAME_BYTES &&
           (more = self->in_record || start_record(self, into))) {
        record *current = records_get(self->records, records_end(self->records) - 1);
        size_t before = into->letters.size;
        self->in_record = !continue_record(self, into, current);
        current->length += into->letters.size - before;
        self->cut_short = !self->in_record && self->form != FORM_SAM && self->from->problem[0];
        if (self->in_record)
            continue;
        buffer_append(&into->ends, &into->letters.size, sizeof(size_t));
        if (self->form == FORM_LINES && self->literal && self->from->line_end == '\n')
            take_plain_lines(self, into);
    }
    stream_flush_copy(self->from);
    if (!more && self->without_letters)
        warn("%s: '%s' stores no sequence, and is passed over (%" PRIu64 " such in all)",
             self->from->name, self->first_without_letters, self->without_letters);
    return more;
}

void parser_free(parser *self)
{
    collator_free(&self->mates);
    buffer_free(&self->scratch);
}
