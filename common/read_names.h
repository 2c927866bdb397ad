/* Which reads are mates, by their names. */
#ifndef COMMON_READ_NAMES_H
#define COMMON_READ_NAMES_H

#include <approxmatch.h>
#include <stdbool.h>

/* Illumina's note, such as 1:N:0:ACGT. */
bool starts_as_note(am_text text);

/* Where the read's number stands: last, or in a note that was joined to the name. Or 0. */
size_t read_number_place(am_text name);

/* Whether two names are of one fragment: the same, or so but for a read's number, as in /1 and /3.
 * With `in_order`, both have a number or neither has, and the first has the lower. */
bool are_mates(am_text one, am_text other, bool in_order);

/* Without that number and what follows it, if it has one. */
am_text fragment_name(am_text name);

#endif
