#include "verify/verify.h"

#include "core/numbers.h"
#include "verify/codon.h"

void am_verifier_free(am_verifier *verifier)
{
    am_buffer *buffers[] = {&verifier->words, &verifier->waves, &verifier->checkpoints,
                            &verifier->steps, &verifier->rough, &verifier->symbols};
    for (size_t i = 0; i < sizeof buffers / sizeof(am_buffer *); i++)
        am_buffer_free(buffers[i]);
}

static bool refine_by_codons(am_verifier *verifier, const am_variant *variant, am_span text,
                             am_buffer *ends)
{
    const am_end *rough = verifier->rough.data;
    for (size_t i = 0, count = AM_COUNT(verifier->rough, am_end); i < count;) {
        am_range range = {rough[i].end, rough[i].end};
        for (; i < count && rough[i].end - range.last <= variant->length; i++)
            range.last = rough[i].end;
        if (!am_verify_codons(verifier, variant, text, range, ends))
            return false;
    }
    return true;
}

static bool refine_by_exact_ends(am_verifier *verifier, const am_variant *variant, am_span text,
                                 am_buffer *ends)
{
    for (size_t i = 0; i < AM_COUNT(verifier->rough, am_end); i++) {
        am_end end = ((const am_end *)verifier->rough.data)[i];
        if (!am_anchor_end(verifier, variant, text, &end) ||
            (end.distance <= variant->k && !am_push_end(ends, end.end, end.distance)))
            return false;
    }
    return true;
}

bool am_verify(am_verifier *verifier, const am_variant *variant, am_span text, am_range range,
               am_buffer *ends)
{
    /* With k = 0 the metrics agree. */
    if (!variant->drift)
        return am_verify_hamming(variant, text, range, ends);
    if (!variant->codons && !am_has_exact_ends(variant))
        return am_verify_edit(verifier, variant, text, range, ends);
    /* The plain distance of the symbols is never the greater, and is far cheaper. */
    verifier->rough.size = 0;
    return am_verify_edit(verifier, variant, text, range, &verifier->rough) &&
           (variant->codons ? refine_by_codons : refine_by_exact_ends)(verifier, variant, text,
                                                                       ends);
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
