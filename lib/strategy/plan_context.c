#include "strategy/plan_context.h"

#include "base/numbers.h"
#include "strategy/costs.h"

/* With no sample, nothing is known of bytes but the patterns, so they stand in for the text. */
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

static void assume_bits(am_plan_context *context)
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

/* False if the sample has too few letters that tell anything. */
static bool measure_bits(am_plan_context *context)
{
    enum { SAMPLED = 2048, FEWEST = 256, STRETCH = 32, NEEDLES = 64, SYMBOLS = 128 };
    const am_query *query = context->query;
    const am_alphabet *alphabet = &query->alphabet;
    am_span text = context->sample;
    bool bytes = alphabet->kind == AM_ALPHABET_BYTES;
    uint32_t counts[256] = {0}, total = 0;
    for (size_t first = 0; text.length >= SAMPLED && first + STRETCH <= text.length;
         first += text.length / (SAMPLED / STRETCH))
        for (size_t at = first; at < first + STRETCH; at++)
            counts[alphabet->code[text.letters[at]]]++;
    for (unsigned code = !bytes; code < alphabet->codes; code++)
        total += counts[code] = am_is_ambiguous(alphabet, (uint8_t)code) ? 0 : counts[code];
    if (total < FEWEST)
        return false;
    double most = alphabet->kind == AM_ALPHABET_DNA ? AM_DNA_LETTER_BITS
                  : bytes                           ? AM_MAX_BYTE_BITS
                                                    : AM_PROTEIN_LETTER_BITS;
    double shares[256], matching = 0, symbols = 0;
    for (unsigned symbol = !bytes; symbol < alphabet->codes; symbol++) {
        double count = bytes ? counts[symbol] : 0;
        for (uint32_t codes = bytes ? 0 : alphabet->members[symbol]; codes; codes &= codes - 1)
            count += counts[__builtin_ctz(codes)];
        shares[symbol] = (count + 1) / (total + 1);
        context->bits[symbol] =
            (float)am_fmin(am_fmax(-am_log2(shares[symbol]) * AM_DNA_LETTER_BITS / 2, 0), most + 1);
    }
    for (size_t i = 0; i < query->count; i += query->count / NEEDLES + 1)
        for (size_t at = 0; at < am_min(query->needles[i].length, SYMBOLS); at++)
            if (!am_is_ambiguous(alphabet, query->needles[i].symbols[at])) {
                matching += shares[query->needles[i].symbols[at]];
                symbols++;
            }
    context->letter_bits = am_fmin(am_fmax(-am_log2((matching + 0.25) / (symbols + 1)), 1), most);
    return true;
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
    if (!measure_bits(context))
        assume_bits(context);
    am_plane_map_init(&context->planes, context->query);
}
