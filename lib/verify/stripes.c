#include "verify/stripes.h"

/* The code of the columns before a stripe, and of those past the table. */
static uint16_t padding_code(const am_dp_table *table)
{
    return (uint16_t)table->alphabet->codes;
}

/* By column. */
static uint16_t *codes_of(const am_dp_table *table)
{
    return table->verifier->stripe_codes.items + AM_STRIPE_LAG;
}

bool am_dp_table_open(const am_dp_table *table)
{
    am_verifier *verifier = table->verifier;
    size_t columns = (size_t)table->columns;
    if (!AM_RENEW(verifier->stripe_codes, columns + 1 + 2 * (size_t)AM_STRIPE_LAG) ||
        !AM_RENEW_ZEROED(verifier->stripe_changes, columns + 1 + AM_STRIPE_LAG) ||
        !AM_RENEW(verifier->stripe_masks, ((size_t)padding_code(table) + 1) * AM_STRIPE_WORDS))
        return false;
    uint16_t *codes = codes_of(table);
    const uint8_t *code = table->alphabet->code, *letters = table->letters;
    const ptrdiff_t direction = table->direction;
    for (ptrdiff_t at = 0; at < (ptrdiff_t)columns; at++)
        codes[at + 1] = code[letters[at * direction]];
    for (size_t i = 0; i < AM_STRIPE_LAG; i++)
        codes[-(ptrdiff_t)i] = codes[columns + 1 + i] = padding_code(table);
    return true;
}

am_edge am_top_edge(const am_dp_table *table)
{
    int64_t last = table->starts_anywhere ? table->columns : 0;
    memset(table->verifier->stripe_changes.items, 0, (size_t)last + 1);
    return (am_edge){.last = last};
}

static int64_t least_to_go(am_goal goal, int64_t row, int64_t column)
{
    int64_t straight = column + (goal.row - row);
    return straight < goal.first  ? goal.first - straight
           : straight > goal.last ? straight - goal.last
                                  : 0;
}

bool am_narrow_edge(const am_dp_table *table, am_edge *edge, am_goal goal)
{
    am_edge own = *edge;
    while (own.last >= own.first &&
           (own.last > goal.last ||
            own.last_value + least_to_go(goal, own.row, own.last) > goal.bound))
        own.last_value -= am_change_at(table, own.last--);
    while (own.first < own.last &&
           own.first_value + least_to_go(goal, own.row, own.first) > goal.bound)
        own.first_value += am_change_at(table, ++own.first);
    *edge = own;
    return own.first <= own.last;
}

/* A short stripe has padding above its own rows. That matches everything if row 0 is level, and
 * nothing if it rises, and so passes the row on as it is. */
static void fill_masks(const am_dp_table *table, int64_t row, size_t height)
{
    uint64_t *masks = table->verifier->stripe_masks.items;
    size_t codes = padding_code(table), padding = AM_STRIPE_ROWS - height;
    memset(masks, 0, (codes + 1) * AM_STRIPE_WORDS * sizeof *masks);
    for (size_t word = 0; word < AM_STRIPE_WORDS; word++) {
        size_t absent = am_min(am_sub_saturated(padding, 64 * word), 64);
        uint8_t symbols[64];
        for (size_t i = 0; i < 64 - absent; i++)
            symbols[i] = table->symbols[row++ * table->direction];
        if (absent < 64)
            am_fill_mask_word(table->alphabet, symbols, 64 - absent, masks + word, AM_STRIPE_WORDS);
        if (absent == 0)
            continue;
        uint64_t rows = masks[codes * AM_STRIPE_WORDS + word] = UINT64_MAX >> (64 - absent);
        for (uint64_t *mask = masks + word; mask < masks + codes * AM_STRIPE_WORDS;
             mask += AM_STRIPE_WORDS)
            *mask = *mask << absent % 64 | (table->starts_anywhere ? rows : 0);
    }
}

/* The last column that a path within the bound can have, `height` rows further down. */
static int64_t furthest_column(const am_edge *edge, int64_t height, am_goal goal)
{
    int64_t spare = goal.bound - edge->last_value,
            turning_back = (spare + goal.last - (edge->last + goal.row - edge->row)) / 2,
            last = edge->last + height + (turning_back < spare ? turning_back : spare);
    return last > goal.last ? goal.last : last < edge->last ? edge->last : last;
}

static bool advance(const am_dp_table *table, am_edge *edge, am_goal goal, bool keeps_steps)
{
    am_verifier *verifier = table->verifier;
    int64_t height = am_stripe_end(table, edge->row) - edge->row,
            last = furthest_column(edge, height, goal);
    size_t columns = (size_t)(last - edge->first);
    if (keeps_steps && !AM_RENEW(verifier->stripe_steps, columns + AM_STRIPE_LAG))
        return false;
    uint8_t *changes = verifier->stripe_changes.items + 1;
    memset(changes + edge->last, AM_RISES, (size_t)(last - edge->last));
    fill_masks(table, edge->row, (size_t)height);
    uint16_t *codes = codes_of(table) + edge->first + 1, before[AM_STRIPE_LAG];
    memcpy(before, codes - AM_STRIPE_LAG, sizeof before);
    for (ptrdiff_t back = 1; back <= AM_STRIPE_LAG; back++)
        codes[-back] = padding_code(table);
    int64_t change = verifier->kernels->advance_stripe(&(am_stripe){
        (const uint64_t(*)[AM_STRIPE_WORDS])verifier->stripe_masks.items, codes,
        changes + edge->first, columns, keeps_steps ? verifier->stripe_steps.items : NULL});
    memcpy(codes - AM_STRIPE_LAG, before, sizeof before);
    *edge = (am_edge){edge->row + height, edge->first, last, edge->first_value + height,
                      edge->first_value + height + change};
    return true;
}

bool am_move_edge(const am_dp_table *table, am_edge *edge, int64_t row, am_goal goal,
                  bool keeps_steps)
{
    while (edge->row < row && am_narrow_edge(table, edge, goal))
        if (am_must_stop(table->verifier) || !advance(table, edge, goal, keeps_steps))
            return false;
    return true;
}
