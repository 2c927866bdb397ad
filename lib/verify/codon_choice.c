/*
 * Chooses the codons of a match, by a banded DP from its end backwards with a row for each residue.
 * Only every so many rows are kept, and those between them are computed again on the way back.
 */
#include "verify/codon.h"

#include "base/numbers.h"

/* A cell is its cost, then the box that led to it, then the cell of the row before that it came
 * from. Cell i of a row has i - d more text letters than pattern letters. */
enum { COST_SHIFT = 40, BOX_SHIFT = 32 };
#define ONE_EDIT (UINT64_C(1) << COST_SHIFT)
#define FAR (UINT64_C(1) << 62)

typedef struct {
    const am_needle *needle;
    const uint8_t *text_end;
    size_t available, distance, width, residues;
    uint64_t *spare; /* a row */
} band;

static void advance_by_base(const band *task, size_t bases, uint8_t symbol, uint64_t *row)
{
    uint64_t left = FAR;
    for (size_t i = 0; i < task->width; i++) {
        size_t letters = bases + i - task->distance;
        if (bases + i < task->distance || letters > task->available) {
            row[i] = left = FAR;
            continue;
        }
        uint64_t best = am_min(left, i + 1 < task->width ? row[i + 1] : FAR) + ONE_EDIT;
        if (letters > 0)
            best = am_min(best, row[i] + ONE_EDIT * !am_matches(task->needle->alphabet, symbol,
                                                                *(task->text_end - letters)));
        row[i] = left = am_min(best, FAR);
    }
}

/* From the row after `done` residues, counted from the pattern's end, to the next. */
static void advance_by_residue(const band *task, size_t done, const uint64_t *from, uint64_t *to)
{
    const am_residue *residue = am_residue_at(task->needle, task->residues - 1 - done);
    size_t unit = task->needle->codons->length;
    for (uint64_t box = 0; box < residue->count; box++) {
        for (size_t i = 0; i < task->width; i++)
            task->spare[i] = from[i] >> COST_SHIFT << COST_SHIFT | box << BOX_SHIFT | i;
        for (size_t base = 1; base <= unit; base++)
            advance_by_base(task, done * unit + base, residue->boxes[box].symbols[unit - base],
                            task->spare);
        for (size_t i = 0; i < task->width; i++)
            to[i] = box ? am_min(to[i], task->spare[i]) : task->spare[i];
    }
}

/* Fills `rows` from the row after `first` residues, and returns how many more there are. */
static size_t fill_stretch(const band *task, const uint64_t *kept, size_t first, size_t stride,
                           uint64_t *rows)
{
    size_t count = am_min(stride, task->residues - first);
    memcpy(rows, kept, task->width * sizeof *rows);
    for (size_t i = 0; i < count; i++)
        advance_by_residue(task, first + i, rows + i * task->width, rows + (i + 1) * task->width);
    return count;
}

bool am_choose_codons(am_verifier *verifier, const am_needle *needle, am_span text, am_end end,
                      uint8_t *symbols)
{
    size_t unit = needle->codons->length, residues = needle->length / unit,
           width = 2 * (size_t)end.distance + 1;
    size_t stride = am_max((size_t)am_sqrt((double)residues), 64),
           stretches = am_divide_up(residues, stride);
    uint64_t *kept = AM_RENEW(verifier->codon_checkpoints, (stretches + 1) * width);
    uint64_t *rows = AM_RENEW(verifier->codon_rows, (stride + 2) * width);
    if (!kept || !rows)
        return false;
    band task = {needle,   text.letters + end.end,     end.end, end.distance, width,
                 residues, rows + (stride + 1) * width};
    for (size_t i = 0; i < width; i++)
        kept[i] =
            i < end.distance || i - end.distance > end.end ? FAR : (i - end.distance) * ONE_EDIT;
    size_t count = 0;
    for (size_t stretch = 0; stretch < stretches; stretch++) {
        if (am_must_stop(verifier))
            return false;
        count = fill_stretch(&task, kept + stretch * width, stretch * stride, stride, rows);
        memcpy(kept + (stretch + 1) * width, rows + count * width, width * sizeof *rows);
    }
    /* The length nearest m, and of two the longer. */
    size_t cell = end.distance;
    while (kept[stretches * width + cell] >> COST_SHIFT != end.distance && cell > 0)
        cell = cell > end.distance ? 2 * (size_t)end.distance - cell : width - cell;
    for (size_t stretch = stretches; stretch-- > 0;) {
        if (am_must_stop(verifier))
            return false;
        if (stretch + 1 < stretches)
            count = fill_stretch(&task, kept + stretch * width, stretch * stride, stride, rows);
        for (; count > 0; count--) {
            uint64_t value = rows[count * width + cell];
            size_t place = residues - stretch * stride - count;
            memcpy(symbols + place * unit,
                   am_residue_at(needle, place)->boxes[(uint8_t)(value >> BOX_SHIFT)].symbols,
                   unit);
            cell = (uint32_t)value;
        }
    }
    return true;
}
