/*
 * Texts are searched a batch of stretches at a time. A long record makes several, which overlap by
 * the longest product and two margins. A circle goes on into its own start for as much, and its
 * products are taken from one turn that begins after the first margin.
 */
#include "amplicons/stretches.h"

#include "commands/commands.h"
#include "support/messages.h"
#include "support/progress.h"

#include <stdlib.h>

enum { BATCH_LETTERS = 1 << 21, BATCH_STRETCHES = 1 << 14 };

typedef struct {
    stretch own;
    uint64_t position; /* of its first letter */
    const char *letters;
    size_t offset, length; /* in the batch */
} text_stretch;

typedef struct {
    site_search *search;
    text_reader texts;
    size_t margin, overlap;
    buffer letters, stretches, sequences, sites;
    text_stretch open; /* the one that is being read */
    buffer head;       /* of a circle */
} stretcher;

static void read_from_batch(const void *context, uint64_t start, size_t length, char *letters)
{
    const text_stretch *in = context;
    memcpy(letters, in->letters + (start - in->position), length);
}

static void add_site(buffer *sites, const am_match *match, uint64_t position)
{
    primer_site added = {match->record,         position + match->start,
                         position + match->end, match->pattern,
                         match->distance,       match->strand == AM_STRAND_REVERSE};
    buffer_append(sites, &added, sizeof added);
}

static void give_sites(stretcher *self)
{
    if (self->sites.size == 0)
        return;
    text_stretch *in =
        ITEMS(self->stretches, text_stretch) + ITEMS(self->sites, primer_site)->record;
    in->letters = self->letters.data + in->offset;
    in->own.name = records_name(&self->texts.records, in->own.record);
    in->own.read = read_from_batch;
    in->own.context = in;
    products_add(self->search->products, &in->own, ITEMS(self->sites, primer_site),
                 COUNT(self->sites, primer_site));
    self->sites.size = 0;
}

static void search_batch(stretcher *self)
{
    size_t count = COUNT(self->stretches, text_stretch);
    const text_stretch *stretches = ITEMS(self->stretches, text_stretch);
    am_text *sequences = (void *)buffer_room(&self->sequences, count * sizeof *sequences);
    for (size_t i = 0; i < count; i++)
        sequences[i] = (am_text){self->letters.data + stretches[i].offset, stretches[i].length};
    am_matcher *matcher = self->search->matcher;
    am_error error;
    const am_match *match;
    require(am_search_records(matcher, sequences, count, &error), &error);
    while (require(am_next(matcher, &match, &count, &error), &error), count)
        for (; count--; match++) {
            if (self->sites.size && ITEMS(self->sites, primer_site)->record != match->record)
                give_sites(self);
            add_site(&self->sites, match, stretches[match->record].position);
        }
    give_sites(self);
    add_stats(&self->search->stats, matcher);
    self->stretches.size = 0;
    buffer_drop_front(&self->letters, self->open.offset);
    self->open.offset = 0;
    records_forget(&self->texts.records, self->open.own.record);
}

static void begin_record(stretcher *self, uint64_t number)
{
    self->open = (text_stretch){
        {number, .circle = UINT64_MAX, .first = self->search->circular ? self->margin : 0},
        .offset = self->letters.size};
    self->head.size = 0;
}

static void close_stretch(stretcher *self, uint64_t stop)
{
    self->open.own.stop = stop;
    self->open.length = self->letters.size - self->open.offset;
    buffer_append(&self->stretches, &self->open, sizeof self->open);
}

static void end_record(stretcher *self)
{
    uint64_t length = self->open.position + (self->letters.size - self->open.offset);
    if (self->head.size) {
        self->open.own.circle = length;
        size_t more = (size_t)least(self->overlap, length + 2 * (uint64_t)self->margin);
        for (size_t done = 0; done < more; done += self->head.size)
            buffer_append(&self->letters, self->head.data, least(self->head.size, more - done));
    }
    close_stretch(self, length + self->margin);
    begin_record(self, self->open.own.record + 1);
    if (self->letters.size >= BATCH_LETTERS ||
        COUNT(self->stretches, text_stretch) >= BATCH_STRETCHES)
        search_batch(self);
}

static void add_letters(stretcher *self, am_text piece)
{
    buffer_append(&self->letters, piece.letters, piece.length);
    if (self->search->circular)
        buffer_append(&self->head, piece.letters,
                      least(piece.length, self->overlap - self->head.size));
    size_t length = self->letters.size - self->open.offset;
    if (length / 2 < BATCH_LETTERS / 2 + (uint64_t)self->overlap)
        return;
    uint64_t next = self->open.position + length - self->overlap;
    close_stretch(self, next + self->margin);
    self->open.own.first = next + self->margin;
    self->open.position = next;
    self->open.offset = self->letters.size - self->overlap;
    search_batch(self);
}

void find_products_in_texts(site_search *self, text_options options, size_t margin)
{
    stretcher cutter = {self, .margin = margin,
                        .overlap = (size_t)self->products->longest + 2 * margin};
    text_reader *texts = &cutter.texts;
    texts_open(texts, options);
    progress_start("searching", texts->total_bytes);
    begin_record(&cutter, 0);
    do {
        texts_read(texts);
        for (size_t i = 0; i < texts->count; i++) {
            add_letters(&cutter, texts->pieces[i]);
            if (i + 1 < texts->count || texts->follows != AM_FOLLOWS_LETTERS)
                end_record(&cutter);
        }
        progress_update(texts_bytes_read(texts));
    } while (texts->follows != AM_FOLLOWS_NOTHING);
    search_batch(&cutter);
    progress_hide();
    /* What was found before any damage is not lost. */
    if (cutter.open.own.record)
        sink_flush(&self->products->out);
    texts_require_whole(texts);
    texts_close(texts);
    buffer *const buffers[] = {&cutter.letters, &cutter.stretches, &cutter.sequences, &cutter.sites,
                               &cutter.head};
    for (size_t i = 0; i < sizeof buffers / sizeof(buffer *); i++)
        buffer_free(buffers[i]);
}

typedef struct {
    const am_index *index;
    uint64_t record, length;
} stored_record;

static void read_from_index(const void *context, uint64_t start, size_t length, char *letters)
{
    const stored_record *in = context;
    am_error error;
    for (size_t done = 0, part; done < length; done += part) {
        uint64_t at = (start + done) % in->length;
        part = (size_t)least(length - done, in->length - at);
        require(am_index_read(in->index, in->record, at, part, letters + done, &error), &error);
    }
}

static int by_record(const void *first, const void *second)
{
    const primer_site *a = first, *b = second;
    return (a->record > b->record) - (a->record < b->record);
}

/* On a circle, each site comes again one turn later. */
static void give_record(site_search *self, const am_index *index, const primer_site *sites,
                        size_t count, buffer *turns)
{
    stored_record stored = {index, sites->record, 0};
    stretch in = {sites->record, .read = read_from_index, .context = &stored};
    am_index_record(index, sites->record, &in.name, &stored.length, NULL);
    in.circle = self->circular ? stored.length : UINT64_MAX;
    in.stop = stored.length;
    turns->size = 0;
    buffer_append(turns, sites, count * sizeof *sites);
    for (size_t i = 0; self->circular && i < count; i++) {
        primer_site later = sites[i];
        later.start += stored.length;
        later.end += stored.length;
        buffer_append(turns, &later, sizeof later);
    }
    products_add(self->products, &in, ITEMS(*turns, primer_site), COUNT(*turns, primer_site));
}

void find_products_in_index(site_search *self, const am_index *index)
{
    buffer all = {0}, turns = {0};
    am_error error;
    const am_match *match;
    size_t count;
    while (require(am_next(self->matcher, &match, &count, &error), &error), count)
        for (; count--; match++)
            add_site(&all, match, 0);
    add_stats(&self->stats, self->matcher);
    primer_site *sites = ITEMS(all, primer_site);
    count = COUNT(all, primer_site);
    if (count)
        qsort(sites, count, sizeof *sites, by_record);
    for (size_t first = 0, stop = 0; first < count; first = stop) {
        while (stop < count && sites[stop].record == sites[first].record)
            stop++;
        give_record(self, index, sites + first, stop - first, &turns);
    }
    buffer_free(&all);
    buffer_free(&turns);
}
