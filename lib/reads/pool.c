#include "reads/pool.h"

bool am_members_init(am_members *self, const am_text *sequences, size_t count, const am_role *roles,
                     const am_pattern_options *rules)
{
    uint64_t letters = 0;
    for (size_t i = 0; i < count; i++)
        letters += sequences[i].length;
    self->count = count;
    if (!AM_RESERVE(self->letters, letters) || !AM_RENEW(self->sequences, count) ||
        !AM_RENEW(self->roles, count) || !AM_RENEW_ZEROED(self->labels, count) ||
        !AM_RENEW(self->distances, count))
        return false;
    am_rules own = am_rules_of(rules);
    for (uint32_t i = 0; i < count; i++) {
        self->sequences.items[i] =
            (am_text){self->letters.items + self->letters.count, sequences[i].length};
        (void)AM_APPEND_ALL(self->letters, sequences[i].letters, sequences[i].length);
        am_role role = self->roles.items[i] = roles ? roles[i] : (am_role){i, .label = i};
        if (role.group != AM_NO_GROUP)
            self->labels.items[role.group] = role.label;
        self->distances.items[i] =
            rules->distances
                ? rules->distances[i]
                : am_distance_by_rules(&own, am_letters_in(sequences[i], rules->alphabet));
    }
    return true;
}

void am_members_release(am_members *self)
{
    AM_FREE_ALL(&self->sequences, &self->letters, &self->roles, &self->labels, &self->distances);
}

typedef struct {
    am_text sequence;
    uint32_t pattern, group;
    uint32_t origin; /* the first pattern with this sequence */
} membership;

static int compare_letters(am_text a, am_text b)
{
    return a.length == b.length ? memcmp(a.letters, b.letters, a.length)
                                : am_compare(a.length, b.length);
}

static int by_sequence(const void *first, const void *second)
{
    const membership *a = first, *b = second;
    int order = compare_letters(a->sequence, b->sequence);
    return order ? order : am_compare(a->pattern, b->pattern);
}

static int by_origin(const void *first, const void *second)
{
    const membership *a = first, *b = second;
    return 2 * am_compare(a->origin, b->origin) + am_compare(a->group, b->group);
}

static bool list_sequences(am_pool *self, const am_members *members, const membership *all,
                           uint32_t count)
{
    self->has_one_length = true;
    for (uint32_t i = 0; i < count; i++) {
        self->has_one_length &= all[i].sequence.length == all->sequence.length;
        bool is_new = i == 0 || all[i].origin != all[i - 1].origin;
        if (!AM_APPEND(self->groups, all[i].group) ||
            (is_new && !(AM_APPEND(self->sequences, all[i].sequence) &&
                         AM_APPEND(self->origins, all[i].origin) &&
                         AM_APPEND(self->distances, members->distances.items[all[i].origin]) &&
                         AM_APPEND(self->starts, i))))
            return false;
    }
    return AM_APPEND(self->starts, count);
}

bool am_pool_init(am_pool *self, const am_members *members, am_pool_side side)
{
    membership *all = am_allocate(members->count, sizeof *all);
    if (!all)
        return false;
    uint32_t count = 0;
    for (uint32_t i = 0; i < members->count; i++) {
        am_role role = members->roles.items[i];
        if (role.group != AM_NO_GROUP &&
            (side == AM_ALL_PATTERNS || !role.is_second == (side == AM_FIRST_PATTERNS)))
            all[count++] = (membership){members->sequences.items[i], i, role.group, i};
    }
    qsort(all, count, sizeof *all, by_sequence);
    for (size_t i = 1; i < count; i++)
        if (compare_letters(all[i].sequence, all[i - 1].sequence) == 0)
            all[i].origin = all[i - 1].origin;
    qsort(all, count, sizeof *all, by_origin);
    bool made = list_sequences(self, members, all, count);
    free(all);
    return made;
}

am_status am_pool_compile(const am_pool *self, const am_pattern_options *rules,
                          const am_matcher_options *options, am_pattern **pattern,
                          am_matcher **matcher, am_error *error)
{
    am_status status =
        am_pattern_new_set(self->sequences.items, self->sequences.count, rules, pattern, error);
    if (!status)
        status = am_matcher_new(*pattern, options, matcher, error);
    if (status && error && error->item < self->origins.count)
        error->item = self->origins.items[error->item];
    return status;
}

void am_pool_release(am_pool *self)
{
    AM_FREE_ALL(&self->sequences, &self->origins, &self->distances, &self->starts, &self->groups);
}
