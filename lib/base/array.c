#include "base/array.h"

#include "base/numbers.h"

bool am_array_grow(void *array, uint64_t capacity, size_t item_size)
{
    am_any_array old;
    memcpy(&old, array, sizeof old);
    if (capacity > SIZE_MAX / 2 / item_size)
        return false;
    size_t size =
        am_round_up(am_max(capacity + 1, 2 * (uint64_t)old.capacity) * item_size, AM_CACHE_LINE);
    am_any_array grown = {am_allocate_aligned(size), old.count, size / item_size};
    if (!grown.items)
        return false;
    if (old.items)
        memcpy(grown.items, old.items, old.count * item_size);
    am_free_aligned(old.items);
    memcpy(array, &grown, sizeof grown);
    return true;
}

bool am_array_append(void *array, const void *items, size_t count, size_t item_size)
{
    void *added = am_array_push(array, count, item_size);
    if (added && count)
        memcpy(added, items, count * item_size);
    return added != NULL;
}

void am_arrays_free(void *const *arrays)
{
    for (am_any_array own; *arrays; arrays++) {
        memcpy(&own, *arrays, sizeof own);
        if (!own.items)
            continue;
        am_free_aligned(own.items);
        memset(*arrays, 0, sizeof own);
    }
}
