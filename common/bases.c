#include "common/bases.h"

#include "common/text.h"

/* By letter from A: a bit for each of the bases A, C, G and T that it stands for. */
static const unsigned char bases_of[26] = {1,  14, 2, 13, 0, 0, 4, 11, 0, 0, 12, 0,  3,
                                           15, 0,  0, 0,  5, 6, 8, 8,  7, 9, 0,  10, 0};

static unsigned bases_in(char letter)
{
    return is_letter(letter) ? bases_of[to_upper(letter) - 'A'] : 0;
}

unsigned bam_code(char letter)
{
    return bases_in(letter) ? bases_in(letter) : 15;
}

char complement_of(char letter)
{
    return (char)(bases_in(letter) ? "=TGKCYSBAWRDMHVN"[bases_in(letter)] | (letter & 0x20)
                                   : letter);
}

void reverse_complement(char *to, const char *from, size_t length)
{
    for (size_t i = 0; 2 * i < length; i++) {
        char first = from[i];
        to[i] = complement_of(from[length - 1 - i]);
        to[length - 1 - i] = complement_of(first);
    }
}
