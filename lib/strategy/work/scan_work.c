#include "strategy/work/scan_work.h"

#include "qgram/text.h"

void am_scan_work_attach(am_scan_work *work, const am_plan_context *context)
{
    work->context = context;
    work->planes.kernels = context->kernels;
    work->planes.map = &context->planes;
    work->candidates.mark_ns = AM_MARK_NS;
}

void am_scan_work_release(am_scan_work *work)
{
    am_candidates_free(&work->candidates);
    am_planes_free(&work->planes);
    am_verifier_free(&work->verifier);
    AM_FREE_ALL(&work->set_candidates.list, &work->set_candidates.spare, &work->packed_text);
    am_scratches_release(&work->scratches);
}

const uint8_t *am_scan_work_packed(am_scan_work *work)
{
    if (work->is_packed)
        return work->packed_text.items;
    size_t length = work->text.length, size = (length + 2 * (size_t)AM_PACKED_MARGIN) / 4 + 8;
    uint8_t *packed = AM_RENEW(work->packed_text, size);
    if (!packed)
        return NULL;
    const am_alphabet *dna = &work->context->query->alphabet;
    uint8_t bases[32];
    for (size_t low = 0; low < sizeof bases; low++)
        bases[low] = am_base_bits(am_plain_letter(dna, dna->code['@' + low]));
    memset(packed, 0, AM_PACKED_MARGIN / 4);
    memset(packed + (AM_PACKED_MARGIN + length) / 4, 0, size - (AM_PACKED_MARGIN + length) / 4);
    work->context->kernels->pack(work->text.letters, length, bases, packed + AM_PACKED_MARGIN / 4);
    work->is_packed = true;
    return packed;
}
