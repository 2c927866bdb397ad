#include "reads/batch.h"

#include "reads/headers.h"
#include "support/messages.h"
#include "support/progress.h"
#include "support/sam_tags.h"

#include <inttypes.h>

/* Enough for several threads, and little enough to stay in the last cache. */
enum { BATCH_LETTERS = 1 << 20, BATCH_READS = 1 << 15, BATCH_HEADER_BYTES = 1 << 23 };

typedef struct {
    size_t letters, qualities;
    uint16_t flag;
    uint8_t company; /* read_company */
    bool has_qualities, is_from_sam, lacks_qualities;
} read_end;

static bool is_open(const read_file *file)
{
    return file->texts.options.paths != NULL;
}

static void open_file(read_batch *self, size_t part, char *const *path)
{
    text_options options = self->options.texts;
    options.joins_mates = part == READ && options.path_count == 1;
    options.tags = part < FIRST_INDEX ? options.tags : NO_TAGS;
    options.paths = path;
    options.path_count = 1;
    options.keep_facts = true;
    texts_open(&self->files[part].texts, options);
}

void batch_open(read_batch *self, batch_options options)
{
    *self =
        (read_batch){options, .has_mates = options.interleaved || options.texts.path_count == 2};
    for (size_t i = 0; i < options.texts.path_count; i++)
        open_file(self, READ + i, options.texts.paths + i);
    for (size_t i = 0; i < options.index_count; i++)
        open_file(self, FIRST_INDEX + i, options.index_paths + i);
    progress_start("reading", self->files[READ].texts.total_bytes);
}

static size_t whole_reads(const read_file *file)
{
    return COUNT(file->ends, read_end);
}

static read_end start_of(const read_file *file, size_t read)
{
    return read ? ITEMS(file->ends, read_end)[read - 1] : (read_end){.letters = 0};
}

static void add_sam_facts(read_file *file, read_end *end, sam_facts facts, size_t first_quality)
{
    end->is_from_sam = true;
    end->flag = facts.flag;
    end->company = (uint8_t)facts.company;
    /* SAM may have none, and they then get the value that `samtools fastq` gives. */
    end->lacks_qualities = end->qualities > first_quality && !file->qualities.data[first_quality];
    if (end->lacks_qualities)
        memset(file->qualities.data + first_quality, '"', end->qualities - first_quality);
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
    buffer_append(&file->qualities, chunk->qualities.data, chunk->qualities.size);
    read_end last = start_of(file, whole_reads(file));
    for (size_t i = 0; i < COUNT(chunk->ends, size_t); i++) {
        size_t end = file->letters.size + ITEMS(chunk->ends, size_t)[i],
               first_quality = last.qualities;
        last = (read_end){end, first_quality + (has_qualities ? end - last.letters : 0),
                          .has_qualities = has_qualities};
        if (texts->form == FORM_SAM)
            add_sam_facts(file, &last, ITEMS(chunk->facts, sam_facts)[i], first_quality);
        buffer_append(&file->ends, &last, sizeof last);
    }
    buffer_append(&file->letters, chunk->letters.data, chunk->letters.size);
}

static void drop_taken_reads(read_file *file)
{
    read_end dropped = start_of(file, file->taken);
    buffer_drop_front(&file->letters, dropped.letters);
    buffer_drop_front(&file->qualities, dropped.qualities);
    buffer_drop_front(&file->ends, file->taken * sizeof(read_end));
    read_end *ends = ITEMS(file->ends, read_end);
    for (size_t i = 0; i < whole_reads(file); i++) {
        ends[i].letters -= dropped.letters;
        ends[i].qualities -= dropped.qualities;
    }
    file->first += file->taken;
    file->taken = 0;
    records_forget(&file->texts.records, file->first);
}

/* Two reads always make a fragment. */
static bool has_enough(const read_file *file)
{
    return whole_reads(file) >= BATCH_READS ||
           (whole_reads(file) >= 2 && (file->letters.size >= BATCH_LETTERS ||
                                       file->texts.records.names.size >= BATCH_HEADER_BYTES));
}

static am_text header_of(const read_file *file, size_t read)
{
    return records_name(&file->texts.records, file->first + read);
}

static am_text letters_of(const read_file *file, size_t read)
{
    size_t start = start_of(file, read).letters;
    return (am_text){file->letters.data + start, ITEMS(file->ends, read_end)[read].letters - start};
}

static const char *path_of(const read_file *file)
{
    return display_name(file->texts.options.paths[0]);
}

static const read_file *file_of(const read_batch *self, size_t part)
{
    return &self->files[part == MATE && !is_open(&self->files[MATE]) ? READ : part];
}

/* Lists up to `most` fragments of the first file. */
static void list_fragments(read_batch *self, size_t most)
{
    read_file *file = &self->files[READ];
    const read_end *ends = ITEMS(file->ends, read_end);
    bool in_step = is_open(&self->files[MATE]), in_turn = self->options.interleaved && !in_step;
    self->reads = (void *)buffer_room(&self->read_storage, whole_reads(file) * sizeof *self->reads);
    for (self->count = 0; self->count < most && file->taken < whole_reads(file); self->count++) {
        uint32_t own = (uint32_t)file->taken, *reads = self->reads[self->count];
        bool is_orphan = ends[own].company == READ_ORPHANED,
             has_next = ends[own].company == READ_WITH_MATE || (in_turn && !is_orphan);
        if (has_next && own + 1 == whole_reads(file))
            break;
        reads[READ] = is_orphan && (ends[own].flag & SAM_SECOND) ? NO_READ : own;
        reads[MATE] = has_next ? own + 1 : in_step || reads[READ] == NO_READ ? own : NO_READ;
        self->has_mates |= has_next || is_orphan;
        self->orphans += is_orphan;
        file->taken += 1 + has_next;
    }
}

static void require_mates(const read_batch *self, size_t part)
{
    const read_file *first = &self->files[READ], *other = file_of(self, part);
    for (size_t i = 0; i < self->count; i++) {
        size_t own = self->reads[i][!batch_has(self, i, READ)],
               read = part == MATE ? self->reads[i][MATE] : i;
        if (read == NO_READ)
            continue;
        am_text name = first_word(header_of(first, own)), its = first_word(header_of(other, read));
        if (are_mates(name, its, part == MATE))
            continue;
        if (other == first)
            fail(EXIT_IO,
                 "read %" PRIu64
                 " of %s is '%.*s', and the next is '%.*s'; with --interleaved each read is "
                 "followed by its mate, so pair them again",
                 first->first + own + 1, path_of(first), SHOWN(name), SHOWN(its));
        fail(EXIT_IO,
             "read %" PRIu64 " is '%.*s' in %s but '%.*s' in %s; %s need the same names in "
             "the same order, so pair the files again",
             self->fragments_before + i + 1, SHOWN(name), path_of(first), SHOWN(its),
             path_of(other), part == MATE ? "mates" : "reads and their index reads");
    }
}

static void require_common_end(const read_batch *self)
{
    const read_file *longer = NULL, *shorter = NULL;
    for (const read_file *file = self->files; file < self->files + FRAGMENT_PARTS; file++)
        if (is_open(file))
            *(whole_reads(file) ? &longer : &shorter) = file;
    if (longer && (!shorter || (longer == self->files && !is_open(&self->files[MATE]) &&
                                self->options.interleaved && whole_reads(longer) == 1)))
        fail(EXIT_IO,
             "%s ends with '%.*s', which has no mate after it; fetch or pair the reads again",
             path_of(self->files), SHOWN(first_word(header_of(self->files, 0))));
    if (longer)
        fail(EXIT_IO,
             "%s ends after %" PRIu64 " reads, but %s has more; each read needs its mate, so fetch "
             "or pair the files again",
             path_of(shorter), shorter->first, path_of(longer));
}

static void list_letters(read_batch *self, size_t part)
{
    const read_file *file = file_of(self, part);
    am_text *letters =
        (void *)buffer_room(&self->letter_storage[part], self->count * sizeof *letters);
    for (size_t i = 0; i < self->count; i++) {
        size_t read = part < FIRST_INDEX ? self->reads[i][part] : i;
        letters[i] = read == NO_READ ? as_text("") : letters_of(file, read);
    }
    self->letters[part] = letters;
}

bool batch_read(read_batch *self)
{
    size_t most = SIZE_MAX;
    self->fragments_before += self->count;
    for (read_file *file = self->files; file < self->files + FRAGMENT_PARTS; file++) {
        if (!is_open(file))
            continue;
        drop_taken_reads(file);
        while (!file->has_ended && !has_enough(file))
            read_more(file);
        most = least(most, whole_reads(file));
    }
    list_fragments(self, most);
    for (size_t part = 0; part < FRAGMENT_PARTS; part++) {
        if (part == MATE ? !self->has_mates : !is_open(&self->files[part]))
            continue;
        list_letters(self, part);
        if (part != READ)
            require_mates(self, part);
        if (part != READ && is_open(&self->files[part]))
            self->files[part].taken = self->count;
    }
    if (self->count == 0)
        require_common_end(self);
    progress_update(texts_bytes_read(&self->files[READ].texts));
    return self->count > 0;
}

read_view batch_get(const read_batch *self, size_t fragment, size_t mate)
{
    const read_file *from = file_of(self, mate);
    size_t read = self->reads[fragment][mate];
    const read_end *end = ITEMS(from->ends, read_end) + read;
    return (read_view){header_of(from, read),
                       self->letters[mate][fragment],
                       end->has_qualities ? from->qualities.data + start_of(from, read).qualities
                                          : NULL,
                       end->is_from_sam,
                       end->lacks_qualities,
                       end->flag};
}

am_text batch_original(const read_batch *self, size_t fragment, size_t mate)
{
    const read_file *from = file_of(self, mate);
    return records_original(&from->texts.records, from->first + self->reads[fragment][mate]);
}

bool batch_looks_interleaved(const read_batch *self)
{
    enum { JUDGED_READS = 16 };
    const read_file *file = &self->files[READ];
    if (self->has_mates || self->count < 2)
        return false;
    am_text first = first_word(header_of(file, 0));
    /* Two reads may well be just read_1 and read_2; and all may have one name. */
    bool looks_so = self->count > 2 ? !are_mates(first, first_word(header_of(file, 2)), false)
                                    : !text_ends(first, "_1") && !text_ends(first, ".1");
    for (size_t i = 0; i + 1 < least(self->count, JUDGED_READS); i += 2)
        looks_so &=
            are_mates(first_word(header_of(file, i)), first_word(header_of(file, i + 1)), true);
    return looks_so && self->count != 3;
}

void batch_close(read_batch *self)
{
    progress_hide();
    if (self->orphans)
        warn("%s lacks the mates of %" PRIu64 " paired reads, which come last and on their own",
             path_of(self->files), self->orphans);
    for (size_t part = 0; part < FRAGMENT_PARTS; part++) {
        read_file *file = &self->files[part];
        texts_close(&file->texts);
        buffer_free(&file->letters);
        buffer_free(&file->qualities);
        buffer_free(&file->ends);
        buffer_free(&self->letter_storage[part]);
    }
    buffer_free(&self->read_storage);
}
