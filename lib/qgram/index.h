/*
 * An index in memory. Opening checks that every part lies within the image. What the parts hold may
 * still be damaged, so whatever is read from them is clamped before it is used.
 */
#ifndef AM_QGRAM_INDEX_H
#define AM_QGRAM_INDEX_H

#include "qgram/text.h"

typedef struct {
    am_table_header header;
    const uint32_t *starts, *items;
    uint64_t base; /* added to the items' numbers */
} am_stored_table;

/* The items of one bucket. Those that have the tag are the key's. */
typedef struct {
    const uint32_t *items;
    uint32_t count, tag;
} am_list;

static inline am_list am_table_list(const am_stored_table *table, uint64_t key)
{
    const uint32_t *start = table->starts + am_bucket(table->header, key);
    uint32_t stop = (uint32_t)am_min(start[1], table->header.count),
             first = (uint32_t)am_min(start[0], stop);
    return (am_list){table->items + first, stop - first, am_item_tag(table->header, key)};
}

/* Whether item i of a list is the key's, and if so its number. */
static inline bool am_list_item(const am_stored_table *table, am_list list, size_t i,
                                uint64_t *number)
{
    uint32_t untagged = list.items[i] ^ list.tag;
    *number = table->base + untagged;
    return untagged >> table->header.number_bits == 0;
}

typedef struct {
    uint64_t first_record, records;
    const am_entry_header *entry;
    const uint64_t *letter_ends, *name_ends; /* by record */
    const char *names;
    uint64_t name_bytes;
    am_stored_text text;
    bool ambiguous;
    /* Places in the index's array of tables. */
    size_t name_tables, name_table_count, gram_tables, gram_table_count;
} am_stored_segment;

typedef struct am_edge_samples am_edge_samples;

struct am_index {
    am_file_header header;
    const uint8_t *image;
    am_bytes owned; /* holds the image unless it is mapped */
    char *name;     /* for messages */
    AM_ARRAY(am_stored_segment) segments;
    AM_ARRAY(am_stored_table) tables;
    uint64_t *removed; /* a bit for each record, or NULL */
    uint64_t records, removed_count, letters, stored_letters, samples;
    size_t gram_table_count;
    am_edge_samples *edge_samples;
    bool ambiguous;
    const am_entry_header *last_entry; /* or NULL */
    uint64_t last_checksum;            /* of that, when the index was opened */
};

/* Where a record lies. */
typedef struct {
    const am_stored_segment *segment;
    uint64_t number, start, length;
} am_stored_record;

/* These leave `*index` NULL on failure. The second takes the image over either way. */
am_status am_index_map(int descriptor, const char *name, am_index **index, am_error *error);
am_status am_index_adopt(am_bytes *image, am_index **index, am_error *error);
void am_index_destroy(am_index *index);

/* Asks for the file to be read in huge pages, which stay huge in the cache and make later look-ups
 * up to twice as fast. It is for searches that will touch most of the file anyway. */
void am_index_expect_random_reads(const am_index *index);

am_status am_index_verify(const am_index *index, am_error *error);
am_status am_entry_verify(const am_index *index, const am_entry_header *entry, am_error *error);

/* Fails if another file has been copied over the mapped one. Writers only ever append to it. */
am_status am_index_require_unchanged(const am_index *index, am_error *error);

static inline const am_stored_table *am_index_table(const am_index *index, size_t place)
{
    return index->tables.items + place;
}

static inline bool am_index_is_removed(const am_index *index, uint64_t record)
{
    return index->removed && index->removed[record / 64] >> record % 64 & 1;
}

/* `record` is below index->records. */
am_stored_record am_index_record_at(const am_index *index, uint64_t record);
am_stored_record am_segment_record(const am_stored_segment *segment, uint64_t number_within);
am_text am_stored_name(am_stored_record place);

/* The record that holds a position of the segment's text. If damage has left none, its length is 0.
 */
am_stored_record am_segment_record_at(const am_stored_segment *segment, uint64_t position);

/* Calls `visit` for the records with this name that are not removed, in order, while it says to. */
void am_index_each_named(const am_index *index, am_text name,
                         bool (*visit)(void *context, uint64_t record), void *context);

#endif
