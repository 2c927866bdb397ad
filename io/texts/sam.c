#include "texts/sam.h"

#include "common/bases.h"
#include "common/sam_tags.h"

enum {
    NAME,
    FLAG,
    REFERENCE,
    POSITION,
    QUALITY,
    CIGAR,
    MATE,
    MATE_POSITION,
    SPAN,
    BASES,
    QUALITIES,
    FIELDS
};

bool is_sam_header(am_text line)
{
    if (line.length < 3 || line.letters[0] != '@' || (line.length > 3 && line.letters[3] != '\t'))
        return false;
    return text_starts(line, "@CO") ||
           (text_is_among((am_text){line.letters + 1, 2}, "HD SQ RG PG") && line.length > 6 &&
            line.letters[6] == ':');
}

static size_t split_fields(am_text line, am_text fields[FIELDS])
{
    size_t count = 0;
    for (bool more = true; more && count < FIELDS; count++) {
        const char *tab = memchr(line.letters, '\t', line.length);
        fields[count] = (am_text){line.letters, tab ? (size_t)(tab - line.letters) : line.length};
        if ((more = tab != NULL))
            line = text_from(line, fields[count].length + 1);
    }
    return count;
}

bool is_sam_alignment(am_text line)
{
    am_text fields[FIELDS];
    size_t count = split_fields(line, fields);
    if (count <= CIGAR || !is_whole_number(fields[FLAG]) || !is_whole_number(fields[POSITION]) ||
        !is_whole_number(fields[QUALITY]) || fields[CIGAR].length == 0)
        return false;
    am_text cigar = fields[CIGAR];
    size_t digits = count_digits(cigar);
    bool is_cigar =
        text_equals(cigar, as_text("*")) ||
        (digits && digits < cigar.length && is_any_of(cigar.letters[digits], "MIDNSHP=X"));
    /* A long read's CIGAR can outlast what is looked at. */
    return is_cigar &&
           (count > BASES ? is_whole_number(fields[MATE_POSITION]) : cigar.length > 4096);
}

/* By strand and letter. As in BAM, anything but a base or an ambiguity code is N. */
static char sequenced_bases[2][256];

static void fill_sequenced_bases(void)
{
    for (size_t byte = 0; byte < 256; byte++) {
        sequenced_bases[0][byte] = BAM_LETTERS[bam_code((char)byte)];
        sequenced_bases[1][byte] = complement_of(sequenced_bases[0][byte]);
    }
}

static void append_bases(buffer *letters, am_text bases, bool reversed)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_sequenced_bases);
    const char *table = sequenced_bases[reversed];
    const unsigned char *from = (const unsigned char *)bases.letters;
    char *to = buffer_room(letters, bases.length);
    for (size_t i = 0; i < bases.length; i++)
        to[i] = table[from[reversed ? bases.length - 1 - i : i]];
    letters->size += bases.length;
}

/* `absent` stands in for each quality of a read that has none. */
static void append_qualities(buffer *to, const am_text *fields, bool reversed, char absent)
{
    size_t length = fields[BASES].length;
    char *room = buffer_room(to, length);
    if (text_equals(fields[QUALITIES], as_text("*")))
        memset(room, absent, length);
    else
        for (size_t i = 0; i < length; i++)
            room[i] = fields[QUALITIES].letters[reversed ? length - 1 - i : i];
    to->size += length;
}

static bool lacks_bases(const am_text *fields)
{
    return text_equals(fields[BASES], as_text("*")) || fields[BASES].length == 0;
}

static void add_read(parser *self, parsed *into, am_text line, am_text *fields,
                     read_company company)
{
    uint64_t flag = number_at(fields[FLAG]);
    fields[BASES].length *= !lacks_bases(fields);
    buffer *name = &self->scratch, *original = &self->records->originals;
    name->size = 0;
    buffer_append(name, fields[NAME].letters, fields[NAME].length);
    if (flag & SAM_PAIRED)
        buffer_append_string(name, flag & SAM_SECOND ? "/2" : "/1");
    record *added = parser_begin_record(self, first_word((am_text){name->data, name->size}));
    added->length = fields[BASES].length;
    if (self->keep_headers) {
        am_text tags = text_from(line, (size_t)(fields[QUALITIES].letters - line.letters) +
                                           fields[QUALITIES].length);
        buffer_append(&self->records->names, tags.letters, tags.length);
        added->name_length += tags.length;
    }
    if (self->keep_facts)
        buffer_append(&into->facts, &(sam_facts){(uint16_t)flag, company}, sizeof(sam_facts));
    append_bases(&into->letters, fields[BASES], flag & SAM_REVERSE);
    if (self->keep_qualities)
        append_qualities(&into->qualities, fields, flag & SAM_REVERSE, 0);
    if (!self->keep_originals)
        return;
    buffer_append_byte(original, '@');
    buffer_append(original, name->data, name->size);
    buffer_append_byte(original, '\n');
    append_bases(original, fields[BASES], flag & SAM_REVERSE);
    buffer_append_string(original, "\n+\n");
    append_qualities(original, fields, flag & SAM_REVERSE, '!' + 1);
    buffer_append_byte(original, '\n');
}

/* Whether the line gives a read. */
static bool split_read(parser *self, am_text line, am_text fields[FIELDS])
{
    stream *from = self->from;
    if (split_fields(line, fields) < FIELDS || !is_whole_number(fields[FLAG]) ||
        (fields[QUALITIES].length != fields[BASES].length &&
         !text_equals(fields[QUALITIES], as_text("*")))) {
        stream_stop(from, from->line,
                    "this is not a whole line of SAM; the file is truncated or damaged, so fetch "
                    "it again");
        return false;
    }
    uint64_t flag = number_at(fields[FLAG]);
    if (flag & (SAM_SECONDARY | SAM_SUPPLEMENTARY))
        return false;
    /* A cut may have left nothing of a read, and its mate still needs it. */
    if (lacks_bases(fields) && !(self->keep_facts && (flag & SAM_PAIRED))) {
        parser_pass_over(self, fields[NAME]);
        return false;
    }
    if (memchr(fields[BASES].letters, '=', fields[BASES].length)) {
        stream_stop(from, from->line,
                    "read '%.*s' has '=' for the bases that equal its reference; use a file with "
                    "the bases written out",
                    SHOWN(fields[NAME]));
        return false;
    }
    return true;
}

/* Whether it has added a read. */
static bool read_line(parser *self, parsed *into, am_text line)
{
    am_text fields[FIELDS];
    if (self->sam_header && outlasts_alignment(line))
        buffer_printf(self->sam_header, "%.*s\n", (int)line.length, line.letters);
    if (!trim_blanks(line).length || is_sam_header(line) || !split_read(self, line, fields))
        return false;
    uint64_t flag = number_at(fields[FLAG]);
    if (!self->joins_mates || !(flag & SAM_PAIRED)) {
        add_read(self, into, line, fields, READ_ALONE);
        return true;
    }
    if (!collator_add(&self->mates, line, fields[NAME].length, flag & SAM_SECOND))
        stream_stop(self->from, self->from->line,
                    "the mates of the reads so far start only here; bring them together with "
                    "samtools collate");
    return false;
}

bool sam_read_record(parser *self, parsed *into)
{
    stream *from = self->from;
    am_text line, fields[FIELDS];
    read_company company;
    while (!self->joins_mates ||
           !collator_take(&self->mates, !stream_has(from, 1), &line, &company)) {
        if (!stream_has(from, 1))
            return false;
        stream_peek_line(from, SIZE_MAX, &line);
        bool found = read_line(self, into, line);
        stream_skip_line(from);
        if (found)
            return true;
    }
    if (split_fields(line, fields) == FIELDS)
        add_read(self, into, line, fields, company);
    return true;
}
