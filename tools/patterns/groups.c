#include "patterns/groups.h"

#include "support/messages.h"
#include "support/text.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    am_text key;
    uint32_t place;
} keyed;

static int by_key(const void *first, const void *second)
{
    const keyed *a = first, *b = second;
    int order = memcmp(a->key.letters, b->key.letters, least(a->key.length, b->key.length));
    return order                            ? order
           : a->key.length != b->key.length ? (a->key.length > b->key.length ? 1 : -1)
                                            : (a->place > b->place) - (a->place < b->place);
}

/* Numbers equal keys alike, in the order in which they first come, and lists the different ones. */
static uint32_t *number_keys(const record_list *keys, record_list *different)
{
    size_t count = (size_t)records_end(keys);
    keyed *sorted = allocate((uint64_t)count * sizeof *sorted);
    uint32_t *numbers = allocate((uint64_t)count * sizeof *numbers);
    for (uint32_t i = 0; i < count; i++)
        sorted[i] = (keyed){records_name(keys, i), i};
    qsort(sorted, count, sizeof *sorted, by_key);
    for (size_t i = 0, first = 0; i < count; i++) {
        first = text_equals(sorted[i].key, sorted[first].key) ? first : i;
        numbers[sorted[i].place] = sorted[first].place;
    }
    free(sorted);
    for (uint32_t i = 0; i < count; i++) {
        bool is_new = numbers[i] == i;
        numbers[i] = is_new ? (uint32_t)records_end(different) : numbers[numbers[i]];
        if (is_new)
            records_add(different, NULL, 0, records_name(keys, i), 0);
    }
    return numbers;
}

void group_singly(pattern_groups *self, const pattern_reader *patterns)
{
    *self = (pattern_groups){allocate((uint64_t)patterns->count * sizeof *self->roles),
                             .count = patterns->count};
    for (uint32_t i = 0; i < patterns->count; i++)
        self->roles[i].group = i;
    self->labels = number_keys(&patterns->list, &self->names);
}

typedef struct {
    am_text stem; /* empty if the name tells no role */
    bool is_second;
} split_name;

/* X_F, X-rev and the like, perhaps followed by _alt1 or _2 as in ARTIC's schemes; or XF and XR. */
static split_name split_role(am_text name)
{
    size_t stop = name.length;
    for (size_t parts = 0, start; parts < 2 && stop > 1; parts++, stop = start - (start > 0)) {
        for (start = stop; start > 0 && !is_any_of(name.letters[start - 1], "_-.");)
            start--;
        am_text word = {name.letters + start, stop - start};
        bool is_second = text_is_among(word, "r rv rev reverse right");
        if (start > 1 && (is_second || text_is_among(word, "f fw fwd for forward left")))
            return (split_name){{name.letters, start - 1}, is_second};
    }
    const char *last = name.length ? &name.letters[name.length - 1] : "";
    if (name.length > 2 && is_any_of(*last, "12") && last[-1] == '_')
        return (split_name){{name.letters, name.length - 2}, *last == '2'};
    return (split_name){{name.letters, is_any_of(*last, "FR") ? name.length - 1 : 0}, *last == 'R'};
}

static void add_pair_name(record_list *names, am_text first, am_text second)
{
    am_text stem = split_role(first).stem;
    if (stem.length && text_equals(stem, split_role(second).stem))
        first = second = stem;
    record *added = records_add(names, NULL, 0, first, 0);
    if (text_equals(first, second))
        return;
    buffer_append_byte(&names->names, '+');
    buffer_append(&names->names, second.letters, second.length);
    added->name_length += 1 + second.length;
}

static void pair_in_order(pattern_groups *self, const pattern_reader *patterns)
{
    record_list names = {0};
    for (uint32_t i = 0; i < patterns->count; i += 2) {
        am_text first = records_name(&patterns->list, i),
                second = records_name(&patterns->list, i + 1);
        split_name splits[] = {split_role(first), split_role(second)};
        bool is_swapped = splits[0].is_second && splits[1].stem.length && !splits[1].is_second;
        self->roles[i] = (pattern_role){i / 2, is_swapped};
        self->roles[i + 1] = (pattern_role){i / 2, !is_swapped};
        add_pair_name(&names, first, second);
    }
    self->count = patterns->count / 2;
    self->labels = number_keys(&names, &self->names);
    records_free(&names);
}

/* False unless every name has a role, and every stem both. */
static bool pair_by_names(pattern_groups *self, const pattern_reader *patterns)
{
    record_list stems = {0};
    bool whole = true;
    for (size_t i = 0; i < patterns->count; i++) {
        split_name split = split_role(records_name(&patterns->list, i));
        records_add(&stems, NULL, 0, split.stem, 0);
        self->roles[i].is_second = split.is_second;
        whole &= split.stem.length > 0;
    }
    uint32_t *numbers = number_keys(&stems, &self->names);
    self->count = label_count(self);
    self->labels = allocate((uint64_t)self->count * sizeof *self->labels);
    for (size_t i = 0; i < patterns->count; i++)
        self->labels[self->roles[i].group = numbers[i]] |= 1u << self->roles[i].is_second;
    for (uint32_t group = 0; group < self->count; group++) {
        whole &= self->labels[group] == 3;
        self->labels[group] = group;
    }
    free(numbers);
    records_free(&stems);
    return whole;
}

static bool share_a_row(const pattern_reader *patterns, size_t first)
{
    const record *entries = records_get(&patterns->list, first);
    return first + 1 < patterns->count && entries->line && entries[0].file == entries[1].file &&
           entries[0].line == entries[1].line;
}

/* Fails if only some rows have two. */
static bool has_two_in_each_row(const pattern_reader *patterns)
{
    bool any = false;
    for (size_t i = 0; i < patterns->count; i++)
        any |= share_a_row(patterns, i);
    for (size_t i = 0; any && i < patterns->count; i += 2)
        if (!share_a_row(patterns, i) || share_a_row(patterns, i + 1)) {
            const record *entry = records_get(&patterns->list, i);
            fail(EXIT_USAGE,
                 "%s, line %" PRIu64
                 ": a row needs exactly two patterns; complete it, or choose two "
                 "columns with --pattern-column",
                 entry->file ? display_name(entry->file) : "-p", entry->line);
        }
    return any;
}

void group_in_pairs(pattern_groups *self, const pattern_reader *patterns, const char *remedy)
{
    *self = (pattern_groups){.roles = allocate((uint64_t)patterns->count * sizeof *self->roles)};
    bool by_rows = has_two_in_each_row(patterns);
    if (!by_rows && pair_by_names(self, patterns))
        return;
    free(self->labels);
    records_free(&self->names);
    self->names = (record_list){0};
    if (!by_rows && patterns->passed_over_column)
        fail(EXIT_USAGE, "pairs need two columns, and it is not clear which; name both, as in "
                         "--pattern-column 2,3 or --pattern-column index,index2");
    if (patterns->count % 2)
        fail(EXIT_USAGE, "the %zu patterns do not make pairs; %s", patterns->count, remedy);
    pair_in_order(self, patterns);
    if (!by_rows && patterns->count > 2)
        warn("the patterns are paired in their order, first '%.*s' with '%.*s'; if that is wrong, "
             "%s",
             SHOWN(records_name(&patterns->list, 0)), SHOWN(records_name(&patterns->list, 1)),
             remedy);
}

void groups_free(pattern_groups *self)
{
    free(self->roles);
    free(self->labels);
    records_free(&self->names);
}
