#include "input/files.h"

#include "support/messages.h"

am_reader *open_reader(file_list files)
{
    am_reader *reader;
    am_error error;
    files.options.size = sizeof files.options;
    files.options.warn = pass_warning_on;
    require(am_reader_open(files.paths, files.count, &files.options, &reader, &error), &error);
    return reader;
}

void check_readable(const char *path)
{
    am_reader_free(open_reader((file_list){&path, .count = 1}));
}

const am_record *record_of(const am_reader *reader, uint64_t number)
{
    static _Thread_local am_record recent[2];
    static _Thread_local size_t turn;
    am_record *described = &recent[turn++ % 2];
    am_error error;
    if (am_reader_record(reader, number, described, &error))
        require(error.status, &error);
    return described;
}

static void read_batch(pattern_reader *self, size_t enough, bool goes_on)
{
    am_error error;
    self->reader = self->reader ? self->reader : open_reader(self->files);
    require(am_read_patterns(self->reader, enough, goes_on, &self->batch, &error), &error);
    self->sequences = self->batch->letters;
    self->names = self->batch->names;
    self->count = self->batch->count;
}

bool patterns_read(pattern_reader *self, size_t enough)
{
    read_batch(self, enough, false);
    return self->count > 0;
}

void patterns_read_on(pattern_reader *self, size_t enough)
{
    read_batch(self, enough, true);
}

uint64_t patterns_longest(const pattern_reader *self)
{
    uint64_t longest = 0;
    for (size_t i = 0; i < self->count; i++)
        longest = self->sequences[i].length > longest ? self->sequences[i].length : longest;
    return longest;
}

void patterns_require(const pattern_reader *self, am_status status, am_error *error)
{
    if (status)
        require(am_reader_explain(self->reader, error), error);
}

am_pattern *patterns_compile(const pattern_reader *self, const am_pattern_options *options)
{
    am_pattern *pattern;
    am_error error;
    patterns_require(
        self, am_pattern_new_set(self->sequences, self->count, options, &pattern, &error), &error);
    return pattern;
}

void patterns_close(pattern_reader *self)
{
    am_reader_free(self->reader);
}
