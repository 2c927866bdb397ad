#include "base/scratch.h"

void *am_scratch(am_scratches *all, const am_scratch_kind *kind, uint64_t count)
{
    size_t at = 0;
    while (at < all->count && all->items[at].kind != kind)
        at++;
    if (at == all->count && !AM_APPEND(*all, (am_scratch_entry){.kind = kind}))
        return NULL;
    am_bytes *room = &all->items[at].room;
    uint64_t size = count * kind->item_size;
    return room->items && size <= room->count ? room->items : AM_RENEW_ZEROED(*room, size);
}

void am_scratches_release(am_scratches *all)
{
    for (size_t i = 0; i < all->count; i++) {
        const am_scratch_kind *kind = all->items[i].kind;
        uint8_t *item = all->items[i].room.items;
        if (item && kind->release)
            kind->release(item);
        for (size_t j = 0; item && j < kind->arrays; j++)
            AM_FREE_ALL(item + j * sizeof(am_any_array));
        AM_FREE(all->items[i].room);
    }
    AM_FREE(*all);
}
