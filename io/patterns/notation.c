#include "patterns/notation.h"

#include "texts/stream.h"

/* Primes and dashes, with the forms that word processors and Windows-1252 give them. */
static const char *const primes[] = {
    "'", "`", "\xE2\x80\xB2", "\xE2\x80\x99", "\xE2\x80\x98", "\xC2\xB4", "\x92", "\xB4", NULL};
static const char *const dashes[] = {
    "-", "\xE2\x80\x93", "\xE2\x80\x94", "\xE2\x80\x90", "\xE2\x80\x91", "\xE2\x88\x92", "\x96",
    NULL};

static bool drop_sign(am_text *text, const char *const *forms, bool from_front)
{
    for (; *forms; forms++)
        if (from_front ? text_starts(*text, *forms) : text_ends(*text, *forms)) {
            *text = (am_text){text->letters + (from_front ? strlen(*forms) : 0),
                              text->length - strlen(*forms)};
            return true;
        }
    return false;
}

bool drop_dash(am_text *text, bool from_front)
{
    return drop_sign(text, dashes, from_front);
}

/* Takes a label such as 5'- or -3' off one end. */
static bool drop_end_label(am_text *text, const char *digit, bool from_front)
{
    const char *const digits[] = {digit, NULL};
    am_text rest = *text;
    if (!drop_sign(&rest, from_front ? digits : primes, from_front) ||
        !drop_sign(&rest, from_front ? primes : digits, from_front))
        return false;
    drop_dash(&rest, from_front);
    *text = rest;
    return true;
}

bool has_five_prime(am_text word)
{
    return drop_end_label(&word, "5", true);
}

bool has_three_prime(am_text word)
{
    return drop_end_label(&word, "3", false);
}

/* Returns whether the labels say that it is written from its 3' end. */
static bool drop_end_labels(am_text *text)
{
    bool backwards = drop_end_label(text, "3", true);
    backwards |= drop_end_label(text, "5", false);
    /* A spreadsheet may have eaten the digit, or put a prime in front to mark the cell as text. */
    if (!backwards && !drop_end_label(text, "5", true) && drop_sign(text, primes, true))
        drop_dash(text, true);
    if (!backwards && !drop_end_label(text, "3", false) && drop_sign(text, primes, false))
        drop_dash(text, false);
    return backwards;
}

static size_t copy_without_blanks(char *to, am_text typed)
{
    size_t length = 0;
    for (size_t at = 0; at < typed.length;) {
        char byte = typed.letters[at];
        size_t blank =
            (signed char)byte > ' ' ? 0 : blank_length(typed.letters + at, typed.length - at);
        /* On its own, 0xA0 is the no-break space of Windows-1252. */
        if (!blank && !is_line_end(byte) && byte != '\xA0')
            to[length++] = byte;
        at += blank ? blank : 1;
    }
    return length;
}

/* Nearly every pattern is letters alone, with none that the notation of oligos gives a meaning. */
static bool is_bare(am_text typed, bool dna)
{
    unsigned char odd = 0, special = 0;
    for (size_t at = 0; at < typed.length; at++) {
        unsigned char byte = (unsigned char)typed.letters[at], lower = byte | 0x20;
        odd |= (unsigned char)(lower - 'a') >= 26;
        special |= (lower == 'i') | (byte == 'r') | (byte == 'm') | (byte == 'd') | (byte == 'f');
    }
    return !odd && !(dna && special);
}

/* Cell Ranger numbers the well that a barcode is from. */
static am_text take_suffix(am_text *typed)
{
    enum { SHORTEST_BARCODE = 8 };
    am_text whole = trim_blanks(*typed);
    size_t bases = 0;
    while (bases < whole.length && is_any_of(whole.letters[bases], "ACGTNacgtn"))
        bases++;
    am_text suffix = text_from(whole, bases);
    if (bases < SHORTEST_BARCODE || !text_starts(suffix, "-") ||
        !is_whole_number(text_from(suffix, 1)))
        return as_text("");
    *typed = (am_text){whole.letters, bases};
    return suffix;
}

notation_findings append_bare_letters(buffer *letters, am_text typed, uint32_t alphabet,
                                      bool numbered)
{
    notation_findings found = {.suffix = {"", 0}};
    bool dna = alphabet == AM_ALPHABET_DNA;
    if (is_bare(typed, dna)) {
        buffer_append(letters, typed.letters, typed.length);
        return found;
    }
    if (dna && !numbered)
        found.suffix = take_suffix(&typed);
    char *start = buffer_room(letters, typed.length);
    am_text bare = {start, copy_without_blanks(start, typed)};
    bool backwards = drop_end_labels(&bare);
    memmove(start, bare.letters, bare.length);
    size_t length = dna ? resolve_oligo(start, bare.length, numbered, &found)
                        : resolve_peptide(start, bare.length, numbered);
    for (size_t low = 0; backwards && low < length / 2; low++) {
        char swapped = start[low];
        start[low] = start[length - 1 - low];
        start[length - 1 - low] = swapped;
    }
    letters->size += length;
    return found;
}
