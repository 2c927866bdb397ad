/* A dot plot of the text against the patterns, binned as the matches come and drawn as SVG. */
#ifndef TOOLS_PLOT_H
#define TOOLS_PLOT_H

#include "output/report.h"

enum { PLOT_BINS = 1400, PLOT_LABEL = 40 };

typedef struct {
    uint64_t start, length;
    char name[PLOT_LABEL + 4];
} plot_record;

/* Records end to end. */
typedef struct {
    const char *title;
    uint64_t length;
    uint64_t bin;   /* letters in a bin */
    buffer records; /* plot_record: those that are wide enough to be marked */
    uint64_t record_count;
} plot_axis;

typedef struct {
    sink out;
    plot_axis text, patterns;
    uint64_t *pattern_starts;
    const char *unit, *caption;
    uint8_t cells[PLOT_BINS][PLOT_BINS]; /* by pattern bin, then text bin: the AM_STRAND_ bits */
} plot;

plot *plot_open(const char *path, const pattern_reader *patterns, const char *text_title,
                const char *caption);

/* A match in the record after those that have finished. */
void plot_match(plot *self, const am_match *match);
void plot_finish_record(plot *self, const record_facts *finished);

/* Writes the file and frees the plot. */
void plot_close(plot *self);

/* Doubles the size of the bins of either axis. */
void plot_coarsen(plot *self, bool text, bool patterns);

void plot_draw(plot *self);

#endif
