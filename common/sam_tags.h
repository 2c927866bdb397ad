/* The optional fields of SAM, and their binary form in BAM (SAMv1, sections 1.5 and 4.2.4). */
#ifndef COMMON_SAM_TAGS_H
#define COMMON_SAM_TAGS_H

#include "common/text.h"

/* Bits of a read's flag. */
enum {
    SAM_PAIRED = 1,
    SAM_UNMAPPED = 4,
    SAM_MATE_UNMAPPED = 8,
    SAM_REVERSE = 16,
    SAM_FIRST = 64,
    SAM_SECOND = 128,
    SAM_SECONDARY = 256,
    SAM_FAILED = 512,
    SAM_DUPLICATE = 1024,
    SAM_SUPPLEMENTARY = 2048
};

enum { SAM_LONGEST_NAME = 254 };

/* Whether a field starts as a tag does: XY:Z: */
static inline bool starts_as_tag(am_text field)
{
    const char *at = field.letters;
    return field.length >= 5 && at[2] == ':' && at[4] == ':' && is_letter(at[0]) &&
           (is_letter(at[1]) || is_digit(at[1])) && is_any_of(at[3], "AifZHB");
}

/* Whether a line of a header is still true of the reads when they are no longer aligned. */
static inline bool outlasts_alignment(am_text line)
{
    return text_starts(line, "@RG\t") || text_starts(line, "@PG\t") || text_starts(line, "@CO\t");
}

/* Appends each tag after a tab. False if they are damaged. */
bool put_tags_as_text(buffer *out, am_text binary);

/* False, with nothing appended, if the field is not a valid tag. */
bool put_tag_as_binary(buffer *out, am_text field);

/* Appends the start of a read's name, with %XX for what SAM forbids. False if it is too long. */
bool put_sam_name(buffer *out, am_text name);

#endif
