/*
 * Chang and Lawler's linear expected time algorithm (3.1). The text is cut into maximum jumps. A
 * match is k + 1 words of the pattern with a letter between each two, so k + 2 jumps cover it.
 */
#include "strategy/literal.h"

#include "core/numbers.h"

bool am_let_filter(const am_literal_tree *tables, am_workspace *work, am_marks *marks)
{
    const am_literal *pattern = &tables->pattern;
    am_span text = work->text;
    size_t jumps = pattern->errors + 2, shortest = pattern->length - pattern->drift;
    uint32_t *starts = am_buffer_renew(&work->scratch[0], jumps * sizeof *starts);
    if (!starts)
        return false;
    /* With zeros for the jumps before the text, the last real jump also closes all that are open.
     */
    memset(starts, 0, jumps * sizeof *starts);
    for (size_t at = 0, slot = 0, marked = 0; at < text.length;) {
        starts[slot] = (uint32_t)at;
        slot = slot + 1 < jumps ? slot + 1 : 0;
        at = am_min(am_jump(&tables->tree, pattern->rank, text.letters, at, text.length),
                    text.length);
        if (at >= starts[slot] + shortest) {
            am_marks_add(marks, (int64_t)am_max(starts[slot] + shortest, marked + 1), (int64_t)at);
            marked = at;
        }
    }
    work->inspected += text.length;
    return true;
}

static bool filter(const void *tables, const am_variant *variant, am_workspace *work)
{
    (void)variant;
    return am_let_filter(tables, work, &work->marks);
}

const am_strategy am_strategy_let = {
    .name = "let",
    .summary =
        "k + 2 maximum jumps that span a match; linear expected time (Chang and Lawler, 3.1)",
    .literal = true,
    .declines = am_literal_declines,
    .prepare = am_literal_tree_new,
    .release = am_literal_tree_free,
    .filter = filter,
};
