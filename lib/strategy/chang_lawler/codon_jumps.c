/*
 * Chang and Lawler's filter for a protein in DNA (4.3): LET, with each jump the farthest over all
 * frames that translates to a word of the pattern.
 *
 * The paper starts a jump up to t - 1 letters on. That loses matches: a codon with an inserted base
 * is t + 1 letters long, so after it the next whole codon starts t letters on. With starts up to t,
 * every jump gets past one edit, and k + 2 of them cover a match.
 */
#include "strategy/chang_lawler/jumps.h"

#include "base/numbers.h"

#include <stdlib.h>

static size_t residue_count(const am_needle *needle)
{
    return needle->length / needle->codons->length;
}

void *am_codon_tree_new(const am_needle *needle)
{
    am_pattern_tree *tables = am_allocate(1, sizeof *tables);
    if (!tables)
        return NULL;
    tables->pattern =
        (am_plain_pattern){.length = needle->length, .errors = needle->k, .drift = needle->drift};
    for (size_t code = 0; code < 256; code++)
        tables->pattern.rank[code] = (uint8_t)code;
    /* A residue whose codons translate to something else breaks a jump as an error does. */
    for (size_t i = 0; i < residue_count(needle); i++)
        tables->pattern.errors += !needle->codons->residues[needle->residues[i]].is_literal;
    return am_tables_if(
        am_tree_init(&tables->tree, needle->residues, residue_count(needle), AM_PROTEIN_CODES),
        tables, am_pattern_tree_free);
}

/* The residue that starts at letter i is entry i / t of frame i % t. Those past the text are none.
 */
static void translate_frames(const am_needle *needle, am_span text, uint8_t *frames,
                             size_t frame_length)
{
    size_t unit = needle->codons->length, mask = ((size_t)1 << 2 * unit) - 1, number = 0, plain = 0;
    memset(frames, AM_NO_RESIDUE, unit * frame_length);
    for (size_t at = 0; at < text.length; at++) {
        uint8_t code = needle->alphabet->code[text.letters[at]];
        plain = code && !am_is_ambiguous(needle->alphabet, code) ? plain + 1 : 0;
        number = (number << 2 | (size_t)__builtin_ctz(code | 8)) & mask;
        if (plain >= unit)
            frames[(at + 1) % unit * frame_length + (at + 1) / unit - 1] =
                needle->codons->translation[number];
    }
}

bool am_codon_filter(const am_pattern_tree *tables, const am_needle *needle, am_scan_work *work)
{
    static const am_scratch_kind frames_kind = {.item_size = sizeof(uint8_t)};
    size_t unit = needle->codons->length, length = work->text.length,
           frame_length = length / unit + 3;
    uint8_t *frames = am_scratch(&work->scratches, &frames_kind, unit * frame_length);
    am_jump_ring ring;
    if (!frames || !am_jump_ring_init(&ring, &tables->pattern, work))
        return false;
    translate_frames(needle, work->text, frames, frame_length);
    /* GCN is alanine even under strict ambiguity, and translates to nothing here. */
    am_mark_ambiguous_text(needle, work->text, &work->candidates);
    for (size_t at = 0, farthest = 0; at < length; at = farthest) {
        for (size_t start = at; start <= at + unit; start++) {
            am_walk walk =
                am_walk_from(&tables->tree, tables->pattern.rank,
                             frames + start % unit * frame_length, start / unit, frame_length);
            farthest = am_max(farthest, am_min(start + unit * am_walk_extend(&walk) + 1, length));
        }
        am_note_jump(&ring, at, farthest, &work->candidates);
    }
    work->inspected += length;
    return true;
}
