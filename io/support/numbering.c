#include "support/numbering.h"

#include "common/text.h"

#include <stdlib.h>

typedef struct {
    am_text key;
    uint32_t place;
} keyed;

static int by_key(const void *first, const void *second)
{
    const keyed *a = first, *b = second;
    int order = memcmp(a->key.letters, b->key.letters, least(a->key.length, b->key.length));
    return order ? order : 2 * compare(a->key.length, b->key.length) + compare(a->place, b->place);
}

uint32_t *number_texts(const am_text *texts, size_t count, size_t *different)
{
    keyed *sorted = allocate((uint64_t)count * sizeof *sorted);
    uint32_t *numbers = allocate((uint64_t)count * sizeof *numbers);
    for (uint32_t i = 0; i < count; i++)
        sorted[i] = (keyed){texts[i], i};
    qsort(sorted, count, sizeof *sorted, by_key);
    for (size_t i = 0, first = 0; i < count; i++) {
        first = text_equals(sorted[i].key, sorted[first].key) ? first : i;
        numbers[sorted[i].place] = sorted[first].place;
    }
    release(sorted);
    *different = 0;
    for (uint32_t i = 0; i < count; i++)
        numbers[i] = numbers[i] == i ? (uint32_t)(*different)++ : numbers[numbers[i]];
    return numbers;
}
