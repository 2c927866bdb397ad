#include "texts/texts.h"

#include "common/text.h"
#include "support/scope.h"

#include <inttypes.h>

enum { CHUNK_LETTERS = 1 << 17, JUDGED_LETTERS = 4096, TOO_FEW_TO_JUDGE = 40 };

static void open_file(text_reader *self)
{
    const text_options *options = &self->options;
    bool literal = options->alphabet == AM_ALPHABET_BYTES,
         as_it_is = literal && !options->utf8 && options->form == FORM_RAW;
    stream_open(&self->from, options->paths[self->opened++],
                (stream_options){{.sequence = !literal,
                                  .whole = as_it_is,
                                  .reference = options->reference,
                                  .tags = options->tags},
                                 .decode = !as_it_is,
                                 .read_ahead = options->read_ahead});
    self->is_open = true;
    self->judged &= !options->utf8;
    self->passed = (passed_members){0};
}

static void close_file(text_reader *self)
{
    self->closed_bytes += self->from.report.file_bytes;
    stream_close(&self->from);
    self->is_open = false;
}

/* --input is advised only where it would search the right letters. */
static void refuse_text(stream *from, bool may_be_utf8)
{
    if (!looks_like_bare_sequence(from))
        stream_stop(from, from->line,
                    "this is not FASTA, FASTQ, SAM, BAM, CRAM, GenBank, EMBL, UniProt or 2bit; "
                    "convert it to one of those%s",
                    may_be_utf8 && !memchr(from->at, 0, (size_t)(from->end - from->at))
                        ? ", or if it is prose, give --alphabet utf8"
                        : "");
    else if (stream_skip_to_content(from, ""))
        stream_stop(from, from->line,
                    "there is no FASTA or FASTQ header; for text without one, use --input lines (a "
                    "record on each line) or --input raw (one record)");
}

/* FORM_AUTO if the text is not to be read. */
static text_form choose_form(text_reader *self)
{
    stream *from = &self->from;
    text_form asked = self->options.form;
    if (self->options.alphabet == AM_ALPHABET_BYTES) {
        text_form form = asked == FORM_AUTO ? detect_form(from, true) : asked;
        if (form == FORM_FASTA && looks_like_prose(from))
            warn("%s starts with '>' and is read as FASTA, so such lines are not searched; if it "
                 "is plain text, use --input lines",
                 from->name);
        return form == FORM_AUTO ? FORM_LINES : form;
    }
    if (asked == FORM_AUTO) {
        text_form form = detect_form(from, false);
        if (form == FORM_AUTO && !from->member.in_archive && stream_skip_to_content(from, ";#"))
            refuse_text(from, self->options.may_be_utf8);
        return form;
    }
    if (from->member.in_archive)
        return looks_like_bare_sequence(from) ? asked : FORM_AUTO;
    text_form form = peek_form(from, false);
    /* Any further hint would be about the headers. */
    self->judged |= form != FORM_AUTO;
    self->warned_of_gaps |= form != FORM_AUTO;
    if (form != FORM_AUTO)
        warn("%s is %s, and with --input %s its headers count as letters; leave the option out",
             from->name, form_name(form), form_name(asked));
    return asked;
}

/* Moves to the open file's next text that is to be read. False if it has none. */
static bool start_text(text_reader *self)
{
    const text_options *options = &self->options;
    stream *from = &self->from;
    while (!from->problem[0] && stream_next_text(from)) {
        text_form form = choose_form(self);
        note_member(&self->passed, from, form != FORM_AUTO);
        if (form == FORM_AUTO)
            continue;
        parser_free(&self->parse);
        self->parse = (parser){from,
                               form,
                               &self->records,
                               options->alphabet == AM_ALPHABET_BYTES,
                               .number_unnamed = !options->keep_headers,
                               .keep_headers = options->keep_headers,
                               .keep_qualities = options->keep_qualities,
                               .degap = options->degap,
                               .keep_originals = options->keep_originals,
                               .keep_facts = options->keep_facts,
                               .joins_mates = options->joins_mates,
                               .sam_header = options->tags == ALL_TAGS ? &self->sam_header : NULL};
        return true;
    }
    tell_of_passed_members(&self->passed, from, "sequences");
    return false;
}

/* Warns once if the first letters suggest that the wrong alphabet was chosen. */
static void judge_alphabet(text_reader *self)
{
    size_t letters = 0, bases = 0, not_dna = 0, not_protein = 0, wordy = 0;
    for (size_t i = 0; i < least(self->chunk.letters.size, JUDGED_LETTERS); i++) {
        char byte = self->chunk.letters.data[i], upper = (char)(byte & ~0x20);
        if (byte == '-' || byte == '.' || byte == '*' || upper == 'N' || upper == 'X')
            continue;
        bool letter = upper >= 'A' && upper <= 'Z';
        letters++;
        bases += letter && strchr("ACGTU", upper);
        not_dna += !letter || strchr("EFIJLOPQZ", upper);
        not_protein += !letter;
        /* These are a tenth of English, and all but absent from proteins. */
        wordy += letter && strchr("BJO", upper);
    }
    self->judged = letters >= TOO_FEW_TO_JUDGE;
    bool dna = self->options.alphabet == AM_ALPHABET_DNA;
    bool by_lines =
        self->options.may_be_utf8 && (self->form == FORM_LINES || self->form == FORM_RAW);
    bool is_prose = not_protein * 10 > letters || wordy * 25 > letters;
    /* Its full stops are no gaps. */
    self->warned_of_gaps |= self->judged && is_prose;
    const char *likely = is_prose                              ? by_lines ? "utf8" : "bytes"
                         : dna && not_dna * 10 > letters       ? "protein"
                         : !dna && bases * 100 >= letters * 95 ? "dna"
                                                               : NULL;
    if (self->judged && likely)
        warn("%s does not look like %s; if it is not, use --alphabet %s", self->from.name,
             dna ? "DNA" : "protein", likely);
}

static bool has_combining_accent(am_text text)
{
    uint32_t point = 0;
    for (size_t at = 0; at < text.length && (point < 0x300 || point > 0x36F);)
        at += read_code_point(text_from(text, at), &point);
    return point >= 0x300 && point <= 0x36F;
}

/* Warns if a file starts with accented letters that a pattern, as people type it, would miss. */
static void judge_encoding(text_reader *self)
{
    am_text start = {self->chunk.letters.data, self->chunk.letters.size};
    /* The chunk may stop inside a letter. */
    if (self->parse.in_record) {
        while (start.length && (start.letters[start.length - 1] & 0xC0) == 0x80)
            start.length--;
        start.length -= start.length > 0;
    }
    self->judged = true;
    if (!is_well_formed(start))
        warn("%s has bytes that are not UTF-8, and those match nothing; if it has another "
             "encoding, convert it with iconv",
             self->from.name);
    else if (has_combining_accent(start))
        warn("%s has accents that are letters of their own (NFD); write the patterns so too, or "
             "convert it with uconv -x nfc",
             self->from.name);
}

static void list_pieces(text_reader *self, bool record_goes_on)
{
    const char *letters = buffer_room(&self->chunk.letters, 0) - self->chunk.letters.size;
    const size_t *ends = ITEMS(self->chunk.ends, size_t);
    size_t finished = COUNT(self->chunk.ends, size_t), start = 0;
    self->count = finished + record_goes_on;
    self->pieces = (void *)buffer_room(&self->piece_storage, self->count * sizeof(am_text));
    for (size_t i = 0; i < self->count; i++) {
        size_t end = i < finished ? ends[i] : self->chunk.letters.size;
        self->pieces[i] = (am_text){letters + start, end - start};
        start = end;
    }
}

static void read_chunk(text_reader *self)
{
    self->form = self->parse.form;
    self->in_text = parser_read(&self->parse, &self->chunk, CHUNK_LETTERS);
    if (!self->judged && self->options.alphabet != AM_ALPHABET_BYTES)
        judge_alphabet(self);
    else if (!self->judged && self->options.utf8)
        judge_encoding(self);
    if (self->parse.gap_line && !self->warned_of_gaps)
        warn("%s, line %" PRIu64 ": a gap takes a position and matches nothing; if this is an "
             "alignment, --degap searches its sequences without their gaps",
             self->from.name, self->parse.gap_line);
    self->warned_of_gaps |= self->parse.gap_line > 0;
}

void texts_read(text_reader *self)
{
    self->chunk.letters.size = self->chunk.ends.size = self->chunk.qualities.size =
        self->chunk.facts.size = 0;
    if (!self->is_open) {
        open_file(self);
        self->in_text = start_text(self);
    }
    if (self->in_text)
        read_chunk(self);
    list_pieces(self, self->parse.in_record);
    self->follows = self->parse.in_record ? AM_FOLLOWS_LETTERS : AM_FOLLOWS_RECORD;
    if (self->in_text || (!self->passed.told && (self->in_text = start_text(self))))
        return;
    /* A damaged file stays open: closing it now would wait for whatever still writes to a pipe. */
    if (!self->from.problem[0])
        close_file(self);
    if (self->from.problem[0] || self->opened == self->options.path_count)
        self->follows = AM_FOLLOWS_NOTHING;
}

uint64_t texts_bytes_read(const text_reader *self)
{
    return self->closed_bytes + (self->is_open ? self->from.report.file_bytes : 0);
}
