#include "commands/read_outputs.h"

#include "output/destination.h"
#include "output/template.h"
#include "support/messages.h"

#include <unistd.h>

void check_read_files(const settings *chosen, bool with_names)
{
    size_t files = COUNT(chosen->operands, char *);
    if (files < 1 || files > 2)
        fail(EXIT_USAGE, "name one file of reads, or that and one of their mates; cat joins more");
    check_template(chosen->output, with_names, files == 2);
}

static void check_output(const settings *chosen, const char *path)
{
    if (access(path, F_OK) == 0)
        check_inputs(chosen, path);
}

void read_outputs_open(read_outputs *self, const settings *chosen, const record_list *names)
{
    *self = (read_outputs){.mates = COUNT(chosen->operands, char *)};
    bool is_one = !names && self->mates == 1;
    check_inputs(chosen, is_one ? chosen->output : NULL);
    buffer paths = {0};
    size_t count = is_one ? 0 : (names ? (size_t)records_end(names) : 1) * self->mates;
    for (size_t i = 0; i < count; i++) {
        size_t start = paths.size;
        put_path(&paths, chosen->output,
                 names ? records_name(names, i / self->mates) : (am_text){"", 0},
                 1 + i % self->mates);
        check_output(chosen, paths.data + start);
    }
    if (is_one)
        sink_open(&self->only, chosen->output, chosen->matcher.threads);
    else
        file_set_open(&self->files, chosen->output, paths.data, count, chosen->matcher.threads);
    for (size_t i = 0; chosen->summary && i < (is_one ? 1 : count); i++)
        if (is_same_destination(chosen->summary,
                                is_one ? chosen->output : self->files.files[i].path))
            fail(EXIT_USAGE,
                 "--summary and the reads would go to the same place; name another file");
    buffer_free(&paths);
}

void read_outputs_drain(read_outputs *self)
{
    if (self->files.count)
        file_set_drain(&self->files);
    else
        sink_flush(&self->only);
}

void read_outputs_finish(read_outputs *self)
{
    if (self->files.count)
        file_set_finish(&self->files);
    else
        sink_flush(&self->only);
}

void read_outputs_close(read_outputs *self)
{
    if (self->files.count)
        file_set_close(&self->files);
    else
        sink_close(&self->only);
}
