/* The notation of oligos: modifications, dyes, sugars, linkages and mixed bases. */
#include "patterns/notation.h"

#include <stdio.h>

enum { LONGEST_MARK = 40, NO_BASE = 0, UNKNOWN_BASE = '?' };

static bool contains(am_text text, const char *part)
{
    for (size_t at = 0; at + strlen(part) <= text.length; at++)
        if (strncasecmp(text.letters + at, part, strlen(part)) == 0)
            return true;
    return false;
}

/* Dyes, quenchers and linkers, less the digits and signs in their names. */
static bool is_label(am_text name)
{
    static const char labels[] =
        "FAM HEX TET JOE VIC NED PET ROX TAM TAMRA CY CYANINE TEX TXRD TEXASRED YAK ATTO AF ALEXA "
        "QUASAR FITC FLC FLUOR FLUORESCEIN BHQ BBQ MGB NFQ MGBNFQ MGBEQ ZEN TAO QSY DAB DABCYL "
        "ECLIPSE IABKFQ IABRQSP IBFQ IBRQ BIO BIOTIN BIOSG BITEG BIOTEG BTN BTNTG DIG PHO PHOS "
        "PHOSPHATE AMC AMINO AMINOC THIC THIOL SPC SP SPACER";
    char letters[LONGEST_MARK];
    size_t length = 0;
    for (size_t at = 0; at < name.length && length < sizeof letters; at++)
        if (is_letter(name.letters[at]))
            letters[length++] = name.letters[at];
        else if (!is_digit(name.letters[at]) && !is_any_of(name.letters[at], "-_."))
            return false;
    return text_is_among((am_text){letters, length}, labels);
}

static char base_of(char letter)
{
    return (char)(letter == 'I' ? 'N' : letter == 'U' ? 'T' : letter);
}

/* The base that a modified nucleotide pairs as, from its name: iMe-dC, 52MOErA, i2FU, ideoxyI. */
static char modified_base(am_text name)
{
    char last = (char)(name.length > 1 ? name.letters[name.length - 1] : 0);
    am_text stem = {name.letters, name.length - (name.length > 0)};
    if (is_any_of(last, "ACGTUI") && (text_ends(stem, "d") || text_ends(stem, "r") ||
                                      text_ends(stem, "2F") || text_ends(stem, "deoxy")))
        return base_of(last);
    if (contains(name, "NitInd") || text_ends(name, "dSp"))
        return 'N';
    if (contains(name, "2AmPr") || contains(name, "6diPr"))
        return 'A';
    return text_ends(name, "FluorT") || text_ends(name, "AmMC6T") ||
                   text_is_among(name, "i6-FAMK i6-TAMN iAzideN")
               ? 'T'
               : NO_BASE;
}

/* IDT's codes start with 5, i or 3 for their place. Whatever is unknown at an end can be left out,
 * since that loses no match; inside, it would shift the rest. */
static char base_between_slashes(am_text code, bool at_end)
{
    /* These cap an oligo, and are not meant to pair. */
    if (contains(code, "Inv") || text_ends(code, "ddC"))
        return NO_BASE;
    char base = modified_base(code);
    bool known = base || at_end || is_label(code) ||
                 (text_starts(code, "i") &&
                  (is_label(text_from(code, 1)) ||
                   text_is_among(code, "iSpPC iUniAmM iThioMC6-D iLink12 iCy3N iCy5N")));
    return (char)(known ? base : UNKNOWN_BASE);
}

/* The code for a list of bases such as CT, T/A or A,G; or NO_BASE. */
static char mixed_base(am_text list, bool needs_separators)
{
    unsigned bases = 0;
    for (size_t at = 0; at < list.length; at++) {
        const char *base = strchr("ACGT", base_of(to_upper(list.letters[at])));
        bool between = at % 2 && at + 1 < list.length && is_any_of(list.letters[at], "/,|");
        if (!between &&
            (!base || !*base || (needs_separators && at % 2) || (bases >> strlen(base + 1) & 1)))
            return NO_BASE;
        bases |= between ? 0 : 1u << strlen(base + 1);
    }
    return "\0TGKCYSBAWRDMHVN"[needs_separators && list.length < 3 ? 0 : bases];
}

static char base_in_brackets(am_text inside, bool square)
{
    char mixed = mixed_base(inside, !square),
         last = (char)(inside.length ? inside.letters[inside.length - 1] : 0);
    if (mixed)
        return mixed;
    /* IDT writes a mix in chosen shares as (N1:25252525), and again as (N1). */
    if (text_is_among(inside, "I Ino") ||
        (!square && inside.length > 1 && inside.letters[0] == 'N' &&
         is_any_of(inside.letters[1], "123456789:")))
        return 'N';
    if (is_label(inside))
        return NO_BASE;
    if (inside.length == 2 && is_any_of(*inside.letters, "+mf") && is_any_of(last, "ACGTU"))
        return base_of(last);
    return (char)(modified_base(inside) ? modified_base(inside) : UNKNOWN_BASE);
}

/* Takes a label and its dash off one end, as in 6-FAM-ACGT-BHQ-1. The longest is taken. */
static bool drop_label(am_text *text, bool from_front)
{
    for (size_t length = least(text->length, LONGEST_MARK); length > 1; length--) {
        am_text label = {text->letters + (from_front ? 0 : text->length - length), length};
        if (drop_dash(&label, !from_front) && is_label(label)) {
            *text = (am_text){text->letters + (from_front ? length : 0), text->length - length};
            return true;
        }
    }
    return false;
}

static bool is_prefixed(am_text text, size_t at)
{
    return at + 1 < text.length && is_any_of(text.letters[at], "rmdf") &&
           is_any_of(text.letters[at + 1], "ACGTUIN");
}

/* The r, m and d of rA, mA and dT are also ambiguity codes in lower case. They name the sugar if
 * the rest of the oligo says so. */
static bool has_sugar_prefixes(am_text text, notation_findings *found)
{
    size_t prefixes = 0, other_lower = 0;
    bool certain = false, marked = is_prefixed(text, 0), in_mark = false;
    for (size_t at = 0; at < text.length; at++) {
        char byte = text.letters[at];
        in_mark = byte == '/' ? !in_mark : in_mark;
        marked |= is_any_of(byte, "/*+");
        if (!in_mark && is_prefixed(text, at)) {
            prefixes++;
            certain |=
                byte == 'f' || is_any_of(text.letters[at + 1], "UI") || is_prefixed(text, at + 2);
        } else {
            other_lower += !in_mark && is_lower(byte);
        }
    }
    found->lone_prefix = prefixes && !certain && !marked && !other_lower;
    return certain || (marked && !other_lower);
}

/* A protein given as DNA has I too, and must stay an error. */
static void resolve_inosine(char *text, size_t length)
{
    size_t bases = 0, others = 0;
    for (size_t at = 0; at < length; at++) {
        bases += is_any_of(to_upper(text[at]), "ACGTUN");
        others += !is_any_of(to_upper(text[at]), "ACGTUNI");
    }
    for (size_t at = 0; bases > others + others / 2 && at < length; at++)
        text[at] = (char)(text[at] == 'I' ? 'N' : text[at] == 'i' ? 'n' : text[at]);
}

/* The length of the mark in slashes or brackets that `rest` starts with, or 0. */
static size_t mark_length(am_text rest)
{
    const char *kind = is_any_of(*rest.letters, "/[(") ? strchr("//[]()", *rest.letters) : NULL;
    const char *end =
        kind ? memchr(rest.letters + 1, kind[1], least(rest.length - 1, LONGEST_MARK)) : NULL;
    return end ? (size_t)(end + 1 - rest.letters) : 0;
}

/* UNKNOWN_BASE if it is not understood. */
static char resolve_mark(am_text mark, bool at_end, notation_findings *found)
{
    am_text inside = {mark.letters + 1, mark.length - 2};
    if (*mark.letters != '/')
        return base_in_brackets(inside, *mark.letters == '[');
    /* Slashes also part two sequences, and choices of a base. */
    bool is_code = inside.length > 2 && (is_any_of(*inside.letters, "5i3") || is_label(inside));
    char base = (char)(is_code ? base_between_slashes(inside, at_end || *inside.letters != 'i')
                               : UNKNOWN_BASE);
    if (is_code && base == UNKNOWN_BASE)
        snprintf(found->unknown, sizeof found->unknown, "%.*s", SHOWN(mark));
    return base;
}

size_t resolve_oligo(char *text, size_t length, bool numbered, notation_findings *found)
{
    am_text rest = {text, length};
    while (drop_label(&rest, true) || drop_label(&rest, false))
        continue;
    bool prefixes = has_sugar_prefixes(rest, found);
    size_t kept = 0;
    while (rest.length) {
        char byte = *rest.letters;
        size_t mark = is_letter(byte) ? 0 : mark_length(rest);
        char base = (char)(mark ? resolve_mark((am_text){rest.letters, mark},
                                               kept == 0 || mark == rest.length, found)
                                : UNKNOWN_BASE);
        bool dropped = byte == '*' || (byte == '+' && rest.length > 1) ||
                       (numbered && is_digit(byte)) || (prefixes && is_prefixed(rest, 0));
        if (base == UNKNOWN_BASE ? !dropped : base != NO_BASE)
            text[kept++] = (char)(base == UNKNOWN_BASE ? byte : base);
        rest = text_from(rest, base == UNKNOWN_BASE ? 1 : mark);
        /* A dash may join a label to the bases. */
        if (base == NO_BASE) {
            kept -= kept && text[kept - 1] == '-';
            drop_dash(&rest, true);
        }
    }
    resolve_inosine(text, kept);
    return kept;
}
