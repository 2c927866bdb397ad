#include "strategy/plan_context.h"

#include "base/numbers.h"
#include "strategy/costs.h"

/* Nothing is known of bytes but the patterns, so they stand in for the text. */
static double bits_of_bytes(const am_query *query)
{
    double uses[256] = {0}, total = 0, pairs = 0;
    for (size_t i = 0; i < query->count; i++)
        for (size_t j = 0; j < query->needles[i].length; j++) {
            pairs += uses[query->needles[i].symbols[j]]++;
            total++;
        }
    double collisions = (pairs + 0.5) / (total * (total - 1) / 2 + 6);
    return am_fmin(am_fmax(-am_log2(collisions), 1), AM_MAX_BYTE_BITS);
}

static void estimate_bits(am_plan_context *context)
{
    const am_alphabet *alphabet = &context->query->alphabet;
    bool bytes = alphabet->kind == AM_ALPHABET_BYTES;
    context->letter_bits = bytes                               ? bits_of_bytes(context->query)
                           : alphabet->kind == AM_ALPHABET_DNA ? AM_DNA_LETTER_BITS
                                                               : AM_PROTEIN_LETTER_BITS;
    for (size_t symbol = !bytes; symbol < alphabet->codes; symbol++) {
        int letters = bytes ? 1 : __builtin_popcount(alphabet->members[symbol]);
        context->bits[symbol] = (float)am_fmax(context->letter_bits - am_log2(letters), 0);
    }
}

void am_plan_context_init(am_plan_context *context, am_search_kind kind, const am_query *query,
                          const am_matcher_options *options)
{
    context->kind = kind;
    context->query = query;
    context->kernels = am_kernels_for(options->isa);
    context->is_named = options->strategy != NULL;
    context->text_letters = AM_SET_TEXT_LETTERS;
    context->q = options->q;
    context->step = options->step;
    context->threshold = options->threshold;
    context->samples = options->samples;
}

void am_plan_context_complete(am_plan_context *context)
{
    estimate_bits(context);
    am_plane_map_init(&context->planes, context->query);
}
