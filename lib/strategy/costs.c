#include "strategy/costs.h"

#include "base/numbers.h"

double am_verify_end_ns(const am_needle *needle)
{
    /* Random text has k + 1 mismatches within about twice as many letters. */
    if (!needle->drift)
        return AM_HAMMING_END_NS +
               AM_HAMMING_LETTER_NS * (double)am_min(needle->length, 2 * (size_t)needle->k + 2);
    if (needle->words == 1)
        return AM_EDIT_END_NS;
    return AM_EDIT_WORDS_NS +
           AM_EDIT_END_NS * (double)am_min(needle->words, 2 * needle->k / 64 + 1);
}

double am_verify_entry_ns(const am_needle *needle)
{
    /* The run-up to a range's first end is given up once random text is clearly beyond k. */
    size_t columns = am_min(needle->length + needle->k, 4 * (size_t)needle->k + 128);
    return AM_RANGE_NS + (needle->drift ? (double)columns * am_verify_end_ns(needle) : 0);
}

double am_rule_out_ns(const am_needle *needle, size_t width)
{
    return am_verify_entry_ns(needle) + (double)width * am_verify_end_ns(needle);
}

double am_planes_ns(const am_plan_context *context)
{
    /* One derived plane is the empty one, and a pattern's first rows seldom need more than 12. */
    size_t derived = am_min(am_sub_saturated(context->planes.count, AM_CODE_PLANES + 1), 12);
    return am_costs_of(context->kernels).slice_ns +
           AM_PLANE_CELLS * am_cell_ns(context) * (double)derived;
}

double am_chance_within(const am_plan_context *context, const am_needle *needle, size_t letters,
                        size_t errors)
{
    /* The errors' places, and at each another letter; or about twice the choice, with gaps. */
    double ways = (am_exp2(context->letter_bits) - 1) * (needle->drift ? 2 : 1), words = 1;
    for (size_t i = 0; i < am_min(errors, letters); i++)
        words *= ways * (double)(letters - i) / (double)(i + 1);
    return errors >= letters ? 1
                             : am_fmin(words * am_exp2(-context->letter_bits * (double)letters), 1);
}
