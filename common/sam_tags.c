#include "common/sam_tags.h"

#include <stdio.h>
#include <stdlib.h>

/* Bytes in a number of this type; 0 if it is no such type. */
static size_t width_of(char type)
{
    return is_any_of(type, "cC") ? 1 : is_any_of(type, "sS") ? 2 : is_any_of(type, "iIf") ? 4 : 0;
}

static void put_float(buffer *out, float number)
{
    char digits[32];
    for (int precision = 6; precision <= 9; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number);
        if (strtof(digits, NULL) == number)
            break;
    }
    buffer_append_string(out, digits);
}

static void put_number_at(buffer *out, char type, const char *bytes, size_t width)
{
    uint32_t bits = 0, sign = UINT32_C(1) << (8 * width - 1);
    memcpy(&bits, bytes, width);
    if (type == 'f') {
        float number;
        memcpy(&number, &bits, sizeof number);
        put_float(out, number);
        return;
    }
    bool is_negative = is_lower(type) && (bits & sign);
    char digits[12], *end = digits + sizeof digits, *first = end;
    for (uint32_t rest = is_negative ? 2 * sign - bits : bits; rest || first == end; rest /= 10)
        *--first = (char)('0' + rest % 10);
    first[-1] = '-';
    buffer_append(out, first - is_negative, (size_t)(end - first) + is_negative);
}

/* These return the bytes that the value took, or 0 if it is damaged. */

static size_t put_array(buffer *out, am_text value)
{
    uint32_t count;
    size_t width = value.length >= 5 ? width_of(*value.letters) : 0;
    if (!width || (memcpy(&count, value.letters + 1, 4), count) > (value.length - 5) / width)
        return 0;
    buffer_append_byte(out, *value.letters);
    for (size_t i = 0; i < count; i++) {
        buffer_append_byte(out, ',');
        put_number_at(out, *value.letters, value.letters + 5 + i * width, width);
    }
    return 5 + count * width;
}

static size_t put_value(buffer *out, char type, am_text value)
{
    size_t width = width_of(type), length = type == 'A' ? 1 : strnlen(value.letters, value.length);
    if (type == 'B')
        return put_array(out, value);
    if (width && width <= value.length)
        put_number_at(out, type, value.letters, width);
    if (width || !is_any_of(type, "AZH") || length + (type != 'A') > value.length)
        return width <= value.length ? width : 0;
    for (size_t at = 0; at < length; at++)
        buffer_append_byte(
            out, (char)((unsigned char)value.letters[at] < ' ' ? ' ' : value.letters[at]));
    return length + (type != 'A');
}

bool put_tags_as_text(buffer *out, am_text binary)
{
    for (size_t taken; binary.length; binary = text_from(binary, 3 + taken)) {
        const char *at = binary.letters;
        if (binary.length < 4 || at[0] <= ' ' || at[1] <= ' ')
            return false;
        const char start[] = {
            '\t', at[0], at[1], ':', (char)(width_of(at[2]) && at[2] != 'f' ? 'i' : at[2]), ':'};
        buffer_append(out, start, sizeof start);
        if (!(taken = put_value(out, at[2], text_from(binary, 3))))
            return false;
    }
    return true;
}

static bool read_integer(am_text text, int64_t *number)
{
    bool is_negative = text_starts(text, "-");
    text = text_from(text, is_negative || text_starts(text, "+"));
    *number = (int64_t)least(number_at(text), INT64_MAX) * (is_negative ? -1 : 1);
    return is_whole_number(text) && text.length < 19;
}

static bool fits(int64_t number, char type)
{
    int64_t values = INT64_C(1) << 8 * width_of(type);
    return is_lower(type) ? number >= -values / 2 && number < values / 2
                          : number >= 0 && number < values;
}

static bool put_binary_number(buffer *out, char type, am_text text)
{
    if (type != 'f') {
        int64_t number;
        bool is_valid = read_integer(text, &number) && fits(number, type);
        buffer_append(out, &number, width_of(type));
        return is_valid;
    }
    char digits[64], *end;
    snprintf(digits, sizeof digits, "%.*s", SHOWN(text));
    float number = strtof(digits, &end);
    buffer_append(out, &number, sizeof number);
    return text.length && (size_t)(end - digits) == text.length;
}

static bool put_binary_array(buffer *out, am_text value)
{
    if (!value.length || !width_of(*value.letters))
        return false;
    char type = *value.letters;
    uint32_t count = 0;
    buffer_append_byte(out, type);
    size_t count_at = out->size;
    buffer_append(out, &count, sizeof count);
    for (value = text_from(value, 1); value.length; count++) {
        am_text item = {value.letters + 1, 0};
        while (1 + item.length < value.length && item.letters[item.length] != ',')
            item.length++;
        if (*value.letters != ',' || !put_binary_number(out, type, item))
            return false;
        value = text_from(value, 1 + item.length);
    }
    memcpy(out->data + count_at, &count, sizeof count);
    return true;
}

static bool put_binary_value(buffer *out, char type, am_text value)
{
    int64_t number;
    if (type == 'i' && read_integer(value, &number))
        for (const char *smallest = "CcSsIi"; *smallest && type == 'i'; smallest++)
            type = (char)(fits(number, *smallest) ? *smallest : type);
    buffer_append_byte(out, type);
    if (type == 'B')
        return put_binary_array(out, value);
    if (width_of(type))
        return put_binary_number(out, type, value);
    bool is_valid = type == 'Z' || (type == 'A' ? value.length == 1 : value.length % 2 == 0);
    for (size_t at = 0; at < value.length; at++)
        is_valid &= type == 'H' ? is_any_of(value.letters[at], "0123456789ABCDEFabcdef")
                                : (unsigned char)value.letters[at] >= ' ';
    buffer_append(out, value.letters, value.length);
    buffer_append(out, "", type != 'A');
    return is_valid;
}

bool put_tag_as_binary(buffer *out, am_text field)
{
    size_t before = out->size;
    buffer_append(out, field.letters, least(field.length, 2));
    bool is_valid =
        starts_as_tag(field) && put_binary_value(out, field.letters[3], text_from(field, 5));
    out->size = is_valid ? out->size : before;
    return is_valid;
}

bool put_sam_name(buffer *out, am_text name)
{
    size_t start = out->size;
    for (size_t i = 0; i < least(name.length, SAM_LONGEST_NAME + 1); i++) {
        char byte = name.letters[i];
        if (byte > ' ' && byte <= '~' && byte != '@' && byte != '%' &&
            (byte != '*' || name.length > 1))
            buffer_append_byte(out, byte);
        else
            buffer_printf(out, "%%%02X", (unsigned char)byte);
    }
    return out->size - start <= SAM_LONGEST_NAME;
}
