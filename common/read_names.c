#include "common/read_names.h"

#include "common/text.h"

bool starts_as_note(am_text text)
{
    return text.length >= 3 && is_digit(text.letters[0]) && text.letters[1] == ':' &&
           is_any_of(text.letters[2], "NY") && (text.length == 3 || text.letters[3] == ':');
}

size_t read_number_place(am_text name)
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
    size_t at = read_number_place(name);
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
    size_t at = read_number_place(one);
    if (!at || at != read_number_place(other) || memcmp(one.letters, other.letters, at) != 0)
        return false;
    char first = one.letters[at], second = other.letters[at];
    return (!in_order || first < second) &&
           (first + second == '1' + '2' || is_surely_a_reads_number(one, at));
}
