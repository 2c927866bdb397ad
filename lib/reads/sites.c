#include "reads/sites.h"

#include <stdlib.h>

static bool beats(const am_site *one, const am_site *other)
{
    /* A longer partial site ties only because it has more errors. */
    if (!one->is_partial && one->letters != other->letters)
        return one->letters > other->letters;
    return one->runs_off && !other->runs_off;
}

void am_mark_beaten_sites(am_site_list tied)
{
    for (am_site *later = tied.items; later < tied.items + tied.count; later++)
        for (am_site *earlier = later;
             earlier > tied.items && am_sites_overlap(--earlier, later);) {
            earlier->is_beaten |= beats(later, earlier);
            later->is_beaten |= beats(earlier, later);
        }
}

/* On the reverse strand, the read runs from right to left. */
static int compare_ends(const am_site *a, const am_site *b)
{
    return a->is_reverse ? am_compare(b->start, a->start) : am_compare(a->end, b->end);
}

static int compare_within_strand(const am_site *a, const am_site *b)
{
    return 4 * (a->is_beaten - b->is_beaten) + 2 * compare_ends(a, b) +
           am_compare(a->pattern, b->pattern);
}

static int compare_tied(const am_site *a, const am_site *b, bool reverse_leads)
{
    if (a->is_beaten != b->is_beaten || a->is_reverse == b->is_reverse)
        return compare_within_strand(a, b);
    return a->is_reverse == reverse_leads ? -1 : 1;
}

static int forward_first(const void *a, const void *b)
{
    return compare_tied(a, b, false);
}

static int reverse_first(const void *a, const void *b)
{
    return compare_tied(a, b, true);
}

size_t am_order_tied_sites(am_site_list tied, uint32_t *slots)
{
    size_t leader = 0, count = 0;
    while (leader + 1 < tied.count && tied.items[leader].is_beaten)
        leader++;
    bool reverse_leads = tied.items[leader].is_reverse;
    for (const am_site *own = tied.items; own < tied.items + tied.count; own++) {
        uint32_t *slot = &slots[2 * (size_t)own->pattern + own->is_reverse];
        if (!*slot)
            tied.items[(*slot = (uint32_t)++count) - 1] = *own;
        else if (compare_within_strand(own, &tied.items[*slot - 1]) < 0)
            tied.items[*slot - 1] = *own;
    }
    for (const am_site *own = tied.items; own < tied.items + count; own++)
        slots[2 * (size_t)own->pattern + own->is_reverse] = 0;
    qsort(tied.items, count, sizeof(am_site), reverse_leads ? reverse_first : forward_first);
    return count;
}

/* It grows along the site's own strand. */
static int64_t place_of(const am_site *own)
{
    return own->is_reverse ? -(int64_t)own->end : (int64_t)own->start;
}

/* The first site of a strand may be a chance match or the ragged start of a tail, so a better one
 * that starts within half its length takes its place. NULL if the strand has none. */
static const am_site *first_adapter(am_site_list all, bool is_reverse)
{
    const am_site *first = NULL, *end = all.items + all.count;
    for (const am_site *own = all.items; own < end; own++)
        if (own->is_reverse == is_reverse &&
            (!first || place_of(own) < place_of(first) ||
             (place_of(own) == place_of(first) && am_site_score(own) > am_site_score(first))))
            first = own;
    const am_site *best = first;
    for (const am_site *own = all.items; first && own < end; own++)
        if (own->is_reverse == is_reverse &&
            place_of(own) <= place_of(first) + first->letters / 2 &&
            (am_site_score(own) > am_site_score(best) ||
             (am_site_score(own) == am_site_score(best) && place_of(own) < place_of(best))))
            best = own;
    return best;
}

size_t am_choose_first_adapter(am_site_list all)
{
    const am_site *forward = first_adapter(all, false), *reverse = first_adapter(all, true);
    if (!forward && !reverse)
        return 0;
    bool is_reverse = !forward || (reverse && (am_site_score(reverse) != am_site_score(forward)
                                                   ? am_site_score(reverse) > am_site_score(forward)
                                                   : reverse->end < forward->end));
    const am_site chosen = *(is_reverse ? reverse : forward);
    size_t count = 0;
    for (const am_site *own = all.items; own < all.items + all.count; own++)
        if (own->is_reverse == is_reverse && place_of(own) == place_of(&chosen) &&
            am_site_score(own) == am_site_score(&chosen))
            all.items[count++] = *own;
    return count;
}
