/* From the bytes of an index to an am_index. */
#include "qgram/index.h"

#include "base/error.h"
#include "qgram/edge_samples.h"

#include <inttypes.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HEADER_ATTEMPTS = 100 };

static am_status damaged(const am_index *index, const void *where, const char *what,
                         am_error *error)
{
    return AM_FAIL(error, AM_ERROR_FORMAT,
                   "%s is damaged in the %s at byte %zu; restore it or build it again", index->name,
                   what, where ? (size_t)((const uint8_t *)where - index->image) : 0);
}

static am_status check_header(const am_index *index, uint64_t available, am_error *error)
{
    const am_file_header *header = &index->header;
    if (available == 0 ||
        memcmp(header->magic, AM_INDEX_MAGIC, am_min(available, sizeof header->magic)) != 0)
        return AM_FAIL(error, AM_ERROR_FORMAT,
                       "%s is not an approxmatch index; build one from the text first",
                       index->name);
    if (header->version > AM_INDEX_VERSION)
        return AM_FAIL(error, AM_ERROR_FORMAT,
                       "%s has format version %u, newer than the %d that this release reads; "
                       "upgrade approxmatch",
                       index->name, header->version, AM_INDEX_VERSION);
    bool sound = header->checksum == am_header_checksum(header) && header->version > 0 &&
                 header->alphabet <= AM_ALPHABET_BYTES && header->q - 1 < AM_MAX_GRAM &&
                 header->step - 1 < AM_MAX_INDEX_STEP && header->table_bits - 1 < 31 &&
                 header->size >= sizeof *header;
    if (available >= sizeof *header && !sound)
        return damaged(index, NULL, "header", error);
    if (available < sizeof *header || available < header->size)
        return AM_FAIL(error, AM_ERROR_FORMAT,
                       "%s is truncated after %" PRIu64 " bytes; copy it or build it again",
                       index->name, available);
    return AM_OK;
}

/* The part of an entry that is yet to be laid out. */
typedef struct {
    const uint8_t *next;
    uint64_t left;
    bool sound, enough_memory;
} layout;

static const void *take(layout *body, uint64_t count, size_t size)
{
    body->sound &= count <= body->left / size && am_padded(count * size) <= body->left;
    const void *part = body->next;
    uint64_t taken = body->sound ? am_padded(count * size) : 0;
    body->next += taken;
    body->left -= taken;
    return part;
}

/* Returns the number of items. */
static uint64_t take_tables(am_index *index, layout *body, uint64_t numbers, size_t *first,
                            size_t *count)
{
    uint64_t items = 0;
    *first = index->tables.count;
    *count = am_table_count(numbers, index->header.table_bits);
    for (uint64_t i = 0; i < *count && body->sound && body->enough_memory; i++) {
        const am_table_header *header = take(body, 1, sizeof *header);
        if (!body->sound)
            break;
        am_stored_table table = {*header, .base = i << index->header.table_bits};
        if (!(body->sound = table.header.bucket_bits < 32 && table.header.number_bits < 32))
            break;
        table.starts = take(body, (UINT64_C(1) << table.header.bucket_bits) + 1, sizeof(uint32_t));
        table.items = take(body, table.header.count, sizeof(uint32_t));
        items += table.header.count;
        body->enough_memory = AM_APPEND(index->tables, table);
    }
    return items;
}

static void take_segment(am_index *index, const am_entry_header *entry, layout *body)
{
    am_stored_segment segment = {
        index->records,
        entry->records,
        entry,
        .name_bytes = entry->name_bytes,
        .text = {index->header.alphabet, .letters = entry->letters, .change_count = entry->changes},
        .ambiguous = entry->flags & AM_SEGMENT_AMBIGUOUS};
    body->sound = entry->records > 0 && entry->letters / 4 <= body->left;
    segment.letter_ends = take(body, entry->records, sizeof(uint64_t));
    segment.name_ends = take(body, entry->records, sizeof(uint64_t));
    segment.names = take(body, entry->name_bytes, 1);
    segment.text.changes = take(body, entry->changes, sizeof(uint64_t));
    segment.text.bytes = take(body, am_text_bytes(index->header.alphabet, entry->letters), 1);
    take_tables(index, body, entry->records, &segment.name_tables, &segment.name_table_count);
    index->samples += take_tables(index, body, am_sample_count(&index->header, entry->letters),
                                  &segment.gram_tables, &segment.gram_table_count);
    body->enough_memory &= AM_APPEND(index->segments, segment);
    index->gram_table_count += segment.gram_table_count;
    index->records += entry->records;
    index->letters += entry->letters;
    index->stored_letters += entry->letters;
    index->ambiguous |= segment.ambiguous;
}

static bool body_is_intact(const am_entry_header *entry)
{
    const uint8_t *body = (const uint8_t *)(entry + 1);
    uint64_t size = entry->size - sizeof *entry, checksum = 0;
    for (uint64_t at = 0; at < size; at += AM_CHECKSUM_CHUNK)
        checksum = am_checksum(body + at, am_min(size - at, AM_CHECKSUM_CHUNK), checksum);
    return checksum == entry->body_checksum;
}

static void take_removal(am_index *index, const am_entry_header *entry, layout *body)
{
    const uint64_t *numbers = take(body, entry->records, sizeof *numbers);
    body->sound &= body_is_intact(entry);
    if (!index->removed)
        index->removed = am_allocate(index->records / 64 + 1, sizeof *index->removed);
    body->enough_memory = index->removed != NULL;
    for (uint64_t i = 0; index->removed && body->sound && i < entry->records; i++) {
        uint64_t record = numbers[i];
        if (!(body->sound = record < index->records) || am_index_is_removed(index, record))
            continue;
        index->removed[record / 64] |= UINT64_C(1) << record % 64;
        index->removed_count++;
        index->letters -= am_index_record_at(index, record).length;
    }
}

typedef AM_ARRAY(const am_entry_header *) entry_list;

/* Drops the segments that a merged one replaces. False unless the rewind is to the start of one. */
static bool rewind_to(entry_list *segments, uint64_t *records, const am_entry_header *rewind)
{
    size_t before = segments->count;
    while (segments->count && *records > rewind->records)
        *records -= segments->items[--segments->count]->records;
    return segments->count < before && *records == rewind->records &&
           rewind->size == sizeof *rewind;
}

static am_status list_entries(am_index *index, entry_list *segments, entry_list *removals,
                              am_error *error)
{
    uint32_t last_kind =
        index->header.version == AM_UNMERGED_VERSION ? AM_ENTRY_REMOVAL : AM_ENTRY_REWIND;
    uint64_t records = 0;
    for (uint64_t at = sizeof index->header, left; (left = index->header.size - at) > 0;) {
        const am_entry_header *entry = (const void *)(index->image + at);
        if (left < sizeof *entry || entry->checksum != am_header_checksum(entry) ||
            entry->size < sizeof *entry || entry->size > left || entry->size % 8 ||
            entry->kind < AM_ENTRY_SEGMENT || entry->kind > last_kind ||
            (entry->kind == AM_ENTRY_REWIND && !rewind_to(segments, &records, entry)))
            return damaged(index, entry, "entry", error);
        at += entry->size;
        index->last_entry = entry;
        index->last_checksum = entry->checksum;
        records += entry->kind == AM_ENTRY_SEGMENT ? entry->records : 0;
        entry_list *own = entry->kind == AM_ENTRY_SEGMENT ? segments : removals;
        /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers */
        if (entry->kind != AM_ENTRY_REWIND && !AM_APPEND(*own, entry))
            return am_out_of_memory(error);
    }
    return AM_OK;
}

static am_status take_entries(am_index *index, const entry_list *entries, am_error *error)
{
    for (size_t i = 0; i < entries->count; i++) {
        const am_entry_header *entry = entries->items[i];
        layout body = {(const uint8_t *)(entry + 1), entry->size - sizeof *entry, true, true};
        (entry->kind == AM_ENTRY_SEGMENT ? take_segment : take_removal)(index, entry, &body);
        if (!body.enough_memory)
            return am_out_of_memory(error);
        if (!body.sound || body.left > 0)
            return damaged(index, entry, "entry", error);
    }
    return AM_OK;
}

am_status am_index_require_unchanged(const am_index *index, am_error *error)
{
    if (!index->last_entry || index->last_entry->checksum == index->last_checksum)
        return AM_OK;
    return AM_FAIL(error, AM_ERROR_FORMAT,
                   "%s was overwritten while in use; open it again, and replace an index by "
                   "renaming a new file to it",
                   index->name);
}

am_status am_entry_verify(const am_index *index, const am_entry_header *entry, am_error *error)
{
    return body_is_intact(entry) ? AM_OK : damaged(index, entry, "entry", error);
}

am_status am_index_verify(const am_index *index, am_error *error)
{
    am_status status = am_index_require_unchanged(index, error);
    for (uint64_t at = sizeof index->header; status == AM_OK && at < index->header.size;) {
        const am_entry_header *entry = (const void *)(index->image + at);
        status = am_entry_verify(index, entry, error);
        at += entry->size;
    }
    return status;
}

static am_index *new_index(const char *name)
{
    am_index *index = am_allocate(1, sizeof *index + strlen(name) + 1);
    if (!index || !(index->edge_samples = am_edge_samples_new())) {
        free(index);
        return NULL;
    }
    index->name = memcpy(index + 1, name, strlen(name));
    return index;
}

static am_status finish_opening(am_status status, am_index **index, am_error *error)
{
    entry_list segments = {0}, removals = {0};
    if (status || (status = list_entries(*index, &segments, &removals, error)) ||
        (status = take_entries(*index, &segments, error)) ||
        (status = take_entries(*index, &removals, error))) {
        am_index_destroy(*index);
        *index = NULL;
    }
    AM_FREE(segments);
    AM_FREE(removals);
    return status;
}

static am_status map_file(am_index *index, int descriptor, am_error *error)
{
    /* A writer may be replacing the header at this very moment. */
    for (int attempt = 0; attempt < HEADER_ATTEMPTS; attempt++, sched_yield()) {
        if (pread(descriptor, &index->header, sizeof index->header, 0) < 0)
            return am_system_failure(error, "read", index->name);
        if (index->header.checksum == am_header_checksum(&index->header))
            break;
    }
    struct stat file;
    if (fstat(descriptor, &file) != 0)
        return am_system_failure(error, "read", index->name);
    am_status status = check_header(index, (uint64_t)file.st_size, error);
    if (status != AM_OK)
        return status;
    if (index->header.size > PTRDIFF_MAX)
        return AM_FAIL(error, AM_ERROR_RESOURCES,
                       "%s has %" PRIu64 " bytes, too many for a 32-bit program to map; use a "
                       "64-bit build",
                       index->name, index->header.size);
    void *image = mmap(NULL, index->header.size, PROT_READ, MAP_SHARED, descriptor, 0);
    if (image == MAP_FAILED)
        return am_system_failure(error, "map", index->name);
    index->image = image;
    return AM_OK;
}

am_status am_index_map(int descriptor, const char *name, am_index **index, am_error *error)
{
    if (!(*index = new_index(name)))
        return am_out_of_memory(error);
    return finish_opening(map_file(*index, descriptor, error), index, error);
}

am_status am_index_adopt(am_bytes *image, am_index **index, am_error *error)
{
    if (!(*index = new_index("the index in memory"))) {
        AM_FREE(*image);
        return am_out_of_memory(error);
    }
    am_index *made = *index;
    made->owned = *image;
    made->image = image->items;
    *image = (am_bytes){0};
    memcpy(&made->header, made->image, am_min(made->owned.count, sizeof made->header));
    return finish_opening(check_header(made, made->owned.count, error), index, error);
}

void am_index_expect_random_reads(const am_index *index)
{
#ifdef MADV_HUGEPAGE
    if (!index->owned.items)
        madvise((void *)index->image, index->header.size, MADV_HUGEPAGE);
#else
    (void)index;
#endif
}

void am_index_destroy(am_index *index)
{
    if (!index)
        return;
    if (index->image && !index->owned.items)
        munmap((void *)index->image, index->header.size);
    am_edge_samples_free(index->edge_samples);
    AM_FREE_ALL(&index->owned, &index->segments, &index->tables);
    free(index->removed);
    free(index);
}
