#include "output/plot.h"

#include <stdlib.h>

/* A record narrower than this share of its axis gets no boundary of its own. */
enum { NARROWEST = 250 };

static const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static void add_record(plot_axis *axis, am_text name, uint64_t length)
{
    plot_record added = {axis->length, length, ""};
    size_t shown = least(name.length, PLOT_LABEL);
    while (shown < name.length && shown > 0 && (name.letters[shown] & 0xC0) == 0x80)
        shown--;
    snprintf(added.name, sizeof added.name, "%.*s%s", (int)shown, name.letters,
             shown < name.length ? "..." : "");
    axis->length += length;
    axis->record_count++;
    buffer_append(&axis->records, &added, sizeof added);
    if (COUNT(axis->records, plot_record) < 4 * (size_t)NARROWEST)
        return;
    plot_record *records = ITEMS(axis->records, plot_record);
    size_t kept = 0;
    for (size_t i = 0; i < COUNT(axis->records, plot_record); i++)
        if (records[i].length * NARROWEST > axis->length)
            records[kept++] = records[i];
    axis->records.size = kept * sizeof *records;
}

plot *plot_open(const char *path, const pattern_reader *patterns, const char *text_title,
                const char *caption)
{
    plot *self = allocate(sizeof *self);
    sink_open(&self->out, path, 1);
    self->caption = caption;
    self->unit = patterns->files.options.alphabet == AM_ALPHABET_DNA       ? "b"
                 : patterns->files.options.alphabet == AM_ALPHABET_PROTEIN ? "aa"
                                                                           : "B";
    self->text = (plot_axis){file_name(text_title), .bin = 1};
    self->patterns.title = *patterns->files.options.typed
                               ? "pattern"
                               : file_name(display_name(*patterns->files.paths));
    self->pattern_starts = allocate(patterns->count * sizeof *self->pattern_starts);
    for (size_t i = 0; i < patterns->count; i++) {
        self->pattern_starts[i] = self->patterns.length;
        add_record(&self->patterns, patterns->names[i], patterns->sequences[i].length);
    }
    self->patterns.bin = self->patterns.length / PLOT_BINS + 1;
    return self;
}

void plot_coarsen(plot *self, bool text, bool patterns)
{
    for (size_t y = 0; y < PLOT_BINS; y++)
        for (size_t x = 0; x < PLOT_BINS; x++) {
            uint8_t strands = self->cells[y][x];
            self->cells[y][x] = 0;
            self->cells[y >> patterns][x >> text] |= strands;
        }
    self->text.bin <<= text;
    self->patterns.bin <<= patterns;
}

/* The text's length is not known beforehand, so its bins grow with it. */
static void make_room(plot *self, uint64_t length)
{
    while (length > PLOT_BINS * self->text.bin)
        plot_coarsen(self, true, false);
}

void plot_match(plot *self, const am_match *match)
{
    uint64_t x = self->text.length + match->start,
             y = self->pattern_starts[match->pattern] + match->pattern_start;
    uint64_t width = match->end - match->start - (match->end > match->start),
             height = match->pattern_end - match->pattern_start - 1;
    make_room(self, x + width + 1);
    uint64_t steps = 1 + width / self->text.bin + height / self->patterns.bin;
    for (uint64_t step = 0; step <= steps; step++) {
        uint64_t up = match->strand == AM_STRAND_FORWARD ? step : steps - step;
        self->cells[(y + height * up / steps) / self->patterns.bin]
                   [(x + width * step / steps) / self->text.bin] |= (uint8_t)match->strand;
    }
}

void plot_finish_record(plot *self, const record_facts *finished)
{
    add_record(&self->text, finished->name, finished->length);
    make_room(self, self->text.length);
}

void plot_close(plot *self)
{
    plot_draw(self);
    sink_close(&self->out);
    buffer_free(&self->text.records);
    buffer_free(&self->patterns.records);
    free(self->pattern_starts);
    free(self);
}
