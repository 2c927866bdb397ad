#ifndef COMMON_BASES_H
#define COMMON_BASES_H

#include <stddef.h>

/* In the letter's own case. A byte that is no base or ambiguity code stays as it is. */
char complement_of(char letter);

/* `to` may be `from`. */
void reverse_complement(char *to, const char *from, size_t length);

/* BAM's code of a letter, which indexes BAM_LETTERS. U is T, and a foreign letter is N. */
unsigned bam_code(char letter);
#define BAM_LETTERS "=ACMGRSVTWYHKDBN"

#endif
