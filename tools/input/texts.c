#include "input/texts.h"

#include "support/messages.h"

enum { CHUNK_LETTERS = 1 << 17, JUDGED_LETTERS = 4096, TOO_FEW_TO_JUDGE = 40 };

void texts_open(text_reader *self, text_options options)
{
    *self = (text_reader){.options = options};
    bool sized = true;
    for (size_t i = 0; i < options.path_count; i++) {
        uint64_t size = check_readable(options.paths[i]);
        self->total_bytes += size;
        sized &= size > 0;
    }
    self->total_bytes *= sized;
}

static void open_next(text_reader *self)
{
    const text_options *options = &self->options;
    bool literal = options->alphabet == AM_ALPHABET_BYTES;
    stream *from = &self->from;
    stream_open(from, options->paths[self->opened++],
                (stream_options){!literal || options->form != FORM_RAW, !literal,
                                 options->read_ahead, options->reference});
    self->is_open = true;
    text_form form = options->form == FORM_AUTO ? detect_form(from, literal) : options->form;
    if (form == FORM_AUTO && !literal && stream_has(from, 1))
        stream_stop(from, from->line,
                    "there is no FASTA or FASTQ header; for text without one, use --input lines (a "
                    "record on each line) or --input raw (one record)");
    stream_flush_copy(from);
    from->copy = options->keep_originals ? &self->records.originals : NULL;
    self->parse = (parser){from, form == FORM_AUTO ? FORM_LINES : form, literal, true,
                           .records = &self->records};
}

static void close_file(text_reader *self)
{
    self->closed_bytes += self->from.report.file_bytes;
    stream_close(&self->from);
    self->is_open = false;
}

/* Warns once if the first letters suggest that the wrong alphabet was chosen. */
static void judge_alphabet(text_reader *self)
{
    size_t letters = 0, bases = 0, not_dna = 0, not_protein = 0;
    for (size_t i = 0; i < least(self->chunk.letters.size, JUDGED_LETTERS); i++) {
        char byte = self->chunk.letters.data[i], upper = (char)(byte & ~0x20);
        if (byte == '-' || byte == '.' || byte == '*' || upper == 'N' || upper == 'X')
            continue;
        bool letter = upper >= 'A' && upper <= 'Z';
        letters++;
        bases += letter && strchr("ACGTU", upper);
        not_dna += !letter || strchr("EFIJLOPQZ", upper);
        not_protein += !letter;
    }
    self->judged = letters >= TOO_FEW_TO_JUDGE;
    bool dna = self->options.alphabet == AM_ALPHABET_DNA;
    const char *likely = not_protein * 10 > letters            ? "bytes"
                         : dna && not_dna * 10 > letters       ? "protein"
                         : !dna && bases * 100 >= letters * 95 ? "dna"
                                                               : NULL;
    if (self->judged && likely)
        warn("%s does not look like %s; if it is not, use --alphabet %s", self->from.name,
             dna ? "DNA" : "protein", likely);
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

void texts_read(text_reader *self)
{
    self->chunk.letters.size = self->chunk.ends.size = 0;
    if (!self->is_open)
        open_next(self);
    bool more = parser_read(&self->parse, &self->chunk, CHUNK_LETTERS);
    if (!self->judged && self->options.alphabet != AM_ALPHABET_BYTES)
        judge_alphabet(self);
    list_pieces(self, self->parse.in_record);
    self->follows = self->parse.in_record ? AM_FOLLOWS_LETTERS : AM_FOLLOWS_RECORD;
    if (more)
        return;
    /* A damaged file stays open: closing it would wait for whatever still writes to a pipe. */
    if (!self->from.problem[0])
        close_file(self);
    if (self->from.problem[0] || self->opened == self->options.path_count)
        self->follows = AM_FOLLOWS_NOTHING;
}

uint64_t texts_bytes_read(const text_reader *self)
{
    return self->closed_bytes + (self->is_open ? self->from.report.file_bytes : 0);
}

bool texts_cut_short(const text_reader *self)
{
    return self->parse.cut_short;
}

void texts_require_whole(const text_reader *self)
{
    if (self->from.problem[0])
        fail(EXIT_IO, "%s", self->from.problem);
}

void texts_close(text_reader *self)
{
    if (self->is_open)
        close_file(self);
    records_free(&self->records);
    buffer_free(&self->chunk.letters);
    buffer_free(&self->chunk.ends);
    buffer_free(&self->piece_storage);
}
