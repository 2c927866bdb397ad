/*
 * vectorscan_words TEXT WORDS COUNT K: the first words as Vectorscan patterns with an edit
 * distance. Prints the seconds to compile them and to scan, and the sum of (word + 1) * end over
 * all matches.
 */
#include "sequences.h"

#include <hs/hs.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 10000, LONGEST = 64 };

static int add_match(unsigned word, unsigned long long start, unsigned long long end,
                     unsigned flags, void *sum)
{
    (void)start;
    (void)flags;
    *(uint64_t *)sum += (word + 1) * end;
    return 0;
}

int main(int count, char **arguments)
{
    static char letters[MOST_WORDS][LONGEST];
    static const char *expressions[MOST_WORDS];
    static const hs_expr_ext_t *extensions[MOST_WORDS];
    static unsigned numbers[MOST_WORDS], flags[MOST_WORDS];
    unsigned wanted = count == 5 ? (unsigned)strtoul(arguments[3], NULL, 10) : 0;
    if (wanted == 0 || wanted > MOST_WORDS)
        return fputs("usage: vectorscan_words TEXT WORDS COUNT K\n", stderr), 2;
    sequences text = read_sequences(arguments[1]), words = read_sequences(arguments[2]);
    hs_expr_ext_t edits = {HS_EXT_FLAG_EDIT_DISTANCE,
                           .edit_distance = (unsigned)strtoul(arguments[4], NULL, 10)};
    for (unsigned i = 0; i < wanted && i < words.count; i++) {
        snprintf(letters[i], LONGEST, "%.*s", (int)words.records[i].length,
                 words.records[i].letters);
        expressions[i] = letters[i];
        extensions[i] = &edits;
        numbers[i] = i;
        flags[i] = HS_FLAG_DOTALL;
    }
    hs_database_t *database;
    hs_compile_error_t *error;
    hs_scratch_t *scratch = NULL;
    double start = seconds_now();
    if (hs_compile_ext_multi(expressions, flags, numbers, extensions, wanted, HS_MODE_BLOCK, NULL,
                             &database, &error) != HS_SUCCESS)
        return fprintf(stderr, "%s\n", error->message), 1;
    double compiled = seconds_now();
    uint64_t sum = 0;
    if (hs_alloc_scratch(database, &scratch) != HS_SUCCESS ||
        hs_scan(database, text.letters, (unsigned)text.length, 0, scratch, add_match, &sum) !=
            HS_SUCCESS)
        return fputs("the scan failed\n", stderr), 1;
    printf("%g %g %" PRIu64 "\n", compiled - start, seconds_now() - compiled, sum);
    hs_free_scratch(scratch);
    hs_free_database(database);
    free_sequences(&text);
    free_sequences(&words);
    return 0;
}
