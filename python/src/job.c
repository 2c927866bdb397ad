#include "job.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_KEPT_BYTES = 1 << 22 };

typedef struct {
    am_matcher *matcher;
    const text_list *texts;
    am_reader *reader;   /* in their place */
    size_t text, offset; /* how far they have been fed */
    char *window;
    am_text piece;
    /* Matches that wait for the GIL. Each is followed by its strings, its terms and, from a file,
     * its record's name. */
    char *kept;
    size_t kept_bytes, room;
    bool has_ended, is_short_of_memory;
    am_status status;
    am_error *error;
} job;

static void run_out_of_memory(job *self)
{
    self->status = AM_ERROR_RESOURCES;
    *self->error = (am_error){self->status, .item = UINT64_MAX, .message = "out of memory"};
}

static void feed_window(job *self)
{
    am_text whole = self->texts->letters[self->text];
    size_t left = whole.length - self->offset, length = left < WINDOW_BYTES ? left : WINDOW_BYTES;
    if (!self->window && !(self->window = malloc(WINDOW_BYTES))) {
        run_out_of_memory(self);
        return;
    }
    self->piece = (am_text){memcpy(self->window, whole.letters + self->offset, length), length};
    self->offset = length < left ? self->offset + length : 0;
    self->text += length == left;
    uint32_t follows = length < left                     ? AM_FOLLOWS_LETTERS
                       : self->text < self->texts->count ? AM_FOLLOWS_RECORD
                                                         : AM_FOLLOWS_NOTHING;
    self->status = am_feed(self->matcher, &self->piece, 1, follows, self->error);
}

static void feed(job *self)
{
    const text_list *texts = self->texts;
    size_t first = self->text;
    self->has_ended = !texts || first == texts->count;
    if (self->has_ended)
        return;
    while (self->text < texts->count && !texts->sources[self->text].may_change)
        self->text++;
    if (self->text == first)
        feed_window(self);
    else
        self->status = am_feed(self->matcher, texts->letters + first, self->text - first,
                               self->text < texts->count ? AM_FOLLOWS_RECORD : AM_FOLLOWS_NOTHING,
                               self->error);
}

static size_t padded(size_t length)
{
    return (length + sizeof(uint64_t) - 1) / sizeof(uint64_t) * sizeof(uint64_t);
}

static void keep_bytes(job *self, const void *bytes, size_t length)
{
    if (length == 0 || self->is_short_of_memory)
        return;
    if (padded(length) > self->room - self->kept_bytes) {
        size_t room = 2 * (self->kept_bytes + padded(length));
        char *grown = realloc(self->kept, room);
        if ((self->is_short_of_memory = !grown))
            return;
        self->kept = grown;
        self->room = room;
    }
    memcpy(self->kept + self->kept_bytes, bytes, length);
    self->kept_bytes += padded(length);
}

static void *take_bytes(const job *self, size_t *at, size_t length)
{
    *at += padded(length);
    return self->kept + *at - padded(length);
}

static size_t letters_in(const char *text, uint64_t start, uint64_t end)
{
    return text ? (size_t)(end - start) : 0;
}

static void keep_match(job *self, const am_match *match)
{
    keep_bytes(self, match, sizeof *match);
    keep_bytes(self, match->cigar, match->cigar ? strlen(match->cigar) + 1 : 0);
    keep_bytes(self, match->text, letters_in(match->text, match->start, match->end));
    keep_bytes(self, match->terms, match->term_count * sizeof *match->terms);
    for (size_t i = 0; i < match->term_count; i++) {
        const am_term *term = &match->terms[i];
        keep_bytes(self, term->patterns, term->pattern_count * sizeof *term->patterns);
        keep_bytes(self, term->text, letters_in(term->text, term->start, term->end));
    }
    am_record described;
    if (!self->reader || am_reader_record(self->reader, match->record, &described, NULL))
        return;
    keep_bytes(self, &described.name.length, sizeof described.name.length);
    keep_bytes(self, described.name.letters, described.name.length);
}

static const am_match *take_match(const job *self, size_t *at, am_text *record_name)
{
    am_match *match = take_bytes(self, at, sizeof *match);
    match->cigar = match->cigar ? take_bytes(self, at, strlen(self->kept + *at) + 1) : NULL;
    match->text = match->text
                      ? take_bytes(self, at, letters_in(match->text, match->start, match->end))
                      : NULL;
    am_term *terms = take_bytes(self, at, match->term_count * sizeof *terms);
    match->terms = terms;
    for (am_term *term = terms; term < terms + match->term_count; term++) {
        term->patterns = take_bytes(self, at, term->pattern_count * sizeof *term->patterns);
        term->text = term->text
                         ? take_bytes(self, at, letters_in(term->text, term->start, term->end))
                         : NULL;
    }
    if (self->reader) {
        record_name->length = *(size_t *)take_bytes(self, at, sizeof(size_t));
        record_name->letters = take_bytes(self, at, record_name->length);
    }
    return match;
}

/* Needs no GIL. Searches until there are enough matches to pass on. */
static void search_on(void *context)
{
    job *self = context;
    while (self->status == AM_OK && !self->has_ended && self->kept_bytes < MOST_KEPT_BYTES) {
        const am_match *matches;
        size_t count;
        self->status = self->reader ? am_read_matches(self->reader, self->matcher, &matches, &count,
                                                      self->error)
                                    : am_next(self->matcher, &matches, &count, self->error);
        if (self->status == AM_OK && !count)
            feed(self);
        for (size_t i = 0; i < count; i++)
            keep_match(self, &matches[i]);
        if (self->is_short_of_memory)
            run_out_of_memory(self);
    }
}

static void cancel(void *context)
{
    job *self = context;
    am_reader_cancel(self->reader);
    am_cancel(self->matcher);
}

static bool pass_on(job *self, results *out)
{
    for (size_t at = 0; at < self->kept_bytes;)
        if (!results_add(out, take_match(self, &at, &out->name_in_file)))
            return false;
    self->kept_bytes = 0;
    return true;
}

__attribute__((noinline)) static bool run_in_steps(am_matcher *matcher, const text_list *texts,
                                                   uint64_t cost, results *out)
{
    am_error error;
    job self = {matcher, texts, .error = &error};
    bool going = true;
    /* Starting a search withdraws am_cancel(), so that comes before there is a helper. */
    if (texts)
        feed(&self);
    while (going && self.status == AM_OK && !self.has_ended)
        going = run_task((task){search_on, cancel, &self}, cost) &&
                (self.status != AM_OK || pass_on(&self, out)) &&
                (self.has_ended || PyErr_CheckSignals() == 0);
    if (!going || self.status != AM_OK)
        am_stop(matcher);
    free(self.window);
    free(self.kept);
    return going && succeeded(self.status, &error);
}

bool run_file_job(am_matcher *matcher, am_reader *reader, results *out)
{
    am_error error;
    job self = {matcher, .reader = reader, .error = &error};
    bool going = run_task((task){search_on, cancel, &self}, ANY_COST);
    /* The matches before any damage come first, and the reader fails again in the next call. */
    bool has_matches = self.kept_bytes && !self.is_short_of_memory;
    going = going && (has_matches ? pass_on(&self, out) : succeeded(self.status, &error));
    free(self.kept);
    return going;
}

static bool run_at_once(am_matcher *matcher, const text_list *texts, results *out)
{
    am_error error;
    const am_match *matches;
    size_t count;
    am_status status = am_feed(matcher, texts->letters, texts->count, AM_FOLLOWS_NOTHING, &error);
    while (status == AM_OK && (status = am_next(matcher, &matches, &count, &error)) == AM_OK &&
           count)
        for (size_t i = 0; i < count; i++)
            if (!results_add(out, &matches[i])) {
                am_stop(matcher);
                return false;
            }
    return status == AM_OK || succeeded(status, &error);
}

bool run_job(am_matcher *matcher, const text_list *texts, uint64_t cost, results *out)
{
    bool is_brief = texts && cost < BRIEF_COST;
    for (size_t i = 0; is_brief && i < texts->count; i++)
        is_brief = !texts->sources[i].may_change;
    return is_brief ? run_at_once(matcher, texts, out) : run_in_steps(matcher, texts, cost, out);
}
