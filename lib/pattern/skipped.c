#include "pattern/skipped.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <stdlib.h>

/* The window and the threshold of DUST (Tatusov and Lipman; Morgulis and others, 2006). */
enum { DUST_LETTERS = 64, DUST_SCORE = 2, TRIPLETS = 1 << 15 };

typedef struct {
    am_query *query;
    size_t offset; /* of the needle among all */
    size_t marked; /* no window before this one is left to mark */
} marker;

/* Marks the windows that hold the letters from `first` to before `stop`. */
static void mark_around(marker *self, size_t first, size_t stop)
{
    for (self->marked = am_max(self->marked, am_sub_saturated(stop, self->query->window));
         self->marked <= first; self->marked++) {
        size_t window = self->offset + self->marked;
        self->query->skipped[window / 64] |= UINT64_C(1) << window % 64;
    }
}

static void mark_letters(marker self, const am_needle *needle, am_text sequence, uint32_t kinds)
{
    for (size_t at = 0; at < needle->length; at++) {
        char letter =
            sequence.letters[needle->strand == AM_STRAND_FORWARD ? at : needle->length - 1 - at];
        if ((kinds & AM_SKIP_AMBIGUOUS && am_is_ambiguous(needle->alphabet, needle->symbols[at])) ||
            (kinds & AM_SKIP_LOWER_CASE && letter >= 'a'))
            mark_around(&self, at, at + 1);
    }
}

static size_t triplet_at(const uint8_t *symbols)
{
    return (size_t)symbols[0] << 10 | (size_t)symbols[1] << 5 | symbols[2];
}

/* The score of n triplets is the number of equal pairs among them, over n - 1. `counts` is all zero
 * before and after. */
static void mark_low_complexity(marker self, const am_needle *needle, uint8_t *counts)
{
    size_t letters = am_min(self.query->window, DUST_LETTERS), pairs = 0;
    if (letters < 4 || needle->length < letters)
        return;
    size_t triplets = letters - 2, all = needle->length - 2;
    for (size_t next = 0; next < all + triplets; next++) {
        if (next >= triplets)
            pairs -= --counts[triplet_at(needle->symbols + next - triplets)];
        if (next >= all)
            continue;
        pairs += counts[triplet_at(needle->symbols + next)]++;
        if (next + 1 >= triplets && pairs > DUST_SCORE * (triplets - 1))
            mark_around(&self, next + 1 - triplets, next + 3);
    }
}

bool am_mark_skipped(am_query *query, const am_text *sequences, uint32_t kinds)
{
    uint8_t *counts = am_allocate(TRIPLETS, 1);
    query->skipped = counts ? am_allocate(am_skipped_words(query), sizeof *query->skipped) : NULL;
    for (size_t i = 0; query->skipped && i < query->count; i++) {
        const am_needle *needle = &query->needles[i];
        marker start = {query, (size_t)(needle->symbols - query->symbols), 0};
        mark_letters(start, needle, sequences[needle->pattern], kinds);
        if (kinds & AM_SKIP_LOW_COMPLEXITY)
            mark_low_complexity(start, needle, counts);
    }
    free(counts);
    return query->skipped != NULL;
}

size_t am_next_window(const am_query *query, size_t first, size_t stop, bool skipped)
{
    if (!query->skipped)
        return skipped ? stop : am_min(first, stop);
    for (; first < stop; first = first / 64 * 64 + 64) {
        uint64_t word = query->skipped[first / 64], wanted = (skipped ? word : ~word) >> first % 64;
        if (wanted)
            return am_min(first + (size_t)__builtin_ctzll(wanted), stop);
    }
    return stop;
}
