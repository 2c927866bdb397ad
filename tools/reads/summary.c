#include "reads/summary.h"

#include "output/fields.h"

#include <inttypes.h>
#include <stdlib.h>

void summary_open(summary *self, const am_text *names, size_t count, size_t greatest_distance)
{
    *self =
        (summary){names, count, greatest_distance + 1,
                  .counts = allocate((uint64_t)count * (greatest_distance + 2) * sizeof(uint64_t))};
}

void put_summary(buffer *out, const summary *self)
{
    put_string(out, "#name\treads", '\t');
    for (size_t distance = 0; distance < self->distances; distance++)
        put_number(out, distance, distance + 1 < self->distances ? '\t' : '\n');
    for (size_t name = 0; name < self->count; name++) {
        const uint64_t *counts = self->counts + name * (self->distances + 1);
        uint64_t all = 0;
        for (size_t distance = 0; distance <= self->distances; distance++)
            all += counts[distance];
        put_text(out, self->names[name], '\t');
        put_number(out, all, '\t');
        for (size_t distance = 0; distance < self->distances; distance++)
            put_number(out, counts[distance], distance + 1 < self->distances ? '\t' : '\n');
    }
    if (self->too_short)
        buffer_printf(out, "# of these, left out by --min-length: %" PRIu64 "\n", self->too_short);
    if (self->not_kept)
        buffer_printf(out, "# of these, left out by --keep: %" PRIu64 "\n", self->not_kept);
    if (self->turned)
        buffer_printf(out, "# of these, turned by --reorient: %" PRIu64 "\n", self->turned);
}

void summary_free(summary *self)
{
    free(self->counts);
}
