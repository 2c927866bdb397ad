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

static void pack_low_bits(am_span text, uint8_t *packed)
{
    size_t at = 0;
    for (; at + 8 <= text.length; at += 8) {
        uint64_t letters = am_load64(text.letters + at) & 0x0F0F0F0F0F0F0F0F;
        letters = (letters | letters >> 4) & 0x00FF00FF00FF00FF;
        letters = (letters | letters >> 8) & 0x0000FFFF0000FFFF;
        memcpy(packed + at / 2, &(uint32_t){(uint32_t)(letters | letters >> 16)}, 4);
    }
    for (; at < text.length; at++)
        packed[at / 2] =
            (uint8_t)(at % 2 ? packed[at / 2] | text.letters[at] << 4 : text.letters[at] & 15);
}

const uint8_t *am_scan_work_packed(am_scan_work *work)
{
    if (work->is_packed)
        return work->packed_text.items;
    const am_alphabet *alphabet = &work->context->query->alphabet;
    size_t in_a_byte = alphabet->kind == AM_ALPHABET_DNA ? 4 : 2,
           margin = AM_PACKED_MARGIN / in_a_byte, used = work->text.length / in_a_byte;
    uint8_t *packed = AM_RENEW(work->packed_text, used + 2 * margin + 8);
    if (!packed)
        return NULL;
    memset(packed, 0, margin);
    memset(packed + margin + used, 0, margin + 8);
    work->is_packed = true;
    if (alphabet->kind != AM_ALPHABET_DNA) {
        pack_low_bits(work->text, packed + margin);
        return packed;
    }
    uint8_t bases[32];
    for (size_t low = 0; low < sizeof bases; low++) {
        uint8_t code = alphabet->code['@' + low];
        /* A run of N would read as one of A, which patterns have far more often than one of C. */
        bases[low] = am_base_bits(
            code & alphabet->code['C'] || !code ? 'C' : am_plain_letter(alphabet, code));
    }
    work->context->kernels->pack(work->text.letters, work->text.length, bases, packed + margin);
    return packed;
}
