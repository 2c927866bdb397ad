/*
 * Chang and Lawler's exact matching (2.3). Every match crosses or ends at one multiple of m, so it
 * is a prefix of the pattern that ends there and a suffix that starts there.
 */
#include "strategy/work/plain_pattern.h"

/* Sets is_suffix[j] for the j letters from `cut` on, and returns the greatest such j. */
static size_t find_suffixes(const am_pattern_tree *tables, size_t cut, bool *is_suffix,
                            am_scan_work *work)
{
    const am_tree *tree = &tables->tree;
    size_t stop =
        cut + tree->length - 1 < work->text.length ? cut + tree->length - 1 : work->text.length;
    am_walk walk = am_walk_from(tree, tables->pattern.rank, work->text.letters, cut, stop);
    size_t longest = 0;
    do {
        is_suffix[walk.length] =
            walk.floor == walk.ceiling
                ? *am_tree_child(tree, walk.floor, tree->terminator) != AM_ROOT
                : tree->nodes[walk.ceiling].start + walk.length == tree->length;
        longest = is_suffix[walk.length] ? walk.length : longest;
    } while (am_walk_step(&walk));
    work->inspected += walk.length + 1;
    return longest;
}

static bool filter(const void *known, const am_needle *needle, am_scan_work *work)
{
    static const am_scratch_kind flags = {.item_size = sizeof(bool)};
    const am_pattern_tree *tables = known;
    size_t length = needle->length;
    bool *is_suffix = am_scratch(&work->scratches, &flags, length);
    if (!is_suffix)
        return false;
    for (size_t cut = length; cut <= work->text.length; cut += length) {
        size_t longest = find_suffixes(tables, cut, is_suffix, work);
        am_walk walk = am_walk_from(&tables->tree, tables->pattern.rank, work->text.letters,
                                    cut - length, cut);
        for (size_t beyond = 0; beyond <= longest; beyond++, am_walk_shift(&walk)) {
            bool is_prefix = am_walk_extend(&walk) == length - beyond &&
                             tables->tree.nodes[walk.ceiling].start == 0;
            if (is_prefix && is_suffix[beyond])
                am_candidates_add(&work->candidates, (int64_t)(cut + beyond),
                                  (int64_t)(cut + beyond));
        }
        work->inspected += walk.at + walk.length + 1 - (cut - length);
    }
    return true;
}

static const char *declines(const am_plan_context *context, const am_needle *needle)
{
    (void)context;
    return am_plain_errors(needle) ? "it needs k = 0 and a pattern without ambiguity codes" : NULL;
}

const am_algorithm am_exact = {
    .compares_letters = true,
    .declines = declines,
    .prepare = am_pattern_tree_new,
    .release = am_pattern_tree_free,
    .scan = filter,
};
