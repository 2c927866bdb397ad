#include "common/text.h"

size_t read_code_point(am_text text, uint32_t *point)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text.letters;
    *point = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    size_t needed = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4 || needed > text.length)
        return 0;
    *point &= 0x7Fu >> needed;
    for (size_t i = 1; i < needed; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *point = *point << 6 | (bytes[i] & 0x3F);
    }
    bool surrogate = *point >= 0xD800 && *point < 0xE000;
    return *point >= smallest[needed] && *point <= 0x10FFFF && !surrogate ? needed : 0;
}

size_t multibyte_length(const char *text, size_t length)
{
    uint32_t point;
    size_t bytes = read_code_point((am_text){text, length}, &point);
    return point >= 0xA0 ? bytes : 0;
}

bool is_well_formed(am_text text)
{
    uint32_t point;
    for (size_t at = 0, bytes; at < text.length; at += bytes)
        if (!(bytes = read_code_point(text_from(text, at), &point)))
            return false;
    return true;
}

size_t count_code_points(am_text text)
{
    size_t count = 0;
    for (size_t at = 0; at < text.length; at++)
        count += (text.letters[at] & 0xC0) != 0x80;
    return count;
}

bool is_utf8(am_text text)
{
    for (size_t at = 0, whole; at < text.length; at += whole)
        if (!(whole = (signed char)text.letters[at] >= 0
                          ? 1
                          : multibyte_length(text.letters + at, text.length - at)))
            return false;
    return true;
}

size_t blank_length(const char *text, size_t length)
{
    /* No-break, thin, narrow, zero-width and ideographic spaces, and the mark of a joined file. */
    static const char *const wide[] = {"\xC2\xA0",     "\xE2\x80\x89", "\xE2\x80\xAF",
                                       "\xE2\x80\x8B", "\xE3\x80\x80", "\xEF\xBB\xBF"};
    if (length == 0 || (unsigned char)*text < 0x80)
        return length && is_blank(*text);
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++)
        if (length >= strlen(wide[i]) && memcmp(text, wide[i], strlen(wide[i])) == 0)
            return strlen(wide[i]);
    return 0;
}

static size_t trailing_blank_length(am_text text)
{
    if (text.length == 0 || (signed char)text.letters[text.length - 1] > ' ')
        return 0;
    for (size_t length = 1; length <= least(text.length, 3); length++)
        if (blank_length(text.letters + text.length - length, length) == length)
            return length;
    return is_line_end(text.letters[text.length - 1]);
}

static am_text after_blanks(am_text text)
{
    for (size_t blank; (blank = blank_length(text.letters, text.length));)
        text = text_from(text, blank);
    return text;
}

am_text trim_blanks(am_text text)
{
    text = after_blanks(text);
    for (size_t blank; (blank = trailing_blank_length(text));)
        text.length -= blank;
    return text;
}

am_text first_word(am_text text)
{
    text = after_blanks(text);
    size_t length = 0;
    while (length < text.length && ((unsigned char)(text.letters[length] - '!') < 0x5F ||
                                    !blank_length(text.letters + length, text.length - length)))
        length++;
    return (am_text){text.letters, length};
}
