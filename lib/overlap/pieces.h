/*
 * The pieces of each side that are looked for in the others. However long an overlap is, it holds
 * more of them than it may have edits. That leaves room to choose, and the rarest are chosen, so
 * that repeats shorter than the room cost nothing.
 */
#ifndef AM_OVERLAP_PIECES_H
#define AM_OVERLAP_PIECES_H

#include "hash/grams.h"
#include "overlap/reads.h"
#include "tuples/table.h"

/* A side's pieces are numbered in a row, from its end backwards. */
typedef struct {
    uint32_t side;
    uint32_t back; /* letters from its start to the side's end */
} am_read_piece;

typedef struct {
    size_t q; /* 0 if the error rate leaves no piece certain */
    am_packer packer;
    AM_ARRAY(am_read_piece) list;
    am_uint32s firsts; /* by side, and the end */
    am_tuple_table table;
} am_read_pieces;

/* False: out of memory, or cancelled. They have to be released either way. */
bool am_read_pieces_init(am_read_pieces *pieces, const am_reads *reads);
void am_read_pieces_release(am_read_pieces *pieces);

static inline uint64_t am_piece_key(const am_read_pieces *pieces, const uint8_t *codes)
{
    uint64_t key = am_packed_key_fast(&pieces->packer, codes, true);
    /* Codes use only the low bits of their bytes, which one multiplication does not spread well. */
    return am_spread(key >> 29 ^ key);
}

static inline bool am_gram_is_unknown(const am_read_pieces *pieces, const am_reads *reads,
                                      const uint8_t *codes)
{
    return ((am_load64(codes) & pieces->packer.masks[0]) |
            (am_load64(codes + 8) & pieces->packer.masks[1])) &
           reads->unknown_bits;
}

#endif
