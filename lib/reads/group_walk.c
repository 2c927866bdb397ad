#include "reads/group_walk.h"

static const uint32_t *first_from(const uint32_t *low, const uint32_t *high, uint32_t group)
{
    while (low < high) {
        const uint32_t *middle = low + (high - low) / 2;
        if (*middle < group)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Each list leaps to where the other stands, so the row and the column of a plate meet at once. */
static bool meet(am_group_walk *self)
{
    for (size_t side = 0; self->next[0] < self->stop[0] && self->next[1] < self->stop[1];
         side = !side) {
        if (*self->next[0] == *self->next[1])
            return true;
        self->next[side] = first_from(self->next[side], self->stop[side], *self->next[!side]);
    }
    return false;
}

bool am_group_walk_next(am_group_walk *self)
{
    size_t seconds = self->sides == 2 ? self->lists[1].count : 1;
    while (!self->combinations ||
           (self->sides == 2 ? !meet(self) : self->next[0] == self->stop[0])) {
        if (self->combinations == self->lists[0].count * seconds)
            return false;
        for (size_t side = 0; side < self->sides && side < 2; side++) {
            const am_pool *pool = &self->pools[side];
            const am_site *own = self->sites[side] =
                self->lists[side].items +
                (side ? self->combinations % seconds : self->combinations / seconds);
            self->next[side] = pool->groups.items + pool->starts.items[own->pattern];
            self->stop[side] = pool->groups.items + pool->starts.items[own->pattern + 1];
        }
        self->combinations++;
    }
    self->group = *self->next[0]++;
    return true;
}
