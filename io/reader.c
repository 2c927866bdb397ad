/* What every kind of reading shares: the handle, its failures, and what is known of a record. */
#include "reader.h"

#include <stdlib.h>

/* As the core library reads its own options. */
static am_status read_options(const am_reader_options *given, am_reader_options *options,
                              am_error *error)
{
    enum { MAX_STRUCT_SIZE = 4096 };
    if (!given)
        return AM_OK;
    if (given->size < 2 * sizeof given->size || given->size > MAX_STRUCT_SIZE ||
        given->size % sizeof given->size)
        return refuse(error, AM_ERROR_ARGUMENT,
                      "a struct's size field is %u; set it to the sizeof of the struct",
                      given->size);
    for (size_t at = sizeof *options; at < given->size; at++)
        if (((const uint8_t *)given)[at])
            return refuse(
                error, AM_ERROR_ARGUMENT,
                "an option is set that this version of the readers does not have; upgrade them");
    memcpy(options, given, least(given->size, sizeof *options));
    if (options->alphabet > AM_ALPHABET_UTF8 || options->input > AM_INPUT_RAW ||
        options->keep >= 2 * AM_KEEP_MATES || options->purpose > AM_FOR_ADAPTERS ||
        options->dual > AM_DUAL_IF_LISTED || options->lacks >= 2 * AM_LACKS_ANCHORS ||
        options->reserved)
        return refuse(error, AM_ERROR_ARGUMENT, "a field of am_reader_options is out of range");
    if (options->degap && options->alphabet >= AM_ALPHABET_BYTES)
        return refuse(error, AM_ERROR_ARGUMENT,
                      "--degap is for dna and protein; in %s, every character is a letter",
                      options->alphabet == AM_ALPHABET_UTF8 ? "utf8" : "bytes");
    return AM_OK;
}

static const char *copy_of(const char *string)
{
    return string ? memcpy(allocate(strlen(string) + 1), string, strlen(string)) : NULL;
}

static void take_arguments(void *reader)
{
    am_reader *self = reader;
    am_reader_options *options = &self->options;
    const char **paths = allocate((uint64_t)self->path_count * sizeof *paths);
    uint8_t *typed = allocate(self->path_count);
    bool has_sizes = true;
    for (size_t i = 0; i < self->path_count; i++) {
        if (!(paths[i] = copy_of(self->paths[i])))
            fail(AM_ERROR_ARGUMENT, "am_reader_open: path %zu is NULL", i);
        if ((typed[i] = options->typed && options->typed[i]))
            continue;
        uint64_t size = check_readable(paths[i]);
        self->batch.total_bytes += size;
        has_sizes &= size > 0;
    }
    self->batch.total_bytes *= has_sizes;
    self->paths = paths;
    options->typed = typed;
    options->reference = copy_of(options->reference);
    options->pattern_column = copy_of(options->pattern_column);
    options->name_column = copy_of(options->name_column);
}

/* The C library has the nodes of their trees. */
static void finish_collators(void *memory)
{
    am_reader *self = *(am_reader **)memory;
    collator_free(&self->texts.parse.mates);
}

static void open_reader(void *reader)
{
    am_reader **anchor = allocate(sizeof(am_reader *));
    *anchor = reader;
    finish_with(anchor, finish_collators);
    take_arguments(reader);
}

am_status am_reader_open(const char *const *paths, size_t count, const am_reader_options *options,
                         am_reader **reader, am_error *error)
{
    if (reader)
        *reader = NULL;
    if (!reader || !paths || count == 0)
        return refuse(error, AM_ERROR_ARGUMENT,
                      "am_reader_open: there is no path, or reader is NULL");
    am_reader *self = calloc(1, sizeof *self);
    if (!self || !scope_open(&self->memory)) {
        free(self);
        return refuse(error, AM_ERROR_RESOURCES, "out of memory");
    }
    self->paths = paths;
    self->path_count = count;
    self->batch.follows = AM_FOLLOWS_RECORD;
    am_status status = read_options(options, &self->options, error);
    self->memory.tell = self->options.warn;
    self->memory.context = self->options.warn_context;
    if (status || (status = reader_step(self, NOT_YET, open_reader, error)))
        am_reader_free(self);
    else
        *reader = self;
    return status;
}

am_status reader_step(am_reader *self, reading_kind kind, void (*step)(void *reader),
                      am_error *error)
{
    if (self->kind != NOT_YET && self->kind != kind)
        return refuse(error, AM_ERROR_ARGUMENT,
                      "a reader serves one function that reads; open another");
    self->kind = kind;
    if (!self->failure.status)
        scope_attempt(&self->memory, step, self, &self->failure);
    if (self->failure.status && error)
        *error = self->failure;
    return self->failure.status;
}

static am_text spell(uint64_t ordinal, am_record *into)
{
    char *end = into->number + sizeof into->number - 1, *first = end;
    for (; ordinal; ordinal /= 10)
        *--first = (char)('0' + ordinal % 10);
    return (am_text){first, (size_t)(end - first)};
}

am_status am_reader_record(const am_reader *reader, uint64_t number, am_record *described,
                           am_error *error)
{
    if (!reader || !described)
        return refuse(error, AM_ERROR_ARGUMENT, "am_reader_record: reader or record is NULL");
    const pattern_reader *patterns = &reader->patterns;
    const record_list *list =
        reader->kind == OF_PATTERNS ? &patterns->list : &reader->texts.records;
    if (number < list->first ||
        number >= (reader->kind == OF_PATTERNS ? reader->batch.count : records_end(list)))
        return refuse(error, AM_ERROR_NOT_FOUND,
                      "the reader has forgotten that record, or has not come to it");
    const record *entry = records_get(list, number);
    *described = (am_record){records_name(list, number), .file = entry->file, .line = entry->line,
                             .length = entry->length};
    if (entry->name_length == 0 && entry->ordinal)
        described->name = spell(entry->ordinal, described);
    if (list->originals.data)
        described->original = records_original(list, number);
    if (reader->kind == OF_PATTERNS && patterns->options.keep_qualities && entry->length) {
        const char *qualities = patterns->qualities.data +
                                (patterns->sequences[number].letters - patterns->letters.data);
        described->qualities = *qualities ? qualities : NULL;
    }
    if (reader->kind != OF_PATTERNS && number + 1 == records_end(list))
        described->facts = reader->texts.parse.cut_short   ? AM_RECORD_CUT_SHORT
                           : reader->texts.parse.in_record ? AM_RECORD_UNFINISHED
                                                           : 0;
    whole_describe(&reader->whole, number, described);
    return AM_OK;
}

void am_reader_cancel(am_reader *reader)
{
    if (reader)
        reader->memory.is_cancelled = true;
}

void am_reader_free(am_reader *reader)
{
    if (reader)
        scope_close(&reader->memory);
    free(reader);
}
