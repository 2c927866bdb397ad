#include "reads/headers.h"

#include "common/text.h"

/* Illumina's note, such as 1:N:0:ACGT. */
static bool starts_as_note(am_text text)
{
    return text.length >= 3 && is_digit(text.letters[0]) && text.letters[1] == ':' &&
           is_any_of(text.letters[2], "NY") && (text.length == 3 || text.letters[3] == ':');
}

/* Where the read's number stands: last, or in a note that was joined to the name. Or 0. */
static size_t number_place(am_text name)
{
    for (size_t at = name.length; at-- > 2;)
        if (name.letters[at] >= '1' && name.letters[at] <= '4' &&
            is_any_of(name.letters[at - 1], "/._") &&
            (at + 1 == name.length || starts_as_note(text_from(name, at))))
            return at;
    return 0;
}

am_text fragment_name(am_text name)
{
    size_t at = number_place(name);
    return (am_text){name.letters, at ? at - 1 : name.length};
}

/* SRR1.3 is the third fragment, and only SRR1.7.3 the third read of one. */
static bool is_surely_a_reads_number(am_text name, size_t at)
{
    size_t before = at - 1;
    while (before > 0 && is_digit(name.letters[before - 1]))
        before--;
    return name.letters[at - 1] == '/' || at + 1 < name.length ||
           (before > 0 && before < at - 1 && is_any_of(name.letters[before - 1], "._:"));
}

bool are_mates(am_text one, am_text other, bool in_order)
{
    if (text_equals(one, other) || (!in_order && (text_equals(fragment_name(one), other) ||
                                                  text_equals(one, fragment_name(other)))))
        return true;
    size_t at = number_place(one);
    if (!at || at != number_place(other) || memcmp(one.letters, other.letters, at) != 0)
        return false;
    char first = one.letters[at], second = other.letters[at];
    return (!in_order || first < second) &&
           (first + second == '1' + '2' || is_surely_a_reads_number(one, at));
}

static am_text after_last(am_text text, char byte)
{
    size_t start = text.length;
    while (start > 0 && text.letters[start - 1] != byte)
        start--;
    return text_from(text, start ? start : text.length);
}

static size_t count_bases(am_text text)
{
    size_t count = 0;
    while (count < text.length && is_any_of(to_upper(text.letters[count]), "ACGTN."))
        count++;
    return count;
}

static size_t split_field(am_text field, am_text barcodes[2])
{
    barcodes[0] = (am_text){field.letters, count_bases(field)};
    field = text_from(field, barcodes[0].length);
    field = text_from(field, field.length && is_any_of(*field.letters, "+-_"));
    barcodes[1] = (am_text){field.letters, count_bases(field)};
    if (barcodes[1].length < field.length && field.letters[barcodes[1].length] != '/')
        barcodes[0].length = barcodes[1].length = 0;
    return barcodes[0].length ? 1 + (barcodes[1].length > 0) : 0;
}

size_t barcodes_in_header(am_text header, am_text barcodes[2])
{
    size_t count = 0;
    barcodes[0] = barcodes[1] = as_text("");
    for (am_text word; !count && (word = first_word(header)).length;
         header = text_from(header, (size_t)(word.letters - header.letters) + word.length)) {
        bool has_field = text_starts(word, "BC:Z:") ||
                         starts_as_note(text_from(word, text_starts(word, "CO:Z:") ? 5 : 0)) ||
                         starts_as_note(text_from(word, number_place(word)));
        count = split_field(after_last(word, has_field ? ':' : '#'), barcodes);
    }
    return count;
}
