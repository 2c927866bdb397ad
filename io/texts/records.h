/* What is known of the records whose matches may still come, by their numbers. */
#ifndef IO_RECORDS_H
#define IO_RECORDS_H

#include "common/buffer.h"

#include <approxmatch.h>

typedef struct {
    const char *file;
    uint64_t line;   /* where it starts; 0 in a binary file */
    uint64_t length; /* letters so far */
    uint64_t name_at, original_at;
    size_t name_length;
    uint64_t ordinal;
} record;

typedef struct {
    buffer entries; /* record */
    buffer names;
    buffer originals; /* the records' bytes as they stood in the file, if the reader keeps them */
    uint64_t first;   /* the number of the first entry */
    uint64_t names_dropped, originals_dropped;
} record_list;

/* If the name is empty and `ordinal` is not 0, the record is named by that. */
static inline record *records_add(record_list *list, const char *file, uint64_t line, am_text name,
                                  uint64_t ordinal)
{
    record *entry = (void *)buffer_room(&list->entries, sizeof *entry);
    *entry = (record){file,
                      line,
                      0,
                      list->names_dropped + list->names.size,
                      list->originals_dropped + list->originals.size,
                      name.length,
                      ordinal};
    buffer_append(&list->names, name.letters, name.length);
    list->entries.size += sizeof *entry;
    return entry;
}

/* The number that the next record will get. */
static inline uint64_t records_end(const record_list *list)
{
    return list->first + COUNT(list->entries, record);
}

static inline record *records_get(const record_list *list, uint64_t number)
{
    return ITEMS(list->entries, record) + (number - list->first);
}

/* Empty if the record is named by its ordinal. */
static inline am_text records_name(const record_list *list, uint64_t number)
{
    const record *entry = records_get(list, number);
    return (am_text){list->names.data + (entry->name_at - list->names_dropped), entry->name_length};
}

am_text records_original(const record_list *list, uint64_t number);

/* Allows the records before `number` to be dropped. */
void records_forget(record_list *list, uint64_t number);

void records_free(record_list *list);

#endif
