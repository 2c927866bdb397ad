#include "verify/verify.h"

#include "core/numbers.h"

void am_verifier_free(am_verifier *verifier)
{
    am_buffer_free(&verifier->words);
    am_buffer_free(&verifier->waves);
    am_buffer_free(&verifier->checkpoints);
    am_buffer_free(&verifier->steps);
}

bool am_verify(am_verifier *verifier, const am_variant *variant, am_span text, am_range range,
               am_buffer *ends)
{
    /* With k = 0 the metrics agree. */
    return variant->drift ? am_verify_edit(verifier, variant, text, range, ends)
                          : am_verify_hamming(variant, text, range, ends);
}

double am_verify_end_ns(const am_variant *variant)
{
    if (!variant->drift)
        return 4 + 0.8 * (double)am_min(variant->length, 2 * (size_t)variant->k + 2);
    if (variant->words == 1)
        return 2.5;
    return 1.5 + 2.5 * (double)am_min(variant->words, 2 * variant->k / 64 + 1);
}

double am_verify_entry_ns(const am_variant *variant)
{
    size_t columns = am_min(variant->length + variant->k, 4 * (size_t)variant->k + 128);
    return 25 + (variant->drift ? (double)columns * am_verify_end_ns(variant) : 0);
}
