#include "reads/batch.h"

#include "support/messages.h"
#include "support/progress.h"
#include "support/text.h"

#include <inttypes.h>

/* Enough for several threads, and little enough to stay in the last cache. */
enum { BATCH_LETTERS = 1 << 20, BATCH_READS = 1 << 15, BATCH_HEADER_BYTES = 1 << 23 };

typedef struct {
    size_t letters, qualities;
    bool has_qualities;
} read_end;

void batch_open(read_batch *self, text_options options)
{
    *self = (read_batch){.file_count = options.path_count};
    options.path_count = 1;
    for (size_t i = 0; i < self->file_count; i++, options.paths++)
        texts_open(&self->files[i].texts, options);
    progress_start("reading", self->files[0].texts.total_bytes);
}

static size_t whole_reads(const read_file *file)
{
    return COUNT(file->ends, read_end);
}

static read_end start_of(const read_file *file, size_t read)
{
    return read ? ITEMS(file->ends, read_end)[read - 1] : (read_end){0, 0, false};
}

static void read_more(read_file *file)
{
    text_reader *texts = &file->texts;
    texts_read(texts);
    texts_require_whole(texts);
    file->has_ended = texts->follows == AM_FOLLOWS_NOTHING;
    const parsed *chunk = &texts->chunk;
    bool has_qualities =
        texts->options.keep_reads && (texts->form == FORM_FASTQ || texts->form == FORM_SAM);
    read_end last = start_of(file, whole_reads(file));
    for (size_t i = 0; i < COUNT(chunk->ends, size_t); i++) {
        size_t end = file->letters.size + ITEMS(chunk->ends, size_t)[i];
        last = (read_end){end, last.qualities + (has_qualities ? end - last.letters : 0),
                          has_qualities};
        buffer_append(&file->ends, &last, sizeof last);
    }
    buffer_append(&file->letters, chunk->letters.data, chunk->letters.size);
    buffer_append(&file->qualities, chunk->qualities.data, chunk->qualities.size);
    /* SAM may have none, and they then get the value that `samtools fastq` gives. */
    for (size_t i = 1; texts->form == FORM_SAM && i <= chunk->qualities.size; i++)
        if (!file->qualities.data[file->qualities.size - i])
            file->qualities.data[file->qualities.size - i] = '"';
}

static void drop_reads(read_file *file, size_t count)
{
    read_end dropped = start_of(file, count);
    buffer_drop_front(&file->letters, dropped.letters);
    buffer_drop_front(&file->qualities, dropped.qualities);
    buffer_drop_front(&file->ends, count * sizeof(read_end));
    read_end *ends = ITEMS(file->ends, read_end);
    for (size_t i = 0; i < whole_reads(file); i++) {
        ends[i].letters -= dropped.letters;
        ends[i].qualities -= dropped.qualities;
    }
    file->first += count;
    records_forget(&file->texts.records, file->first);
}

static bool has_enough(const read_file *file)
{
    return whole_reads(file) >= BATCH_READS ||
           (whole_reads(file) && (file->letters.size >= BATCH_LETTERS ||
                                  file->texts.records.names.size >= BATCH_HEADER_BYTES));
}

static am_text name_of(const read_file *file, size_t read)
{
    return first_word(records_name(&file->texts.records, file->first + read));
}

/* Their names are the same, or end as in /1 and /2. */
static bool are_mates(am_text one, am_text other)
{
    size_t last = one.length - 1;
    return text_equals(one, other) ||
           (one.length == other.length && one.length > 2 &&
            is_any_of(one.letters[last - 1], "/._") && one.letters[last] == '1' &&
            other.letters[last] == '2' && memcmp(one.letters, other.letters, last) == 0);
}

static const char *path_of(const read_file *file)
{
    return display_name(file->texts.options.paths[0]);
}

static void require_mates(const read_batch *self)
{
    const read_file *files = self->files;
    for (size_t i = 0; i < self->count; i++)
        if (!are_mates(name_of(&files[0], i), name_of(&files[1], i)))
            fail(EXIT_IO,
                 "read %" PRIu64 " is '%.*s' in %s but '%.*s' in %s; mates need the same names in "
                 "the same order, so pair the files again",
                 files->first + i + 1, SHOWN(name_of(&files[0], i)), path_of(&files[0]),
                 SHOWN(name_of(&files[1], i)), path_of(&files[1]));
    size_t longer = whole_reads(&files[1]) > 0;
    if (self->count == 0 && whole_reads(&files[longer]))
        fail(EXIT_IO,
             "%s ends after %" PRIu64 " reads, but %s has more; each read needs its mate, so fetch "
             "or pair the files again",
             path_of(&files[!longer]), files->first, path_of(&files[longer]));
}

bool batch_read(read_batch *self)
{
    size_t count = SIZE_MAX;
    for (read_file *file = self->files; file < self->files + self->file_count; file++) {
        drop_reads(file, self->count);
        while (!file->has_ended && !has_enough(file))
            read_more(file);
        count = least(count, whole_reads(file));
    }
    self->count = count;
    for (read_file *file = self->files; file < self->files + self->file_count; file++) {
        file->sequences = (void *)buffer_room(&file->sequence_storage, count * sizeof(am_text));
        for (size_t i = 0, start = 0; i < count; start += file->sequences[i++].length)
            file->sequences[i] = (am_text){file->letters.data + start,
                                           ITEMS(file->ends, read_end)[i].letters - start};
    }
    if (self->file_count == 2)
        require_mates(self);
    progress_update(texts_bytes_read(&self->files[0].texts));
    return count > 0;
}

read_view batch_get(const read_batch *self, size_t file, size_t read)
{
    const read_file *from = &self->files[file];
    return (read_view){records_name(&from->texts.records, from->first + read),
                       from->sequences[read],
                       ITEMS(from->ends, read_end)[read].has_qualities
                           ? from->qualities.data + start_of(from, read).qualities
                           : NULL};
}

am_text batch_original(const read_batch *self, size_t file, size_t read)
{
    return records_original(&self->files[file].texts.records, self->files[file].first + read);
}

static char *put_line(char *out, const char *text, size_t length)
{
    memcpy(out, text, length);
    out[length] = '\n';
    return out + length + 1;
}

void put_read(buffer *out, read_view read, size_t start, size_t stop)
{
    char *next = buffer_room(out, read.header.length + 2 * (stop - start) + 6);
    *next++ = read.qualities ? '@' : '>';
    next = put_line(next, read.header.letters, read.header.length);
    next = put_line(next, read.letters.letters + start, stop - start);
    if (read.qualities)
        next = put_line(put_line(next, "+", 1), read.qualities + start, stop - start);
    out->size = (size_t)(next - out->data);
}

void batch_close(read_batch *self)
{
    progress_hide();
    for (read_file *file = self->files; file < self->files + self->file_count; file++) {
        texts_close(&file->texts);
        buffer_free(&file->letters);
        buffer_free(&file->qualities);
        buffer_free(&file->ends);
        buffer_free(&file->sequence_storage);
    }
}
