#include "pipeline/best.h"

enum { FIRST_SIFT = 4096 };

bool am_best_start(am_best *best, size_t patterns, bool by_pattern,
                   const am_matcher_options *options)
{
    am_packed_rows_clear(&best->held);
    am_packed_rows_clear(&best->sifted);
    best->want = options->want;
    best->first_only = options->report == AM_REPORT_FIRST;
    best->by_pattern = by_pattern;
    best->left = best->group = 0;
    best->sift_at = FIRST_SIFT;
    return AM_RENEW_ZEROED(best->least, patterns) != NULL;
}

void am_best_give(am_best *best, const am_match_list *matches, uint64_t settled)
{
    best->next = matches->items;
    best->left = matches->count;
    best->settled = settled;
}

static bool is_in_group(const am_best *best, const am_match *row)
{
    return best->group && row->record == best->record &&
           (!best->by_pattern || row->pattern == best->pattern);
}

static bool is_beaten(const am_best *best, const am_match *row)
{
    am_least_distance least = best->least.items[row->pattern];
    return least.group == best->group && (best->first_only || least.distance < row->distance);
}

/* False if an earlier row beats it. */
static bool takes_lead(am_best *best, const am_match *row)
{
    if (is_beaten(best, row))
        return false;
    best->least.items[row->pattern] = (am_least_distance){best->group, row->distance};
    return true;
}

static bool pass_or_hold(am_best *best, const am_match *row)
{
    bool is_certain = best->first_only || best->group_has_ended || row->distance == 0;
    return is_certain && best->held.count == 0 ? am_rows_copy(&best->ready, row)
                                               : am_pack_row(&best->held, row);
}

static void begin_sifting(am_best *best, bool group_has_ended)
{
    am_packed_rows empty = best->sifted;
    best->sifted = best->held;
    best->held = empty;
    best->group_has_ended = group_has_ended;
}

static bool sift_row(am_best *best)
{
    const am_match *row = am_unpack_row(&best->sifted);
    bool kept = row && (is_beaten(best, row) || pass_or_hold(best, row));
    best->sift_at = FIRST_SIFT + 2 * best->held.count;
    return kept;
}

/* Nearly every group lies within one batch, and is judged there without being held. */
static void begin_group(am_best *best)
{
    const am_match *rows = best->next;
    best->group++;
    best->record = rows->record;
    best->pattern = rows->pattern;
    best->sift_at = FIRST_SIFT;
    size_t count = 0;
    for (; !best->first_only && count < best->left && is_in_group(best, &rows[count]); count++)
        takes_lead(best, &rows[count]);
    best->group_has_ended = count < best->left || best->settled > best->record;
}

static bool judge_row(am_best *best)
{
    if (!is_in_group(best, best->next))
        begin_group(best);
    const am_match *row = best->next++;
    best->left--;
    return !takes_lead(best, row) || pass_or_hold(best, row);
}

bool am_best_next(am_best *best)
{
    am_rows_clear(&best->ready);
    bool going = true;
    while (going && am_best_is_busy(best) && !am_rows_full(&best->ready)) {
        if (best->sifted.count)
            going = sift_row(best);
        else if (best->held.count && !(best->left && is_in_group(best, best->next)))
            begin_sifting(best, true);
        else if (best->held.count >= best->sift_at)
            begin_sifting(best, false);
        else
            going = judge_row(best);
    }
    if (going)
        am_rows_link(&best->ready, best->want);
    return going;
}

void am_best_release(am_best *best)
{
    AM_FREE(best->least);
    am_packed_rows_release(&best->held);
    am_packed_rows_release(&best->sifted);
    am_rows_free(&best->ready);
}
