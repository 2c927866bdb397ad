/* What follows from a query for every strategy. */
#include "strategy/strategy.h"

#include "core/numbers.h"

/* Nothing is known of bytes but the patterns, so they stand in for the text. */
static double bits_of_bytes(const am_query *query)
{
    double uses[256] = {0}, total = 0, pairs = 0;
    for (size_t i = 0; i < query->count; i++)
        for (size_t j = 0; j < query->variants[i].length; j++) {
            pairs += uses[query->variants[i].symbols[j]]++;
            total++;
        }
    double collisions = (pairs + 0.5) / (total * (total - 1) / 2 + 6);
    return am_least(am_most(-am_log2(collisions), 1), 3.7);
}

/* Real sequence is a little less than random, and slicing keeps 4 bits of a letter at most. */
static void estimate_bits(am_setting *setting)
{
    const am_alphabet *alphabet = &setting->query->alphabet;
    bool bytes = alphabet->kind == AM_ALPHABET_BYTES;
    setting->letter_bits = bytes                               ? bits_of_bytes(setting->query)
                           : alphabet->kind == AM_ALPHABET_DNA ? 1.92
                                                               : 3.8;
    for (size_t symbol = !bytes; symbol < alphabet->codes; symbol++) {
        int letters = bytes ? 1 : __builtin_popcount(alphabet->members[symbol]);
        setting->bits[symbol] = (float)am_most(setting->letter_bits - am_log2(letters), 0);
    }
}

void am_setting_complete(am_setting *setting)
{
    estimate_bits(setting);
    am_plane_map_init(&setting->planes, setting->query);
}
