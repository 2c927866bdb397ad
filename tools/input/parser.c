#include "input/parser.h"

#include "input/strip.h"
#include "support/messages.h"

#include <inttypes.h>

enum {
    MAX_HEADER = 1 << 20,
    MANY_RECORDS = 1 << 13,
    MANY_NAME_BYTES = 1 << 20,
    END_OF_FILE_KEY = 0x1A
};

/* Consumes one blank. DOS's end-of-file mark counts as one. */
static bool skip_blank(stream *from)
{
    if ((unsigned char)*from->at >= 0x80)
        stream_has(from, 3);
    size_t length =
        *from->at == END_OF_FILE_KEY ? 1 : blank_length(from->at, (size_t)(from->end - from->at));
    from->at += length;
    return length > 0;
}

/* Consumes blanks, line ends, and lines that start with a byte of `comments`. False at the end. */
static bool skip_to_content(stream *from, const char *comments)
{
    while (stream_has(from, 1)) {
        if (is_line_end(*from->at) || (*from->at && strchr(comments, *from->at)))
            stream_skip_line(from);
        else if (!skip_blank(from))
            return true;
    }
    return false;
}

/* Any text may start with these signs, so this only looks, and wants more evidence for FASTQ. */
static text_form detect_literal_form(stream *from)
{
    stream_has(from, MAX_HEADER);
    const char *at = from->at;
    while (at < from->end && (is_line_end(*at) || *at == ';'))
        for (bool comment = *at++ == ';'; comment && at < from->end && !is_line_end(*at);)
            at++;
    if (at < from->end && *at == '>')
        return FORM_FASTA;
    for (const char *later = at + 1; later < from->end && *at == '@'; later++)
        if (*later == '+' && is_line_end(later[-1]))
            return FORM_FASTQ;
    return FORM_AUTO;
}

text_form detect_form(stream *from, bool literal)
{
    if (literal && detect_literal_form(from) == FORM_AUTO)
        return FORM_AUTO;
    if (!skip_to_content(from, ";#"))
        return FORM_AUTO;
    return *from->at == '>' ? FORM_FASTA : *from->at == '@' ? FORM_FASTQ : FORM_AUTO;
}

static void begin_record(parser *self, am_text name)
{
    self->count++;
    stream_flush_copy(self->from);
    records_add(self->records, self->from->path, self->from->line, name,
                self->number_unnamed ? self->count : 0);
    self->in_record = self->at_line_start = true;
}

static bool read_header(parser *self)
{
    stream *from = self->from;
    am_text line;
    if (!stream_peek_line(from, MAX_HEADER + 1, &line)) {
        stream_stop(
            from, from->line,
            "the header is longer than the limit of 1 MiB; is a line end missing after it?");
        return false;
    }
    size_t start = 1, stop, blank;
    while ((blank = blank_length(line.letters + start, line.length - start)))
        start += blank;
    for (stop = start;
         stop < line.length && ((unsigned char)(line.letters[stop] - '!') < 0x5F ||
                                !blank_length(line.letters + stop, line.length - stop));)
        stop++;
    begin_record(self, (am_text){line.letters + start, stop - start});
    from->at += line.length;
    stream_end_line(from);
    return true;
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
    } else if (!skip_blank(from)) {
        if (*from->at < '0' || *from->at > '9')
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
    if (self->at_line_start && *from->at == ';')
        stream_skip_line(from);
    else
        take_letters(self, letters);
    return false;
}

static void skip_qualities(stream *from, const record *current)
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

static bool continue_fastq(parser *self, buffer *letters, const record *current)
{
    stream *from = self->from;
    if (self->at_line_start && *from->at == '+') {
        skip_qualities(from, current);
        return true;
    }
    if (self->at_line_start && *from->at == '@' && !self->literal)
        stream_stop(from, from->line,
                    "the FASTQ record from line %" PRIu64
                    " has no '+' line before the next header; mend or remove it",
                    current->line);
    else
        take_letters(self, letters);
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
        record *added =
            records_add(self->records, from->path, from->line++, (am_text){"", 0}, ++self->count);
        added->length = (size_t)(end - from->at);
        added->original_at += from->copy ? (size_t)(from->at - from->copied) : 0;
        buffer_append(&into->letters, from->at, (size_t)(end - from->at));
        buffer_append(&into->ends, &into->letters.size, sizeof(size_t));
    }
}

static bool start_record(parser *self)
{
    stream *from = self->from;
    if (self->form == FORM_FASTQ ? !skip_to_content(from, ";") : !stream_has(from, 1))
        return false;
    if (self->form == FORM_LINES || self->form == FORM_RAW) {
        const char *name = self->form == FORM_RAW ? from->path : "";
        begin_record(self, (am_text){name, strlen(name)});
        return true;
    }
    if (self->form == FORM_FASTQ && *from->at != '@') {
        stream_stop(from, from->line,
                    "a FASTQ record should start here, with '@'; mend the record before it");
        return false;
    }
    return read_header(self);
}

static bool continue_record(parser *self, buffer *letters, const record *current)
{
    if (!stream_has(self->from, 1)) {
        if (self->form == FORM_FASTQ)
            stream_stop(
                self->from, current->line,
                "this FASTQ record has no '+' line; the file is truncated, so fetch it again");
        return true;
    }
    switch (self->form) {
    case FORM_FASTQ:
        return continue_fastq(self, letters, current);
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
    while (into->letters.size < enough && COUNT(into->ends, size_t) < MANY_RECORDS &&
           self->records->names.size - names_before < MANY_NAME_BYTES &&
           (more = self->in_record || start_record(self))) {
        record *current = records_get(self->records, records_end(self->records) - 1);
        size_t before = into->letters.size;
        self->in_record = !continue_record(self, &into->letters, current);
        current->length += into->letters.size - before;
        self->cut_short = !self->in_record && self->from->problem[0];
        if (self->in_record)
            continue;
        buffer_append(&into->ends, &into->letters.size, sizeof(size_t));
        if (self->form == FORM_LINES && self->literal && self->from->line_end == '\n')
            take_plain_lines(self, into);
    }
    stream_flush_copy(self->from);
    return more;
}
