#include "lookup/choice.h"

#include "strategy/work/lookup_work.h"

static inline am_needle_shape shape_of(const am_index *index, const am_needle *needle)
{
    am_needle_shape shape = {needle->length,
                             needle->k,
                             needle->drift,
                             needle->exact_head,
                             needle->exact_tail,
                             needle->degenerate,
                             .any_ambiguity = needle->alphabet->any};
    if (needle->degenerate > am_unseen_codes(index, needle))
        for (uint64_t place = 0; place < needle->length; place++)
            if (am_is_ambiguous(needle->alphabet, needle->symbols[place])) {
                uint64_t code = place << 8 | needle->symbols[place];
                shape.codes = am_checksum(&code, sizeof code, shape.codes);
            }
    return shape;
}

static void forget(am_lookup_choice *choice)
{
    if (choice->tables)
        choice->algorithm->release(choice->tables);
    *choice = (am_lookup_choice){.algorithm = NULL};
}

static am_lookup_choice *slot_of(am_lookup_chooser *chooser, const am_needle_shape *shape)
{
    uint64_t hash = shape->length + shape->codes + 61 * (uint64_t)shape->k +
                    97 * (uint64_t)shape->degenerate +
                    128 * (uint64_t)(shape->exact_head > shape->exact_tail);
    return &chooser->known[hash % AM_REMEMBERED_SHAPES];
}

static bool is_same(const am_needle_shape *a, const am_needle_shape *b)
{
    return a->length == b->length && a->k == b->k && a->drift == b->drift &&
           a->exact_head == b->exact_head && a->exact_tail == b->exact_tail &&
           a->degenerate == b->degenerate && a->any_ambiguity == b->any_ambiguity &&
           a->codes == b->codes;
}

const am_lookup_choice *am_known_choice(am_lookup_chooser *chooser, const am_needle *needle)
{
    am_needle_shape shape = shape_of(chooser->context->index, needle);
    const am_lookup_choice *choice = slot_of(chooser, &shape);
    return is_same(&choice->shape, &shape) ? choice : NULL;
}

const am_lookup_choice *am_choose_lookup(am_lookup_chooser *chooser, const am_needle *needle)
{
    am_needle_shape shape = shape_of(chooser->context->index, needle);
    am_lookup_choice *choice = slot_of(chooser, &shape);
    if (is_same(&choice->shape, &shape))
        return choice;
    forget(choice);
    am_priced best = chooser->named ? (am_priced){.algorithm = chooser->named}
                                    : am_choose_cheapest(chooser->context, needle).of_all;
    *choice = (am_lookup_choice){.algorithm = best.algorithm, best.tables};
    if (best.ns >= AM_NEVER_NS)
        forget(choice);
    else if (!best.tables && best.algorithm->prepare &&
             !(choice->tables = best.algorithm->prepare(chooser->context, needle)))
        return NULL;
    choice->shape = shape;
    choice->ns = best.ns;
    choice->strategy = choice->algorithm ? am_strategy_number(choice->algorithm) : 0;
    return choice;
}

void am_lookup_chooser_release(am_lookup_chooser *chooser)
{
    for (size_t i = 0; i < AM_REMEMBERED_SHAPES; i++)
        forget(&chooser->known[i]);
}
