/*
 * Landau and Vishkin's O(kn) algorithm as Chang and Lawler give it (1.3 and 2.2): k + 1 jumps along
 * each diagonal, each in constant time from matching statistics and a lowest common ancestor.
 */
#include "strategy/work/plain_pattern.h"

#include "base/numbers.h"
#include "suffix_tree/ancestors.h"
#include "verify/diagonals.h"

#include <stdlib.h>

typedef struct {
    am_pattern_tree base;
    am_ancestors ancestors;
} tables;

/* The longest word of the pattern that starts at a letter of the text, and its node. */
typedef struct {
    uint32_t length, node;
} statistic;

typedef struct {
    const tables *known;
    am_span text;
    const statistic *statistics;
} jumper;

/* Diagonal g has the pattern's start at letter g of the text. */
static int32_t slide(const void *context, int32_t row, int32_t diagonal)
{
    const jumper *on = context;
    const am_plain_pattern *pattern = &on->known->base.pattern;
    int32_t last = (int32_t)am_min(pattern->length, (size_t)((int64_t)on->text.length - diagonal));
    if (row < 0 || row + diagonal < 0)
        return AM_UNREACHED;
    if (row >= last || pattern->rank[on->text.letters[row + diagonal]] != pattern->ranks[row])
        return row < last ? row : last;
    statistic here = on->statistics[row + diagonal];
    uint32_t leaf = am_tree_leaf(&on->known->base.tree, (size_t)row);
    return row +
           (int32_t)am_min(here.length, am_common_depth(&on->known->ancestors, here.node, leaf));
}

static void follow_mismatches(const jumper *on, am_candidate_ends *candidates)
{
    int32_t length = (int32_t)on->known->base.pattern.length;
    for (int32_t diagonal = 0; diagonal + length <= (int32_t)on->text.length; diagonal++) {
        int32_t row = -1;
        for (size_t errors = 0; errors <= on->known->base.pattern.errors; errors++)
            row = slide(on, row + 1, diagonal);
        if (row == length)
            am_candidates_add(candidates, diagonal + length, diagonal + length);
    }
}

static bool follow_edits(const jumper *on, am_scan_work *work)
{
    static const am_scratch_kind rows = {.item_size = sizeof(int32_t)};
    int32_t length = (int32_t)on->known->base.pattern.length,
            k = (int32_t)on->known->base.pattern.errors;
    am_wavefront wave = {NULL, -k, (int32_t)on->text.length};
    if (!(wave.rows = am_scratch(&work->scratches, &rows, on->text.length + (size_t)k + 1)))
        return false;
    am_wavefront_start(wave, slide, on);
    for (int32_t edits = 0; edits < k; edits++)
        am_wavefront_advance(wave, wave, 1, slide, on);
    for (int32_t diagonal = wave.low; diagonal <= wave.high; diagonal++)
        if (am_wavefront_row(wave, diagonal) == length)
            am_candidates_add(&work->candidates, diagonal + length, diagonal + length);
    return true;
}

static bool filter(const void *known, const am_needle *needle, am_scan_work *work)
{
    static const am_scratch_kind statistics_kind = {.item_size = sizeof(statistic)};
    const am_pattern_tree *base = known;
    am_span text = work->text;
    statistic *statistics = am_scratch(&work->scratches, &statistics_kind, text.length);
    if (!statistics)
        return false;
    for (am_walk walk = am_walk_from(&base->tree, base->pattern.rank, text.letters, 0, text.length);
         walk.at < text.length; am_walk_shift(&walk)) {
        uint32_t length = am_walk_extend(&walk);
        statistics[walk.at] = (statistic){length, walk.ceiling};
    }
    work->inspected += text.length;
    jumper on = {known, text, statistics};
    if (needle->drift)
        return follow_edits(&on, work);
    follow_mismatches(&on, &work->candidates);
    return true;
}

static void release(void *known)
{
    am_ancestors_release(&((tables *)known)->ancestors);
    am_pattern_tree_free(known);
}

static void *prepare(const am_plan_context *context, const am_needle *needle)
{
    (void)context;
    tables *made = am_allocate(1, sizeof *made);
    return am_tables_if(made && am_pattern_tree_init(&made->base, needle) &&
                            am_ancestors_init(&made->ancestors, &made->base.tree),
                        made, release);
}

const am_algorithm am_landau_vishkin = {
    .compares_letters = true,
    .declines = am_plain_pattern_declines,
    .prepare = prepare,
    .release = release,
    .scan = filter,
};
