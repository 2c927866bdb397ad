#include "scan/hits.h"

#include "base/sort.h"

static bool is_in(const am_portion *portion, size_t end)
{
    return end > portion->after && end <= portion->through;
}

bool am_choose_hits(am_hit_chooser *chooser, const am_portion *portion, const am_needle *needle,
                    am_hit like, am_allowed_text allowed, am_hits *hits)
{
    const am_end *ends = chooser->ends.items;
    size_t count = chooser->ends.count,
           offset = portion->block->parts.items[like.part].offset + allowed.skipped;
    chooser->ends.count = 0;
    uint32_t worst = needle->k;
    for (size_t i = 0; chooser->report == AM_REPORT_BEST && i < count; i++)
        worst = (uint32_t)am_min(worst, ends[i].distance);
    for (size_t i = 0; i < count; i++) {
        like.end = (uint32_t)(offset + ends[i].end);
        like.distance = ends[i].distance;
        if (!is_in(portion, like.end) || like.distance > worst ||
            !am_is_reported(needle, chooser->report, allowed.text, ends, count, i))
            continue;
        if (!AM_APPEND(*hits, like))
            return false;
        if (chooser->report == AM_REPORT_FIRST)
            break;
    }
    return true;
}

static bool add_overhangs_of(const am_hit_chooser *chooser, am_verifier *verifier,
                             const am_query *query, const am_portion *portion, am_hit like,
                             am_hits *hits)
{
    const am_needle *needle = &query->needles[like.needle];
    am_allowed_text allowed =
        am_allowed_in_part(&query->rules, portion->block, like.part, needle->strand);
    size_t offset = portion->block->parts.items[like.part].offset + allowed.skipped;
    for (uint32_t side = AM_AT_START; side <= AM_AT_END; side++) {
        bool may_be_here = side == AM_AT_END
                               ? is_in(portion, offset + allowed.text.length)
                               : offset + needle->length + needle->drift > portion->after;
        am_end end = {0, 0};
        if (side & needle->overhang & allowed.ends && may_be_here &&
            !am_find_overhang(verifier, (am_overhang){&query->rules, needle, allowed.text, side},
                              chooser->report, &end))
            return false;
        like.end = (uint32_t)offset + end.end;
        like.distance = end.distance;
        if (end.end && is_in(portion, like.end) && !AM_APPEND(*hits, like))
            return false;
    }
    return true;
}

bool am_add_overhangs(const am_hit_chooser *chooser, am_verifier *verifier, const am_query *query,
                      const am_portion *portion, am_hits *hits)
{
    size_t first = am_block_part(portion->block, 0, portion->after + 1),
           last = am_block_part(portion->block, first, portion->through);
    for (size_t part = first; part <= last && hits->count <= portion->max_hits; part++)
        for (uint32_t number = 0; number < query->count; number++)
            if (!add_overhangs_of(chooser, verifier, query, portion,
                                  (am_hit){.needle = number, .part = (uint32_t)part}, hits))
                return false;
    return true;
}

bool am_sort_hits(am_hit_chooser *chooser, am_hits *hits, bool are_by_needle)
{
    return (are_by_needle || AM_SORT_QUADS(*hits, chooser->spare, am_hit, needle)) &&
           AM_SORT_QUADS(*hits, chooser->spare, am_hit, end);
}

void am_hit_chooser_release(am_hit_chooser *chooser)
{
    AM_FREE(chooser->ends);
    AM_FREE(chooser->spare);
}
