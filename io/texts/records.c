#include "texts/records.h"

static size_t original_offset(const record_list *list, uint64_t number)
{
    if (number == records_end(list))
        return list->originals.size;
    return records_get(list, number)->original_at - list->originals_dropped;
}

am_text records_original(const record_list *list, uint64_t number)
{
    size_t start = original_offset(list, number);
    return (am_text){list->originals.data + start, original_offset(list, number + 1) - start};
}

void records_forget(record_list *list, uint64_t number)
{
    if (number <= list->first)
        return;
    size_t entries = (number - list->first) * sizeof(record),
           originals = original_offset(list, number);
    size_t names = number == records_end(list)
                       ? list->names.size
                       : records_get(list, number)->name_at - list->names_dropped;
    /* Waiting until half can go keeps the cost of moving the rest linear. */
    if (2 * (entries + names + originals) <
        list->entries.size + list->names.size + list->originals.size)
        return;
    buffer_drop_front(&list->entries, entries);
    buffer_drop_front(&list->names, names);
    buffer_drop_front(&list->originals, originals);
    list->first = number;
    list->names_dropped += names;
    list->originals_dropped += originals;
}

void records_free(record_list *list)
{
    buffer_free(&list->entries);
    buffer_free(&list->names);
    buffer_free(&list->originals);
}
