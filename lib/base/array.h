/*
 * Growable arrays of any type, which start on a cache line. All zero is an empty array. The macros
 * take the array itself, and may evaluate their arguments more than once. Those that allocate give
 * false or NULL if memory runs out.
 */
#ifndef AM_BASE_ARRAY_H
#define AM_BASE_ARRAY_H

#include "base/assert.h"
#include "base/memory.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define AM_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

typedef AM_ARRAY(char) am_chars;
typedef AM_ARRAY(uint8_t) am_bytes;
typedef AM_ARRAY(int32_t) am_int32s;
typedef AM_ARRAY(uint32_t) am_uint32s;
typedef AM_ARRAY(uint64_t) am_uint64s;

/* Makes room for `wanted` items in all. Only the first `count` survive a move. */
#define AM_RESERVE(array, wanted)                                                                  \
    (((array).items && (wanted) <= (array).capacity) ||                                            \
     am_array_grow(&(array), wanted, sizeof *(array).items))

/* Adds `more` unset items, and gives the first. `more` is evaluated once, beforehand. */
#define AM_PUSH(array, more) am_array_push(&(array), more, sizeof *(array).items)

/* Drops the content, and gives `wanted` unset items. */
#define AM_RENEW(array, wanted)                                                                    \
    ((array).count = 0,                                                                            \
     AM_RESERVE(array, wanted) ? ((array).count = (wanted), (array).items) : NULL)

/* The same, zeroed. */
#define AM_RENEW_ZEROED(array, wanted)                                                             \
    (AM_RENEW(array, wanted) ? (memset((array).items, 0, AM_BYTES_OF(array)), (array).items) : NULL)

/* Adds one item. It is variadic so that the item can be a compound literal. */
#define AM_APPEND(array, ...)                                                                      \
    (AM_RESERVE(array, (array).count + 1) &&                                                       \
     ((array).items[(array).count] = (__VA_ARGS__), ++(array).count))

#define AM_APPEND_ALL(array, from, more)                                                           \
    ((void)sizeof((array).items == (from)),                                                        \
     am_array_append(&(array), from, more, sizeof *(array).items))

#define AM_LAST(array) ((array).items[(array).count - 1])
#define AM_BYTES_OF(array) ((array).count * sizeof *(array).items)
#define AM_FREE(array)                                                                             \
    (am_free_aligned((array).items), (array).items = NULL, (array).count = (array).capacity = 0)

/* Takes the addresses of several arrays. */
#define AM_FREE_ALL(...) am_arrays_free((void *[]){__VA_ARGS__, NULL})

#define AM_QSORT(array, order)                                                                     \
    ((array).count > 1 ? qsort((array).items, (array).count, sizeof *(array).items, order)         \
                       : (void)0)

/* For the macros. `array` is any AM_ARRAY. */
bool am_array_grow(void *array, uint64_t capacity, size_t item_size);
bool am_array_append(void *array, const void *items, size_t count, size_t item_size);
void am_arrays_free(void *const *arrays);

/* An array of any type is copied to and from this, so that no pointer is read as another type. */
typedef AM_ARRAY(void) am_any_array;

static inline void *am_array_push(void *array, uint64_t more, size_t item_size)
{
    am_any_array own;
    memcpy(&own, array, sizeof own);
    if (!own.items || more > own.capacity - own.count) {
        if (!am_array_grow(array, own.count + more, item_size))
            return NULL;
        memcpy(&own, array, sizeof own);
    }
    size_t count = own.count + more;
    memcpy((char *)array + offsetof(am_any_array, count), &count, sizeof count);
    return (char *)own.items + own.count * item_size;
}

#endif
