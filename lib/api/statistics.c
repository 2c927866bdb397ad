#include "api/handles.h"

#include "suffix_tree/statistics.h"

am_status am_matching_statistics(const am_pattern *pattern, size_t which, const char *text,
                                 size_t length, uint32_t *lengths, uint32_t *starts,
                                 am_error *error)
{
    if (!pattern || (length && (!text || !lengths)))
        return AM_REFUSE_NULL(error, "pattern, text or lengths");
    const am_query *query = &pattern->query;
    if (which >= query->patterns)
        return AM_FAIL(error, AM_ERROR_ARGUMENT, "there is no pattern %zu in a set of %zu", which,
                       query->patterns);
    const am_variant *variant = am_query_variants(query, which);
    am_tree tree;
    bool built = am_tree_init(&tree, variant->symbols, variant->length, query->alphabet.codes);
    am_walk walk = am_walk_from(&tree, query->alphabet.code, (const uint8_t *)text, 0, length);
    for (; built && walk.at < length; am_walk_shift(&walk)) {
        lengths[walk.at] = am_walk_extend(&walk);
        if (starts)
            starts[walk.at] = tree.nodes[walk.ceiling].start;
    }
    am_tree_release(&tree);
    return built ? AM_OK : am_out_of_memory(error);
}
