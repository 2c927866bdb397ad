#include "output/printer.h"

/* Enough to be worth waking a thread for. */
enum { SLICE_ROWS = 512 };

/* One thread formats rows faster than another finds and traces them. */
enum { FEWEST_THREADS = 3 };

/* In a large set, each pattern's name is two cache misses away. Unless this is inlined, GCC takes
 * it for a function without effects, and drops the calls. */
__attribute__((always_inline)) static inline void prefetch_names(const printer *self,
                                                                 const am_match *match)
{
    enum { AHEAD = 8, LARGE_SET = 1 << 12 };
    const pattern_reader *patterns = self->output->patterns;
    if (patterns->count < LARGE_SET || self->matches + self->count - match <= 2 * (ptrdiff_t)AHEAD)
        return;
    __builtin_prefetch(&patterns->names[match[2 * (size_t)AHEAD].pattern]);
    __builtin_prefetch(pattern_name(self->output, match[AHEAD].pattern).letters);
}

static void print_slice(void *context, size_t slice)
{
    printer *self = context;
    const am_match *first = self->matches + self->count * slice / self->slice_count,
                   *stop = self->matches + self->count * (slice + 1) / self->slice_count;
    record_facts in = self->facts_of(self->records, first->record);
    for (const am_match *match = first; match < stop; match++) {
        if (match > first && match->record != match[-1].record)
            in = self->facts_of(self->records, match->record);
        prefetch_names(self, match);
        self->output->format->print(self->output, &self->slices[slice].text, match, &in);
    }
}

static void print_in_slices(printer *self)
{
    if (!self->helpers)
        self->helpers = crew_start(least(self->threads, MAX_SLICES));
    crew_run(self->helpers, print_slice, self, self->slice_count);
    sink *out = &self->output->out;
    for (size_t slice = 0; slice < self->slice_count; slice++) {
        buffer *text = &self->slices[slice].text;
        buffer_append(&out->pending, text->data, text->size);
        text->size = 0;
        sink_drain(out);
    }
}

void printer_print(printer *self, const am_match *matches, size_t count)
{
    report *output = self->output;
    const output_format *format = output->format;
    self->matches = matches;
    self->count = count;
    self->slice_count = least(count / SLICE_ROWS, MAX_SLICES);
    bool is_shared = format->print && self->threads >= FEWEST_THREADS && self->slice_count > 1;
    record_facts in;
    for (size_t i = 0; i < count && (format->row || !is_shared); i++) {
        if (i == 0 || matches[i].record != matches[i - 1].record)
            in = self->facts_of(self->records, matches[i].record);
        if (format->row)
            format->row(output, &matches[i], &in);
        if (format->print && !is_shared) {
            prefetch_names(self, &matches[i]);
            format->print(output, &output->out.pending, &matches[i], &in);
        }
        sink_drain(&output->out);
    }
    if (is_shared)
        print_in_slices(self);
}

void printer_free(printer *self)
{
    crew_free(self->helpers);
    for (size_t slice = 0; slice < MAX_SLICES; slice++)
        buffer_free(&self->slices[slice].text);
}
