/* From a tuple's key (see hash/grams.h) to the places that have it. */
#ifndef AM_TUPLES_TABLE_H
#define AM_TUPLES_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t check; /* more bits of the key than its bucket tells */
    uint32_t place;
} am_tuple_entry;

typedef struct {
    uint64_t *present; /* a sparse bitmap that turns most absent keys away from a near cache */
    uint32_t *starts;
    am_tuple_entry *entries; /* by bucket, then by place */
    unsigned present_shift, bucket_shift;
} am_tuple_table;

/* keys[i] belongs to place i. False: out of memory; the table has to be released either way. */
bool am_tuple_table_init(am_tuple_table *table, const uint64_t *keys, size_t count);
void am_tuple_table_release(am_tuple_table *table);

static inline bool am_tuple_may_occur(const am_tuple_table *table, uint64_t key)
{
    uint64_t bit = key >> table->present_shift;
    return table->present[bit / 64] >> bit % 64 & 1;
}

static inline uint32_t am_tuple_check(uint64_t key)
{
    return (uint32_t)(key >> 16);
}

/* The entries from `next` to `end` whose check is `check`. */
typedef struct {
    const am_tuple_entry *next, *end;
    uint32_t check;
} am_tuple_cursor;

static inline am_tuple_cursor am_tuple_find(const am_tuple_table *table, uint64_t key)
{
    const uint32_t *start = table->starts + (key >> table->bucket_shift);
    return (am_tuple_cursor){table->entries + start[0], table->entries + start[1],
                             am_tuple_check(key)};
}

static inline bool am_tuple_next(am_tuple_cursor *cursor, uint32_t *place)
{
    while (cursor->next < cursor->end && cursor->next->check != cursor->check)
        cursor->next++;
    if (cursor->next == cursor->end)
        return false;
    *place = cursor->next++->place;
    return true;
}

#endif
