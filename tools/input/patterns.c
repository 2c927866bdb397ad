#include "input/patterns.h"

#include "support/messages.h"

#include <inttypes.h>

enum { CHUNK_LETTERS = 1 << 16, SHOWN_NAME = 60 };

static void add_pattern(pattern_reader *self, const char *file, uint64_t line, am_text name,
                        am_text typed)
{
    size_t start = self->letters.size;
    if (self->alphabet == AM_ALPHABET_BYTES)
        buffer_append(&self->letters, typed.letters, typed.length);
    else
        append_bare_letters(&self->letters, typed);
    am_text letters = {self->letters.data + start, self->letters.size - start};
    records_add(&self->list, file, line, name.length ? name : letters, 0)->length = letters.length;
    self->count++;
    self->in_file++;
}

static void open_file(pattern_reader *self, const char *path)
{
    bool literal = self->alphabet == AM_ALPHABET_BYTES;
    stream_open(&self->from, path, (stream_options){true, !literal, false, self->reference});
    self->is_open = true;
    self->in_file = 0;
    text_form form = detect_form(&self->from, literal);
    self->is_table = form == FORM_AUTO;
    if (self->is_table)
        table_open(&self->table, &self->from, self->alphabet);
    else
        self->parse = (parser){&self->from, form, literal, .records = &self->parsed_list};
}

static void close_file(pattern_reader *self)
{
    if (self->is_table)
        table_close(&self->table);
    self->closed_bytes += self->from.report.file_bytes;
    stream_close(&self->from);
    self->is_open = false;
}

static bool read_table_row(pattern_reader *self)
{
    table_entry entry;
    bool found = table_next(&self->table, &entry);
    /* A row that damage has cut short is not a pattern. */
    if (found && !self->from.problem[0])
        add_pattern(self, self->from.path, entry.line, entry.name, entry.pattern);
    return found;
}

static bool read_records(pattern_reader *self)
{
    parsed *chunk = &self->chunk;
    record_list *list = &self->parsed_list;
    bool more = parser_read(&self->parse, chunk, chunk->letters.size + CHUNK_LETTERS);
    size_t finished = COUNT(chunk->ends, size_t), start = 0;
    uint64_t number = records_end(list) - self->parse.in_record - finished;
    const char *letters = buffer_room(&chunk->letters, 0) - chunk->letters.size;
    for (size_t i = 0; i < finished; i++, number++) {
        size_t end = ITEMS(chunk->ends, size_t)[i];
        add_pattern(self, self->from.path, records_get(list, number)->line,
                    records_name(list, number), (am_text){letters + start, end - start});
        start = end;
    }
    buffer_drop_front(&chunk->letters, start);
    chunk->ends.size = 0;
    records_forget(list, number);
    if (chunk->letters.size > self->longest)
        fail(EXIT_USAGE,
             "%s, line %" PRIu64
             ": the pattern is longer than the limit of %zu letters; search for parts of it",
             self->from.name, records_get(list, number)->line, self->longest);
    return more;
}

static void read_some(pattern_reader *self)
{
    if (!self->is_open) {
        pattern_origin origin = self->origins[self->opened++];
        if (origin.is_file)
            open_file(self, origin.value);
        else
            add_pattern(self, NULL, 0, (am_text){"", 0},
                        (am_text){origin.value, strlen(origin.value)});
        return;
    }
    bool more = self->is_table ? read_table_row(self) : read_records(self);
    if (self->from.problem[0])
        fail(EXIT_IO, "%s", self->from.problem);
    if (!more && self->in_file == 0)
        fail(EXIT_USAGE, "%s is empty of patterns; it should be FASTA, FASTQ, a list or a table",
             self->from.name);
    if (!more)
        close_file(self);
}

bool patterns_read(pattern_reader *self, size_t enough)
{
    self->count = self->letters.size = self->list.entries.size = self->list.names.size = 0;
    while (self->letters.size + self->list.names.size < enough &&
           (self->is_open || self->opened < self->origin_count))
        read_some(self);
    self->sequences = (void *)buffer_room(&self->sequence_storage, self->count * sizeof(am_text));
    const char *letters = self->letters.data;
    for (size_t i = 0; i < self->count; letters += self->sequences[i++].length)
        self->sequences[i] = (am_text){letters, records_get(&self->list, i)->length};
    return self->count > 0;
}

uint64_t patterns_total_bytes(const pattern_reader *self)
{
    uint64_t total = 0;
    for (size_t i = 0; i < self->origin_count; i++)
        total += self->origins[i].is_file ? check_readable(self->origins[i].value) : 0;
    return total;
}

uint64_t patterns_bytes_read(const pattern_reader *self)
{
    return self->closed_bytes + (self->is_open ? self->from.report.file_bytes : 0);
}

void patterns_require(const pattern_reader *self, am_status status, const am_error *error)
{
    if (status == AM_OK || error->item >= self->count) {
        require(status, error);
        return;
    }
    const record *entry = records_get(&self->list, error->item);
    am_text name = records_name(&self->list, error->item);
    int shown = (int)least(name.length, SHOWN_NAME);
    const char *cut = name.length > SHOWN_NAME ? "..." : "";
    const char *option = strstr(error->message, "alphabet would fit") ? " (--alphabet)"
                         : strstr(error->message, "k must be")        ? " (-k)"
                                                                      : "";
    if (!entry->file)
        fail(exit_status_of(status), "-p '%.*s%s': %s%s", shown, name.letters, cut, error->message,
             option);
    fail(exit_status_of(status), "%s, line %" PRIu64 ", pattern '%.*s%s': %s%s",
         display_name(entry->file), entry->line, shown, name.letters, cut, error->message, option);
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
    if (self->is_open)
        close_file(self);
    records_free(&self->list);
    records_free(&self->parsed_list);
    buffer_free(&self->chunk.letters);
    buffer_free(&self->chunk.ends);
    buffer_free(&self->letters);
    buffer_free(&self->sequence_storage);
}
