#include "strategy/literal.h"

#include <stdlib.h>
#include <string.h>

const char *am_literal_declines(const am_setting *setting, const am_variant *variant)
{
    (void)setting;
    return am_literal_errors(variant) < variant->length
               ? NULL
               : "it counts each ambiguity code as an error, which leaves nothing of the pattern";
}

bool am_literal_init(am_literal *literal, const am_variant *variant)
{
    const am_alphabet *alphabet = variant->alphabet;
    *literal = (am_literal){.ranks = am_allocate(variant->length, 1),
                            .length = variant->length,
                            .errors = am_literal_errors(variant),
                            .drift = variant->drift};
    if (!literal->ranks)
        return false;
    uint16_t rank_after[256] = {0}, used = 0;
    for (size_t i = 0; i < variant->length; i++) {
        uint8_t code = am_plain_code(alphabet, variant->symbols[i]);
        if (!rank_after[code])
            rank_after[code] = ++used;
        literal->ranks[i] = (uint8_t)(rank_after[code] - 1);
    }
    for (size_t letter = 0; letter < 256; letter++) {
        uint16_t after = rank_after[alphabet->code[letter]];
        literal->rank[letter] = (uint8_t)(after ? after - 1 : used);
    }
    literal->letters = used + (used < 256u);
    return true;
}

void am_literal_release(am_literal *literal)
{
    free(literal->ranks);
}

void am_mark_ambiguous_text(const am_variant *variant, am_span text, am_marks *marks)
{
    bool ambiguous[256];
    for (size_t letter = 0; letter < 256; letter++)
        ambiguous[letter] = am_is_ambiguous(variant->alphabet, variant->alphabet->code[letter]);
    int64_t longest = (int64_t)variant->length + variant->drift, marked = 0;
    for (int64_t at = 0; at < (int64_t)text.length; at++)
        if (ambiguous[text.letters[at]]) {
            if (!am_marks_add(marks, (at > marked ? at : marked) + 1, at + longest))
                return;
            marked = at + longest;
        }
}

bool am_literal_tree_init(am_literal_tree *tables, const am_variant *variant)
{
    am_literal *pattern = &tables->pattern;
    return am_literal_init(pattern, variant) &&
           am_tree_init(&tables->tree, pattern->ranks, pattern->length, pattern->letters);
}

void am_literal_tree_release(am_literal_tree *tables)
{
    am_tree_release(&tables->tree);
    am_literal_release(&tables->pattern);
}

void *am_literal_tree_new(const am_setting *setting, const am_variant *variant)
{
    (void)setting;
    am_literal_tree *tables = am_allocate(1, sizeof *tables);
    return am_tables_if(tables && am_literal_tree_init(tables, variant), tables,
                        am_literal_tree_free);
}

void am_literal_tree_free(void *tables)
{
    am_literal_tree_release(tables);
    free(tables);
}
