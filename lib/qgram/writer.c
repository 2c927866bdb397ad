#include "qgram/writer.h"

#include "base/error.h"
#include "qgram/file.h"
#include "qgram/merging.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

static am_status open_existing(am_writer *writer, am_error *error)
{
    am_status status;
    if ((status = am_file_lock(writer->path, O_RDWR, &writer->descriptor, error)) ||
        (status = am_index_map(writer->descriptor, writer->path, &writer->old, error)))
        return status;
    writer->header = writer->old->header;
    return AM_OK;
}

am_status am_writer_start(const char *path, bool existing, const am_index_options *options,
                          am_writer **writer, am_error *error)
{
    am_writer *made = am_allocate(1, sizeof *made + (path ? strlen(path) + 1 : 0));
    if (!(*writer = made))
        return am_out_of_memory(error);
    made->header = (am_file_header){.version = AM_UNMERGED_VERSION,
                                    .alphabet = options->alphabet,
                                    .q = options->q,
                                    .step = options->step,
                                    .table_bits = AM_TABLE_BITS,
                                    .size = sizeof made->header};
    memcpy(made->header.magic, AM_INDEX_MAGIC, sizeof made->header.magic);
    made->options = *options;
    made->path = path ? memcpy(made + 1, path, strlen(path)) : NULL;
    made->descriptor = -1;
    am_status status = !path      ? AM_OK
                       : existing ? open_existing(made, error)
                                  : am_file_claim(path, &made->descriptor, error);
    am_text_packer_init(&made->draft.text, made->header.alphabet);
    if (status != AM_OK) {
        am_writer_destroy(made);
        *writer = NULL;
    }
    return status;
}

am_status am_writer_take_all(am_writer *writer, am_error *error)
{
    /* Check the old file first, or the new checksums would vouch for damaged text. */
    am_status status = am_index_verify(writer->old, error);
    for (uint64_t record = 0; status == AM_OK && record < writer->old->records; record++)
        if (!am_index_is_removed(writer->old, record) &&
            !am_draft_copy(&writer->draft, am_index_record_at(writer->old, record)))
            status = am_out_of_memory(error);
    am_index_destroy(writer->old);
    writer->old = NULL;
    return status;
}

static void write_changes(am_writer *writer, am_output *out)
{
    am_output_removals(out, &writer->removals);
    am_draft_write(&writer->draft, &writer->header, &writer->options, out);
    am_draft_release(&writer->draft);
}

static void write_afresh(am_writer *writer, am_output *out)
{
    writer->header.version = AM_UNMERGED_VERSION;
    out->size = sizeof writer->header;
    if (writer->old)
        am_copy_entries(writer->old, writer->first_merged, out);
    write_changes(writer, out);
}

static void write_header(const am_writer *writer, am_output *out)
{
    am_file_header header = writer->header;
    header.size = out->size;
    header.checksum = am_header_checksum(&header);
    am_output_at(out, 0, &header, sizeof header);
}

static am_status outcome(const am_writer *writer, const am_output *out, am_error *error)
{
    errno = out->failure;
    if (out->failure == ENOMEM)
        return am_out_of_memory(error);
    return out->failure ? am_system_failure(error, "write", writer->path) : AM_OK;
}

static void sync_output(am_output *out)
{
    if (!out->failure && !am_sync_file(out->descriptor, true))
        out->failure = errno;
}

static am_status append(am_writer *writer, am_output *out, am_index **index, am_error *error)
{
    out->descriptor = writer->descriptor;
    /* No reader looks past the header's size, so what a killed writer left there can go. */
    if (ftruncate(out->descriptor, (off_t)writer->header.size) != 0)
        return am_system_failure(error, "write", writer->path);
    out->size = writer->header.size;
    if (writer->first_merged < writer->old->segments.count) {
        writer->header.version = AM_INDEX_VERSION;
        am_output_begin_entry(out);
        am_output_end_entry(
            out, (am_entry_header){
                     AM_ENTRY_REWIND,
                     .records = writer->old->segments.items[writer->first_merged].first_record});
    }
    write_changes(writer, out);
    sync_output(out);
    if (out->failure) {
        int ignored = ftruncate(out->descriptor, (off_t)writer->header.size);
        (void)ignored;
    }
    write_header(writer, out);
    sync_output(out);
    am_status status = outcome(writer, out, error);
    return status || !index ? status : am_index_map(out->descriptor, writer->path, index, error);
}

static am_status replace(am_writer *writer, am_output *out, am_index **index, am_error *error)
{
    am_replacement next;
    am_status status = am_replacement_begin(&next, writer->path, writer->descriptor, error);
    if (status == AM_OK) {
        out->descriptor = next.descriptor;
        write_afresh(writer, out);
        write_header(writer, out);
        status = outcome(writer, out, error);
    }
    if (status == AM_OK && (status = am_replacement_install(&next, error)) == AM_OK && index)
        status = am_index_map(next.descriptor, writer->path, index, error);
    am_replacement_drop(&next);
    return status;
}

static am_status keep_in_memory(am_writer *writer, am_output *out, am_index **index,
                                am_error *error)
{
    write_afresh(writer, out);
    write_header(writer, out);
    am_status status = outcome(writer, out, error);
    return status ? status : am_index_adopt(&out->image, index, error);
}

static am_status change(am_writer *writer, am_output *out, am_index **index, am_error *error)
{
    const am_index *old = writer->old;
    writer->first_merged = am_first_to_merge(old, &writer->draft);
    if (writer->first_merged == old->segments.count)
        return append(writer, out, index, error);
    am_status status = am_merge_into_draft(old, writer->first_merged, &writer->draft, error);
    if (status != AM_OK)
        return status;
    bool renews = am_is_mostly_replaced(old, writer->first_merged) &&
                  am_file_is_replaceable(writer->path, writer->descriptor);
    return (renews ? replace : append)(writer, out, index, error);
}

am_status am_writer_finish(am_writer *writer, am_index **index, am_error *error)
{
    am_output out = {.descriptor = -1};
    am_status status = (!writer->path ? keep_in_memory
                        : writer->old ? change
                                      : replace)(writer, &out, index, error);
    am_output_release(&out);
    am_file_unlock(writer->descriptor);
    writer->descriptor = -1;
    writer->spent = true;
    return status;
}

void am_writer_destroy(am_writer *writer)
{
    if (!writer)
        return;
    am_index_destroy(writer->old);
    am_file_unlock(writer->descriptor);
    am_draft_release(&writer->draft);
    AM_FREE(writer->removals);
    free(writer);
}
