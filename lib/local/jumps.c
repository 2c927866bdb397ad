/*
 * Chang and Lawler's substring matching (4.1). Maximum jumps on the patterns' suffix tree find the
 * stretches of text that may hold a match. In the reciprocal step, jumps on each stretch's own tree
 * find the windows that may match it, and only those go to dynamic programming.
 */
#include "local/local.h"

#include "core/numbers.h"
#include "strategy/literal.h"

/* In window lengths: the longer a stretch, the more of the patterns' words it has by chance. */
enum { LONGEST_STRETCH = 16 };

static bool init_tree(am_literal_tree *tables, const am_local_setting *setting, am_span codes,
                      size_t drift)
{
    tables->pattern =
        (am_literal){.length = setting->shape.length, .errors = setting->shape.k, .drift = drift};
    for (size_t code = 0; code < 256; code++)
        tables->pattern.rank[code] = (uint8_t)code;
    return am_tree_init(&tables->tree, codes.letters, codes.length, setting->shape.alphabet->codes);
}

static void *prepare(const am_local_setting *setting)
{
    am_literal_tree *tables = am_allocate(1, sizeof *tables);
    return am_tables_if(tables &&
                            init_tree(tables, setting, (am_span){setting->symbols, setting->length},
                                      setting->shape.drift),
                        tables, am_literal_tree_free);
}

typedef bool jump_filter(const am_literal_tree *tables, am_workspace *work, am_marks *marks);

static bool find_ranges(am_local_work *work, jump_filter *filter, const am_literal_tree *tables,
                        am_span codes, am_range wanted, am_buffer *ranges)
{
    am_workspace *base = &work->base;
    am_span text = base->text;
    base->text = codes;
    bool marked = am_marks_open(&base->own_marks, wanted) && filter(tables, base, &base->own_marks);
    base->text = text;
    return am_marks_take(&base->own_marks, 0, ranges) && marked;
}

static void match_stretch(am_local_work *work, am_range ends)
{
    const am_local_setting *setting = work->setting;
    uint32_t window = setting->shape.length;
    size_t start = am_less(ends.first, (size_t)window + setting->shape.drift);
    am_literal_tree stretch;
    am_buffer *ranges = &work->scratch[2];
    work->candidates++;
    /* A window has exactly l letters, whatever its gaps. */
    work->failed |=
        !init_tree(&stretch, setting, (am_span){work->codes + start, ends.last - start}, 0) ||
        !find_ranges(work, am_let_filter, &stretch, (am_span){setting->symbols, setting->length},
                     (am_range){window, (uint32_t)setting->length}, ranges);
    am_literal_tree_release(&stretch);
    for (size_t i = 0; am_local_goes_on(work) && i < AM_COUNT(*ranges, am_range); i++) {
        am_range window_ends = ((am_range *)ranges->data)[i];
        am_exhaust(work, (am_area){{window_ends.first - window, window_ends.last - window}, ends});
    }
}

static void run(const am_literal_tree *tables, am_local_work *work, jump_filter *filter)
{
    am_buffer *stretches = &work->scratch[3];
    size_t longest = LONGEST_STRETCH * (size_t)work->setting->shape.length;
    work->failed |=
        !find_ranges(work, filter, tables, (am_span){work->codes, work->base.text.length},
                     work->ends, stretches);
    for (size_t i = 0; am_local_goes_on(work) && i < AM_COUNT(*stretches, am_range); i++) {
        am_range ends = ((am_range *)stretches->data)[i];
        for (size_t first = ends.first; first <= ends.last && am_local_goes_on(work);
             first += longest)
            match_stretch(work, (am_range){(uint32_t)first,
                                           (uint32_t)am_min(first + longest - 1, ends.last)});
    }
}

static void filter_linear(const void *tables, am_local_work *work)
{
    run(tables, work, am_let_filter);
}

static void filter_sublinear(const void *tables, am_local_work *work)
{
    run(tables, work, am_set_filter);
}

const am_local_strategy am_local_let = {
    .name = "let",
    .literal = true,
    .block_length = 1 << 16,
    .prepare = prepare,
    .release = am_literal_tree_free,
    .filter = filter_linear,
};

const am_local_strategy am_local_set = {
    .name = "set",
    .literal = true,
    .block_length = 1 << 16,
    .prepare = prepare,
    .release = am_literal_tree_free,
    .filter = filter_sublinear,
};
