#include "api/handles.h"

#include "lookup/shape.h"
#include "qgram/writer.h"

static am_status start(const char *path, bool existing, const am_index_options *given,
                       am_writer **writer, am_error *error)
{
    if (writer)
        *writer = NULL;
    if (!writer || (existing && !path))
        return AM_FAIL(error, AM_ERROR_ARGUMENT, "the path or the writer is NULL");
    am_index_options options;
    am_status status;
    if ((status = am_read_options(given, &options, sizeof options, error)) ||
        (status = am_check_range("threads", options.threads, AM_MAX_THREADS, error)) ||
        (status = am_check_narrow(options.alphabet, "an index", error)) ||
        (status = am_check_range("alphabet", options.alphabet, AM_ALPHABET_UTF8, error)) ||
        (status = am_check_range("q", options.q, AM_MAX_GRAM, error)) ||
        (status = am_check_range("step", options.step, AM_MAX_INDEX_STEP, error)) ||
        (status = am_check_range("reserved", options.reserved, 0, error)))
        return status;
    /* The shape waits for the text's size, but wrong options should not. */
    am_index_options tried = options;
    status = am_choose_shape(&tried, 0, error);
    return status ? status : am_writer_start(path, existing, &options, writer, error);
}

am_status am_writer_create(const char *path, const am_index_options *options, am_writer **writer,
                           am_error *error)
{
    return start(path, false, options, writer, error);
}

am_status am_writer_open(const char *path, const am_index_options *options, am_writer **writer,
                         am_error *error)
{
    return start(path, true, options, writer, error);
}

static am_status check_call(const am_writer *writer, am_text first, am_text second, am_error *error)
{
    if (!writer)
        return AM_FAIL(error, AM_ERROR_ARGUMENT, "the writer is NULL");
    if (writer->spent)
        return AM_FAIL(error, AM_ERROR_ARGUMENT,
                       "the writer has committed or failed, and can only be freed");
    return am_check_texts((am_text[]){first, second}, 2, error);
}

/* Half a record must never be committed. */
static am_status spend_unless(bool done, am_writer *writer, am_error *error)
{
    writer->spent = !done;
    return done ? AM_OK : am_out_of_memory(error);
}

am_status am_writer_add(am_writer *writer, const char *name, size_t name_length,
                        const char *letters, size_t length, am_error *error)
{
    am_text label = {name, name_length}, text = {letters, length};
    am_status status = check_call(writer, label, text, error);
    return status ? status
                  : spend_unless(am_draft_add(&writer->draft, label) &&
                                     am_draft_extend(&writer->draft, text),
                                 writer, error);
}

am_status am_writer_extend(am_writer *writer, const char *letters, size_t length, am_error *error)
{
    am_text text = {letters, length};
    am_status status = check_call(writer, text, text, error);
    if (status == AM_OK && writer->draft.letter_ends.count == 0)
        return AM_FAIL(error, AM_ERROR_ARGUMENT,
                       "there is no record to extend; call am_writer_add first");
    return status ? status : spend_unless(am_draft_extend(&writer->draft, text), writer, error);
}

static bool note_removal(void *context, uint64_t record)
{
    am_writer *writer = context;
    writer->spent = !AM_APPEND(writer->removals, record);
    return !writer->spent;
}

am_status am_writer_remove(am_writer *writer, const char *name, size_t name_length, am_error *error)
{
    am_text label = {name, name_length};
    uint64_t first;
    am_status status = check_call(writer, label, label, error);
    if (status == AM_OK && !writer->old)
        return AM_FAIL(error, AM_ERROR_NOT_FOUND, "a new index has no records to remove");
    if (status || (status = am_index_find(writer->old, name, name_length, &first, error)))
        return status;
    am_index_each_named(writer->old, label, note_removal, writer);
    return spend_unless(!writer->spent, writer, error);
}

am_status am_writer_commit(am_writer *writer, am_index **index, am_error *error)
{
    if (index)
        *index = NULL;
    am_status status = check_call(writer, (am_text){0}, (am_text){0}, error);
    if (status == AM_OK && !writer->path && !index)
        return AM_REFUSE_NULL(error, "index, which an index in memory needs,");
    if (status == AM_OK && !writer->old) {
        status = am_choose_shape(&writer->options, writer->draft.text.letters, error);
        writer->spent = status != AM_OK;
        writer->header.q = writer->options.q;
        writer->header.step = writer->options.step;
    }
    return status ? status : am_writer_finish(writer, index, error);
}

void am_writer_free(am_writer *writer)
{
    am_writer_destroy(writer);
}

am_status am_index_compact(const char *path, const am_index_options *options, am_error *error)
{
    am_writer *writer;
    am_status status = start(path, true, options, &writer, error);
    if (status == AM_OK && (status = am_writer_take_all(writer, error)) == AM_OK)
        status = am_writer_finish(writer, NULL, error);
    am_writer_destroy(writer);
    return status;
}
