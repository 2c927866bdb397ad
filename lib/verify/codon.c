#include "verify/codon.h"

#include "base/numbers.h"

uint32_t am_codon_mismatches(const am_needle *needle, const uint8_t *letters, uint32_t limit,
                             uint8_t *symbols)
{
    size_t unit = needle->codons->length;
    uint32_t total = 0;
    for (size_t at = 0; at < needle->length && total <= limit; at += unit) {
        const am_residue *residue = am_residue_at(needle, at / unit);
        uint32_t fewest = UINT32_MAX;
        for (const am_codon_box *box = residue->boxes; box < residue->boxes + residue->count;
             box++) {
            uint32_t count = 0;
            for (size_t i = 0; i < unit; i++)
                count += !am_matches(needle->alphabet, box->symbols[i], letters[at + i]);
            if (count < fewest && symbols)
                memcpy(symbols + at, box->symbols, unit);
            fewest = count < fewest ? count : fewest;
        }
        total += fewest;
    }
    return total;
}

/* One column of the table. A residue has the rows of each of its boxes, and then their minimum. */
typedef struct {
    const am_needle *needle;
    uint32_t *cells; /* the first is the row above the pattern */
    size_t residues;
    size_t active;  /* the residues after these hold nothing within k */
    size_t ready;   /* cells that have a value */
    size_t readied; /* residues that they belong to */
} column;

/* Rows are set when first reached, so a long pattern costs only what its cut-off lets through. */
static void ready_next(column *table, bool at_start)
{
    size_t unit = table->needle->codons->length,
           boxes = am_residue_at(table->needle, table->readied)->count;
    uint32_t above = at_start ? table->cells[table->ready - 1] : table->needle->k;
    for (size_t i = 0; i < boxes * unit; i++)
        table->cells[table->ready++] = above + (uint32_t)(i % unit) + 1;
    table->cells[table->ready++] = above + (uint32_t)unit;
    table->readied++;
}

/* Returns the last row's value, or one above k. */
static uint32_t advance(column *table, uint8_t code)
{
    const am_needle *needle = table->needle;
    size_t unit = needle->codons->length, last_within = 0, done = 0;
    uint32_t *cell = table->cells + 1, old_above = 0, new_above = 0, k = needle->k;
    for (; done < table->residues && (done < table->active || old_above <= k || new_above < k);
         done++) {
        if (done == table->readied)
            ready_next(table, false);
        const am_residue *residue = am_residue_at(needle, done);
        uint32_t lowest = UINT32_MAX, last = UINT32_MAX;
        for (const am_codon_box *box = residue->boxes; box < residue->boxes + residue->count;
             box++) {
            uint32_t diagonal = old_above, up = new_above;
            for (size_t i = 0; i < unit; i++, cell++) {
                up = (uint32_t)am_min(diagonal +
                                          !am_accepts(needle->alphabet, box->symbols[i], code),
                                      am_min(up, *cell) + 1);
                diagonal = *cell;
                *cell = up;
                lowest = up < lowest ? up : lowest;
            }
            last = up < last ? up : last;
        }
        old_above = *cell;
        new_above = *cell++ = last;
        last_within = lowest <= k ? done + 1 : last_within;
    }
    table->active = last_within;
    return done == table->residues ? new_above : k + 1;
}

bool am_verify_codons(am_verifier *verifier, const am_needle *needle, am_span text, am_range range,
                      am_ends *ends)
{
    size_t unit = needle->codons->length, cells = 1;
    column table = {needle, .residues = needle->length / unit, .ready = 1};
    for (size_t i = 0; i < table.residues; i++)
        cells += am_residue_at(needle, i)->count * unit + 1;
    if (!(table.cells = AM_RENEW(verifier->codon_column, cells)))
        return false;
    table.cells[0] = 0;
    for (table.active = am_min(am_divide_up(needle->k, unit), table.residues);
         table.readied < table.active;)
        ready_next(&table, true);
    for (size_t at = am_sub_saturated(range.first, (size_t)needle->length + needle->k);
         at < range.last; at++) {
        uint32_t distance = advance(&table, needle->alphabet->code[text.letters[at]]);
        if ((distance <= needle->k && at + 1 >= range.first &&
             !am_push_end(ends, at + 1, distance)) ||
            am_must_stop(verifier))
            return false;
    }
    return true;
}
