#include "reads/pool.h"

#include "support/numbering.h"

#include <stdlib.h>

typedef struct {
    uint32_t sequence, group;
} membership;

static int by_sequence(const void *first, const void *second)
{
    const membership *a = first, *b = second;
    return 2 * compare(a->sequence, b->sequence) + compare(a->group, b->group);
}

void pool_open(pattern_pool *self, const pattern_reader *patterns, const pattern_groups *groups,
               pattern_side side)
{
    uint64_t most = patterns->count;
    *self = (pattern_pool){patterns, allocate(most * sizeof(am_text)), .has_one_length = true,
                           .origins = allocate(most * sizeof(uint32_t))};
    size_t count = 0;
    for (uint32_t i = 0; i < most; i++)
        if (side == ALL_PATTERNS || groups->roles[i].is_second == (side == SECOND_PATTERNS)) {
            self->sequences[count] = patterns->sequences[i];
            self->origins[count++] = i;
        }
    uint32_t *numbers = number_texts(self->sequences, count, &self->count);
    membership *members = allocate((uint64_t)count * sizeof *members);
    self->starts = allocate(((uint64_t)self->count + 1) * sizeof *self->starts);
    for (size_t i = 0, listed = 0; i < count; i++) {
        members[i] = (membership){numbers[i], groups->roles[self->origins[i]].group};
        self->has_one_length &= self->sequences[i].length == self->sequences[0].length;
        if (numbers[i] == listed) {
            self->sequences[listed] = self->sequences[i];
            self->origins[listed++] = self->origins[i];
        }
    }
    qsort(members, count, sizeof *members, by_sequence);
    self->groups = numbers;
    for (uint32_t i = 0; i < count; i++) {
        self->groups[i] = members[i].group;
        self->starts[members[i].sequence + 1] = i + 1;
    }
    free(members);
}

void pool_compile(const pattern_pool *self, const am_pattern_options *rules,
                  const am_matcher_options *options, am_pattern **pattern, am_matcher **matcher)
{
    am_error error;
    am_status status = am_pattern_new_set(self->sequences, self->count, rules, pattern, &error);
    if (!status)
        status = am_matcher_new(*pattern, options, matcher, &error);
    if (status && error.item < self->count)
        error.item = self->origins[error.item];
    patterns_require(self->patterns, status, &error);
}

void pool_close(pattern_pool *self)
{
    free(self->sequences);
    free(self->origins);
    free(self->starts);
    free(self->groups);
}
