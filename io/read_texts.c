/* The three public ways to read texts: as pieces, as whole records, and through a matcher. */
#include "reader.h"

static text_options text_options_of(const am_reader *self)
{
    const am_reader_options *options = &self->options;
    /* To a reader of files, UTF-8 is bytes. */
    bool utf8 = options->alphabet == AM_ALPHABET_UTF8;
    uint32_t keep = options->keep;
    if (memchr(options->typed, true, self->path_count))
        fail(AM_ERROR_ARGUMENT, "only patterns can be typed; texts come from files");
    return (text_options){.paths = self->paths,
                          .path_count = self->path_count,
                          .form = utf8 && !options->input ? FORM_LINES : (text_form)options->input,
                          .alphabet = utf8 ? AM_ALPHABET_BYTES : options->alphabet,
                          .utf8 = utf8,
                          .may_be_utf8 = !(options->lacks & AM_LACKS_UTF8),
                          .read_ahead = options->threads > 1,
                          .keep_originals = keep & AM_KEEP_ORIGINALS,
                          .degap = options->degap,
                          .keep_headers = keep & AM_KEEP_HEADERS,
                          .keep_qualities = keep & AM_KEEP_QUALITIES,
                          .keep_facts = self->kind == OF_RECORDS,
                          .joins_mates = keep & AM_KEEP_MATES,
                          .tags = keep & AM_KEEP_TAGS      ? ALL_TAGS
                                  : keep & AM_KEEP_HEADERS ? FIRST_TAGS
                                                           : NO_TAGS,
                          .reference = options->reference};
}

static text_reader *texts_of(am_reader *self)
{
    if (!self->texts.options.paths)
        self->texts.options = text_options_of(self);
    return &self->texts;
}

static void note_progress(am_reader *self)
{
    self->batch.bytes_read = texts_bytes_read(&self->texts);
    self->batch.sam_header = (am_text){self->texts.sam_header.data, self->texts.sam_header.size};
}

static void read_pieces(void *reader)
{
    am_reader *self = reader;
    text_reader *texts = texts_of(self);
    am_batch *batch = &self->batch;
    bool has_ended = batch->follows == AM_FOLLOWS_NOTHING;
    batch->first = records_end(&texts->records) - texts->parse.in_record;
    batch->count = 0;
    batch->follows = AM_FOLLOWS_NOTHING;
    records_forget(&texts->records, least(self->done, batch->first));
    if (has_ended)
        return;
    texts_read(texts);
    batch->letters = texts->pieces;
    batch->count = texts->count;
    batch->follows = texts->follows;
    note_progress(self);
    stream_require_whole(&texts->from);
}

static void read_records(void *reader)
{
    am_reader *self = reader;
    whole_records *whole = &self->whole;
    whole_read(whole, texts_of(self), self->done);
    self->batch.letters = ITEMS(whole->batch, am_text);
    self->batch.count = COUNT(whole->batch, am_text);
    self->batch.first = whole->first;
    self->batch.follows =
        whole->has_ended && !self->texts.from.problem[0] ? AM_FOLLOWS_NOTHING : AM_FOLLOWS_RECORD;
    note_progress(self);
}

static am_status read_batch(am_reader *reader, reading_kind kind, uint64_t done,
                            const am_batch **batch, am_error *error)
{
    if (!reader || !batch)
        return refuse(error, AM_ERROR_ARGUMENT,
                      "the reader, or the pointer for its batch, is NULL");
    reader->done = done;
    reader->batch.count = 0;
    *batch = &reader->batch;
    return reader_step(reader, kind, kind == OF_RECORDS ? read_records : read_pieces, error);
}

am_status am_read_pieces(am_reader *reader, uint64_t done, const am_batch **batch, am_error *error)
{
    return read_batch(reader, OF_PIECES, done, batch, error);
}

am_status am_read_records(am_reader *reader, uint64_t done, const am_batch **batch, am_error *error)
{
    return read_batch(reader, OF_RECORDS, done, batch, error);
}

static void do_nothing(void *reader)
{
    (void)reader;
}

/* Damage is not yet a failure here, since the matcher has still to search what came before it. */
static am_status feed(am_reader *reader, am_matcher *matcher, am_error *error)
{
    am_stats stats = {.size = sizeof stats};
    if (reader->is_feeding)
        am_matcher_stats(matcher, &stats, NULL);
    else
        am_stop(matcher);
    const am_batch *batch = &reader->batch;
    am_status status = read_batch(reader, OF_MATCHES, stats.records, &batch, error);
    if (status && status != AM_ERROR_FORMAT && status != AM_ERROR_IO)
        return status;
    reader->is_feeding = true;
    return am_feed(matcher, batch->letters, batch->count, batch->follows, error);
}

am_status am_read_matches(am_reader *reader, am_matcher *matcher, const am_match **matches,
                          size_t *count, am_error *error)
{
    if (!reader || !matcher || !matches || !count)
        return refuse(error, AM_ERROR_ARGUMENT, "am_read_matches: an argument is NULL");
    *matches = NULL;
    *count = 0;
    if (reader->is_abandoned)
        return reader_step(reader, OF_MATCHES, do_nothing, error);
    am_error own;
    am_status status = reader->is_feeding ? AM_OK : feed(reader, matcher, &own);
    while (!status && !(status = am_next(matcher, matches, count, &own)) && *count == 0 &&
           reader->batch.follows != AM_FOLLOWS_NOTHING)
        status = feed(reader, matcher, &own);
    if (status) {
        am_stop(matcher);
        reader->failure = own;
        reader->is_abandoned = true;
    }
    return *count ? AM_OK : reader_step(reader, OF_MATCHES, do_nothing, error);
}
