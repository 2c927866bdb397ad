/* Comparing and cutting am_text. Case is that of ASCII. */
#ifndef COMMON_TEXT_H
#define COMMON_TEXT_H

#include "common/buffer.h"

#include <approxmatch.h>
#include <stdbool.h>
#include <strings.h>

/* The arguments of "%.*s", for quoting the user's text in a message. */
#define SHOWN(text) (int)least((text).length, 60), (text).letters

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool is_upper(char byte)
{
    return byte >= 'A' && byte <= 'Z';
}

static inline bool is_lower(char byte)
{
    return byte >= 'a' && byte <= 'z';
}

static inline bool is_letter(char byte)
{
    return is_upper(byte) || is_lower(byte);
}

static inline char to_upper(char byte)
{
    return (char)(is_lower(byte) ? byte - 'a' + 'A' : byte);
}

static inline bool is_any_of(char byte, const char *bytes)
{
    return byte && strchr(bytes, byte);
}

static inline am_text as_text(const char *string)
{
    return (am_text){string, strlen(string)};
}

static inline am_text text_from(am_text text, size_t start)
{
    return (am_text){text.letters + start, text.length - start};
}

static inline bool text_starts(am_text text, const char *start)
{
    return text.length >= strlen(start) && memcmp(text.letters, start, strlen(start)) == 0;
}

static inline bool text_ends(am_text text, const char *end)
{
    return text.length >= strlen(end) &&
           text_starts(text_from(text, text.length - strlen(end)), end);
}

static inline bool text_equals(am_text a, am_text b)
{
    return a.length == b.length && (!a.length || memcmp(a.letters, b.letters, a.length) == 0);
}

static inline bool text_equals_folded(am_text a, am_text b)
{
    return a.length == b.length && strncasecmp(a.letters, b.letters, a.length) == 0;
}

/* Whether the text is one of `words`, which are set apart by blanks, in either case. */
static inline bool text_is_among(am_text text, const char *words)
{
    for (size_t length; *words; words += length + (words[length] == ' '))
        if (text_equals_folded(text, (am_text){words, length = strcspn(words, " ")}))
            return true;
    return false;
}

/* The length of the UTF-8 character of two bytes or more that starts `text`. 0 if there is none, or
 * it is a control character. */
size_t multibyte_length(const char *text, size_t length);

/* The first code point of a text that is not empty, and its bytes. They are 0 if it is not UTF-8.
 */
size_t read_code_point(am_text text, uint32_t *point);

bool is_well_formed(am_text text);

/* The same, and without C1 controls, which are a sign of another encoding. */
bool is_utf8(am_text text);

/* Of well-formed UTF-8. */
size_t count_code_points(am_text text);

static inline bool is_line_end(char byte)
{
    return byte == '\n' || byte == '\r';
}

static inline bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t' || byte == '\v' || byte == '\f';
}

/* The length of a blank at the start of `text`, no-break and zero-width ones included; or 0. */
size_t blank_length(const char *text, size_t length);

/* Without the blanks and line ends around it. */
am_text trim_blanks(am_text text);

/* After any blanks, and up to the next. */
am_text first_word(am_text text);

static inline bool is_standard_input(const char *path)
{
    return strcmp(path, "-") == 0;
}

static inline const char *display_name(const char *path)
{
    return is_standard_input(path) ? "standard input" : path;
}

/* The number of digits that the text starts with. */
static inline size_t count_digits(am_text text)
{
    size_t count = 0;
    while (count < text.length && is_digit(text.letters[count]))
        count++;
    return count;
}

static inline bool is_whole_number(am_text text)
{
    return text.length && count_digits(text) == text.length;
}

/* Of the leading digits, as far as they fit. */
static inline uint64_t number_at(am_text text)
{
    uint64_t number = 0;
    for (size_t at = 0, digits = least(count_digits(text), 19); at < digits; at++)
        number = 10 * number + (uint64_t)(text.letters[at] - '0');
    return number;
}

#endif
