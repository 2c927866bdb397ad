#include "output/fields.h"

/* The eight digits of a number below 10^8, as the values of bytes, the first in the lowest. Each
 * round halves the digits in a lane, and divides by multiplying. */
static uint64_t eight_digits(uint64_t number)
{
    uint64_t fours = number / 10000 | number % 10000 << 32;
    uint64_t hundreds = fours * 10486 >> 20 & 0x0000007F0000007F;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = twos * 103 >> 10 & 0x000F000F000F000F;
    return tens | (twos - 10 * tens) << 8;
}

void put_number(buffer *out, uint64_t number, char after)
{
    enum { GROUP = 100000000, MOST_DIGITS = 24 };
    const uint64_t groups[] = {number / GROUP / GROUP, number / GROUP % GROUP, number % GROUP};
    size_t first = groups[0] ? 0 : groups[1] ? 1 : 2;
    char *room = buffer_room(out, MOST_DIGITS + 1);
    for (size_t group = first; group < 3; group++) {
        uint64_t digits = eight_digits(groups[group]);
        size_t zeros = group > first ? 0 : (size_t)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8;
        digits = (digits | 0x3030303030303030) >> 8 * zeros;
        memcpy(room, &digits, sizeof digits);
        room += sizeof digits - zeros;
    }
    *room++ = after;
    out->size = (size_t)(room - out->data);
}

void put_string(buffer *out, const char *string, char after)
{
    buffer_append_string(out, string);
    buffer_append_byte(out, after);
}

static bool is_plain(char byte)
{
    return (unsigned char)(byte - ' ') < 0x5F && byte != '\\';
}

/* Whether a reader would take the field for a comment or a quotation, or a spreadsheet would run it
 * as a formula. A lone sign and a signed number are only data. */
static bool starts_badly(am_text text)
{
    if (text.length == 0 || text.letters[0] > '@' || !text.letters[0])
        return false;
    if (text.letters[0] != '+' && text.letters[0] != '-')
        return strchr("#\"=@", text.letters[0]);
    for (size_t at = 1; at < text.length; at++)
        if ((text.letters[at] < '0' || text.letters[at] > '9') && text.letters[at] != '.')
            return true;
    return false;
}

static void put_escaped(buffer *out, am_text text, bool as_field)
{
    static const char special[] = "\t\n\r\\", letters[] = "tnr\\", hex[] = "0123456789ABCDEF";
    for (size_t at = 0; at < text.length; at++) {
        char byte = text.letters[at];
        size_t whole = as_field ? multibyte_length(text.letters + at, text.length - at) : 0;
        const char *known = byte ? strchr(special, byte) : NULL;
        if (whole) {
            buffer_append(out, text.letters + at, whole);
            at += whole - 1;
        } else if (known) {
            buffer_append(out, (char[]){'\\', letters[known - special]}, 2);
        } else if (!is_plain(byte) || (at == 0 && as_field && starts_badly(text))) {
            buffer_append(out, (char[]){'\\', 'x', hex[(unsigned char)byte >> 4], hex[byte & 15]},
                          4);
        } else {
            buffer_append_byte(out, byte);
        }
    }
}

void put_text(buffer *out, am_text text, char after)
{
    unsigned char odd = starts_badly(text);
    for (size_t at = 0; at < text.length; at++)
        odd |= !is_plain(text.letters[at]);
    if (odd)
        put_escaped(out, text, true);
    else
        buffer_append(out, text.letters, text.length);
    buffer_append_byte(out, after);
}

void put_tag_text(buffer *out, am_text text, char after)
{
    put_escaped(out, text, false);
    buffer_append_byte(out, after);
}
