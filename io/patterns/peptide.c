/* The notation of peptides in the tables of search engines and vendors. */
#include "patterns/notation.h"

/* The length of the group in brackets that `rest` starts with, or 0. Groups may nest. */
static size_t group_length(am_text rest)
{
    enum { LONGEST_GROUP = 100 };
    size_t depth = 0;
    for (size_t at = 0; at < least(rest.length, LONGEST_GROUP); at++) {
        depth += is_any_of(rest.letters[at], "[(");
        if (depth == 0)
            return 0;
        if (is_any_of(rest.letters[at], "])") && --depth == 0)
            return at + 1;
    }
    return 0;
}

/* [ST] is a choice of residues and x(2,4) a repeat, and leaving them out would change the pattern.
 */
static bool is_modification(am_text group, bool amid_capitals)
{
    bool lower = false, digit = false, other = false;
    for (size_t at = 1; at + 1 < group.length; at++) {
        char byte = group.letters[at];
        lower |= is_lower(byte);
        digit |= is_digit(byte);
        other |= !is_letter(byte) && !is_digit(byte) && !is_any_of(byte, ",/");
    }
    return other || (lower && amid_capitals) || (digit && *group.letters == '[');
}

static char choice_of(am_text group)
{
    return (char)(text_is_among(group, "[IL] [LI] [I/L] (I/L) (L/I)") ? 'J'
                  : text_is_among(group, "[DN] [ND]")                 ? 'B'
                  : text_is_among(group, "[EQ] [QE]")                 ? 'Z'
                                                                      : 0);
}

/* K.PEPTIDE.R and [K].PEPTIDE.[R] name the residues on either side. */
static am_text without_flanks(am_text text)
{
    size_t before = text_starts(text, "[") ? group_length(text) : 1, after = 1;
    while (text_ends(text, "]") && after < text.length && text.letters[text.length - after] != '[')
        after++;
    bool flanked = before + after + 2 < text.length && text.letters[before] == '.' &&
                   text.letters[text.length - after - 1] == '.';
    return flanked ? (am_text){text.letters + before + 1, text.length - before - after - 2} : text;
}

static am_text without_end_groups(am_text text)
{
    static const char *const fronts[] = {"_", "H-", "Ac-", "H2N-", "NH2-", "Biotin-", NULL},
                             *const backs[] = {"_",      "-OH",    "-NH2", "-COOH",
                                               "-CONH2", "-amide", NULL};
    for (const char *const *front = fronts; *front; front++)
        text = text_from(text, text_starts(text, *front) ? strlen(*front) : 0);
    for (const char *const *back = backs; *back; back++)
        text.length -= text_ends(text, *back) ? strlen(*back) : 0;
    return text_from(text, text_starts(text, "n["));
}

/* The length of a shift in mass such as +15.995, or 0. */
static size_t mass_length(am_text rest)
{
    if (!is_any_of(*rest.letters, "+-"))
        return 0;
    size_t length = 1 + count_digits(text_from(rest, 1));
    if (length > 1 && text_starts(text_from(rest, length), "."))
        return length + 1 + count_digits(text_from(rest, length + 1));
    return length > 1 && *rest.letters == '+' ? length : 0;
}

size_t resolve_peptide(char *text, size_t length, bool numbered)
{
    am_text rest = without_end_groups(without_flanks((am_text){text, length}));
    size_t kept = 0;
    while (rest.length) {
        am_text group = {rest.letters, is_letter(*rest.letters) ? 0 : group_length(rest)};
        size_t mass = is_letter(*rest.letters) ? 0 : mass_length(rest);
        if (group.length && choice_of(group)) {
            text[kept++] = choice_of(group);
            rest = text_from(rest, group.length);
        } else if (group.length && is_modification(group, !kept || !is_lower(text[kept - 1]))) {
            rest = text_from(rest, group.length);
            /* A dash joins one to an end. */
            rest = text_from(rest, kept == 0 && text_starts(rest, "-"));
            kept -= kept && !rest.length && text[kept - 1] == '-';
        } else {
            if (!mass && !(numbered && is_digit(*rest.letters)))
                text[kept++] = *rest.letters;
            rest = text_from(rest, mass ? mass : 1);
        }
    }
    return kept;
}
