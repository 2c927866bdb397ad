/*
 * all_overlaps READS PERCENT MIN_LENGTH: each pair of reads and orientation that has an overlap, by
 * plain dynamic programming with no filter.
 */
#include "sequences.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { LONGEST = 1 << 14 };

/* Two bits of ASCII tell the bases apart, and flipping the upper one gives the complement. */
static int base_at(am_text read, bool reverse, size_t i)
{
    return reverse ? (read.letters[read.length - 1 - i] >> 1 & 3) ^ 2 : read.letters[i] >> 1 & 3;
}

static bool overlap(const am_text pair[2], const bool reverse[2], size_t percent, size_t shortest)
{
    /* By l: the edits between the query's last l letters and the best prefix of the target's rest.
     */
    static size_t edits[LONGEST + 1];
    size_t length = pair[0].length;
    for (size_t l = 0; l <= length; l++)
        edits[l] = l;
    for (size_t j = pair[1].length; j-- > 0;)
        for (size_t l = 1, diagonal = 0; l <= length; l++) {
            size_t paired = diagonal + (base_at(pair[0], reverse[0], length - l) !=
                                        base_at(pair[1], reverse[1], j));
            size_t gap = 1 + (edits[l] < edits[l - 1] ? edits[l] : edits[l - 1]);
            diagonal = edits[l];
            edits[l] = paired < gap ? paired : gap;
        }
    for (size_t l = shortest; l <= length; l++)
        if (edits[l] <= l * percent / 100)
            return true;
    return false;
}

int main(int count, char **arguments)
{
    if (count != 4)
        return fputs("usage: all_overlaps READS PERCENT MIN_LENGTH\n", stderr), 2;
    sequences reads = read_sequences(arguments[1]);
    size_t percent = strtoul(arguments[2], NULL, 10), shortest = strtoul(arguments[3], NULL, 10);
    for (size_t a = 0; a < reads.count; a++) {
        if (reads.records[a].length > LONGEST)
            return fputs("a read is too long for brute force\n", stderr), 1;
        for (size_t b = 0; b < reads.count; b++)
            for (unsigned turns = 0; a != b && turns < 4; turns++)
                if (overlap((am_text[]){reads.records[a], reads.records[b]},
                            (bool[]){turns & 1, turns >> 1}, percent, shortest))
                    printf("%zu\t%zu\t%c\n", a < b ? a : b, a < b ? b : a, "+--+"[turns]);
    }
    free_sequences(&reads);
    return 0;
}
