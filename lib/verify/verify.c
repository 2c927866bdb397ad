/*
 * The plain distance comes first, since it is cheap and no rule lowers it. Only the ends that are
 * within k by that are computed again under the needle's rules.
 */
#include "verify/verify.h"

#include "base/numbers.h"
#include "verify/codon.h"

void am_verifier_init(am_verifier *verifier, uint32_t isa, const atomic_bool *const *cancelled)
{
    *verifier = (am_verifier){.kernels = am_kernels_for(isa), .cancelled = cancelled};
}

void am_verifier_free(am_verifier *verifier)
{
    free(verifier->traces);
    verifier->traces = NULL;
    AM_FREE_ALL(&verifier->words, &verifier->rough_ends, &verifier->waves, &verifier->checkpoints,
                &verifier->steps, &verifier->codon_column, &verifier->codon_rows,
                &verifier->codon_checkpoints, &verifier->coding, &verifier->mirror,
                &verifier->mirror_masks, &verifier->whole_ends, &verifier->stripe_codes,
                &verifier->stripe_masks, &verifier->stripe_changes, &verifier->kept_changes,
                &verifier->stripe_steps);
}

static bool refine_by_codons(am_verifier *verifier, const am_needle *needle, am_span text,
                             am_ends *ends)
{
    const am_end *rough = verifier->rough_ends.items;
    for (size_t i = 0, count = verifier->rough_ends.count; i < count;) {
        am_range range = {rough[i].end, rough[i].end};
        for (; i < count && rough[i].end - range.last <= needle->length; i++)
            range.last = rough[i].end;
        if (!am_verify_codons(verifier, needle, text, range, ends))
            return false;
    }
    return true;
}

static bool refine_by_rules(am_verifier *verifier, const am_needle *needle, am_span text,
                            am_ends *ends)
{
    for (size_t i = 0; i < verifier->rough_ends.count; i++) {
        am_end end = verifier->rough_ends.items[i];
        if (!(am_is_unlimited(needle) ? am_apply_ends : am_apply_limits)(verifier, needle, text,
                                                                         &end) ||
            (end.distance <= needle->k && !am_push_end(ends, end.end, end.distance)))
            return false;
    }
    return true;
}

static am_range anchored_ends(const am_needle *needle, am_span text, am_range range)
{
    if (needle->anchor & AM_AT_END)
        range.first = (uint32_t)am_max(range.first, text.length);
    if (needle->anchor & AM_AT_START)
        range = (am_range){(uint32_t)am_max(range.first, needle->length - needle->drift),
                           (uint32_t)am_min(range.last, needle->length + needle->drift)};
    return range;
}

bool am_verify(am_verifier *verifier, const am_needle *needle, am_span text, am_range range,
               am_ends *ends)
{
    AM_ASSERT(1 <= range.first && range.last <= text.length);
    if (needle->anchor && (range = anchored_ends(needle, text, range), range.first > range.last))
        return true;
    /* With k = 0 the metrics agree. */
    if (!needle->drift)
        return am_verify_hamming(verifier, needle, text, range, ends);
    if (am_is_unlimited(needle) && !am_has_exact_ends(needle))
        return am_verify_edit(verifier, needle, text, range, ends);
    verifier->rough_ends.count = 0;
    return am_verify_edit(verifier, needle, text, range, &verifier->rough_ends) &&
           (needle->codons ? refine_by_codons : refine_by_rules)(verifier, needle, text, ends);
}
