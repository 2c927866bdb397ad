#include "commands/read_outputs.h"

#include "common/text.h"
#include "output/destination.h"
#include "output/template.h"
#include "support/messages.h"

void check_read_files(const settings *chosen, bool with_names, bool is_flagged)
{
    size_t files = COUNT(chosen->operands, char *);
    if (files < 1 || files > 2)
        fail(EXIT_USAGE, "name one file of reads, or that and one of their mates; cat joins more");
    check_template_name(chosen->output, with_names);
    if (files == 2 && !template_has_read(chosen->output) && !chosen->interleaved && !is_flagged)
        fail(EXIT_USAGE, "with mates, -o needs {read} for 1 and 2, as in out_R{read}.fq.gz; or "
                         "give --interleaved for one output");
}

void open_reads(read_batch *reads, const settings *chosen, file_list texts)
{
    batch_open(reads, (batch_options){texts, ITEMS(chosen->index_reads, const char *),
                                      COUNT(chosen->index_reads, char *), chosen->interleaved});
    /* An empty file may as well have had mates. */
    reads->has_mates |= !batch_read(reads);
    if (!reads->has_mates && template_has_read(chosen->output))
        fail(EXIT_USAGE, "-o has {read}, but there are no mates; name their file, or give "
                         "--interleaved if they follow their reads");
    if (batch_looks_interleaved(reads))
        warn("the reads of %s are named as if each were followed by its mate; give --interleaved "
             "to keep them together",
             display_name(*texts.paths));
}

void require_in_step(const read_outputs *self, const read_batch *reads, size_t fragment)
{
    if (self->mates == 2 && !(batch_has(reads, fragment, READ) && batch_has(reads, fragment, MATE)))
        fail(EXIT_IO,
             "read '%.*s' has no mate, so the files for {read} would be out of step; leave {read} "
             "out, or remove such reads",
             SHOWN(
                 first_word(batch_get(reads, fragment, !batch_has(reads, fragment, READ)).header)));
}

typedef struct {
    const settings *chosen;
    destination summary;
} taken_places;

static void check_output(const void *context, const char *path, const destination *place)
{
    const taken_places *taken = context;
    if (place->exists)
        check_inputs(taken->chosen, path);
    if (taken->chosen->summary && are_one_destination(&taken->summary, place))
        fail(EXIT_USAGE, "--summary and the reads would go to the same place; name another file");
}

void read_outputs_open(read_outputs *self, const settings *chosen, const am_text *names,
                       size_t count, bool is_bam)
{
    *self = (read_outputs){.mates = 1 + template_has_read(chosen->output)};
    self->count = (names ? count : 1) * self->mates;
    bool compressed = is_bam || is_named_as_gzip(chosen->output);
    taken_places taken = {.chosen = chosen};
    if (!names && self->mates == 1) {
        destination place;
        find_destination(&taken.summary, chosen->summary);
        find_destination(&place, chosen->output);
        check_output(&taken, chosen->output, &place);
        sink_open_as(&self->only, chosen->output, chosen->matcher.threads, compressed);
        return;
    }
    buffer paths = {0};
    for (size_t i = 0; i < self->count; i++)
        put_path(&paths, chosen->output, names ? names[i / self->mates] : as_text(""),
                 1 + i % self->mates);
    /* The summary may lie in a folder of the reads. */
    make_folders(paths.data);
    find_destination(&taken.summary, chosen->summary);
    file_set_open(&self->files,
                  (file_set_options){chosen->output, paths.data, self->count,
                                     chosen->matcher.threads, compressed, check_output, &taken});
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
