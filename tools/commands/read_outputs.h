/* Where reads go: to one output, or to a file for each name and mate. */
#ifndef TOOLS_READ_OUTPUTS_H
#define TOOLS_READ_OUTPUTS_H

#include "commands/commands.h"
#include "output/file_set.h"
#include "output/sink.h"

typedef struct {
    size_t mates; /* 1 or 2 */
    sink only;
    file_set files; /* has none if there is only one output */
} read_outputs;

/* Fails unless the operands are one file of reads or two, and -o suits them. */
void check_read_files(const settings *chosen, bool with_names);

/* `names` may be NULL. */
void read_outputs_open(read_outputs *self, const settings *chosen, const record_list *names);

static inline buffer *read_output(read_outputs *self, size_t name, size_t mate)
{
    return self->files.count ? &self->files.files[name * self->mates + mate].pending
                             : &self->only.pending;
}

void read_outputs_drain(read_outputs *self);

/* Once this has returned, only the last step of closing can fail. */
void read_outputs_finish(read_outputs *self);
void read_outputs_close(read_outputs *self);

#endif
