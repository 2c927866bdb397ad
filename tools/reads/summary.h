/* How many reads went where, by name and distance. */
#ifndef TOOLS_SUMMARY_H
#define TOOLS_SUMMARY_H

#include "common/text.h"

typedef struct {
    const am_text *names;
    size_t count, distances;
    uint64_t *counts; /* for each name: the reads at each distance, and then those with none */
    uint64_t too_short, not_kept, turned;
} summary;

#define NO_DISTANCE UINT32_MAX

void summary_open(summary *self, const am_text *names, size_t count, size_t greatest_distance);

static inline void summary_add(summary *self, size_t name, uint32_t distance)
{
    self->counts[name * (self->distances + 1) + least(distance, self->distances)]++;
}

void put_summary(buffer *out, const summary *self);
void summary_free(summary *self);

#endif
