/*
 * A signature in each 64-bit lane. A letter that the text has on none of the diagonals that a match
 * can use is a substitution or an insertion, so their number is a lower bound on the distance.
 */
#include "simd/vector.h"

#include "base/numbers.h"

/* The low bit of each letter that is not 0. */
VEC_INLINE vec64 nonzero(vec64 letters)
{
    letters |= letters >> 2;
    return letters | letters >> 1;
}

static __attribute__((noinline)) void tell(const am_signature_lists *task, size_t list, size_t done,
                                           uint32_t failed)
{
    for (size_t i = 0; i < VEC_WORDS && done + i < task->lists[list].count; i++)
        if (!(failed >> (2 * i + 1) & 1))
            task->found(task->context, list, task->lists[list].first + done + i);
}

VEC_INLINE void check_all(const am_signature_lists *task, size_t drift)
{
    const uint64_t letters = UINT64_C(0x0111111111111111);
    const uint32_t all_lanes = (uint32_t)(UINT64_C(0xAAAAAAAA) >> (32 - 2 * VEC_WORDS));
    for (size_t number = 0; number < task->count; number++) {
        am_signature_list list = task->lists[number];
        __builtin_prefetch(task->signatures + task->lists[number + AM_SIGNATURE_LOOKAHEAD].first);
        vec64 text[2 * AM_MAX_SIGNED_DRIFT + 1];
        AM_UNROLL
        for (size_t diagonal = 0; diagonal <= 2 * drift; diagonal++) {
            size_t at = list.start + task->offset + diagonal - drift;
            text[diagonal] = (vec64){0} + (am_load64(task->text + at / 2) >> at % 2 * 4);
        }
        size_t done = 0;
        do {
            vec64 own = (vec64)vec_load(task->signatures + list.first + done),
                  unmatched = nonzero(own) & letters;
            AM_UNROLL
            for (size_t diagonal = 0; diagonal <= 2 * drift; diagonal++)
                unmatched &= nonzero(own ^ text[diagonal]);
            unmatched += unmatched << 4;
            unmatched += unmatched << 8;
            unmatched += unmatched << 16;
            unmatched += unmatched << 32;
            uint32_t failed = vec_signs32((vec)((own >> 60) - (unmatched >> 60)));
            if (__builtin_expect((failed & all_lanes) != all_lanes, 0))
                tell(task, number, done, failed);
        } while ((done += VEC_WORDS) < list.count);
    }
}

void VEC_NAME(am_check_signatures)(const am_signature_lists *task)
{
    if (task->drift == 0)
        check_all(task, 0);
    else if (task->drift == 1)
        check_all(task, 1);
    else if (task->drift == 2)
        check_all(task, 2);
    else
        check_all(task, AM_MAX_SIGNED_DRIFT);
}
