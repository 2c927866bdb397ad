#include "spelling.h"

#include <string.h>

/* For the letters of plain_letters(), in pairs of cases. The last two are never in a pattern. */
static const char narrow_letters[] = "aAbBcCdDeE!\"# \t\xE1\xC1\xFF~^";
static const char *const spellings[SCRIPTS][sizeof narrow_letters - 1] = {
    {"a", "A", "ж", "Ж", "𐐨", "𐐀",  "ⱥ",    "Ⱥ", "k",    "\u212A",
     "!", "ß", "#", " ", "é", "中", "🧬", "€", "\x80", "\xC0"},
    {"𐐨", "𐐀", "𐐩", "𐐁", "𐐪", "𐐂", "𐐫", "𐐃", "𐐬",    "𐐄",
     "😀", "😁", "😂", "😃", "😄", "😅", "😆", "😇", "\xBF", "\xFF"},
    {"a", "A",  "b", "B", "c",  "C", "d", "D", "e", "E",
     "!", "\"", "#", " ", "\t", "x", "y", "z", "~", "\x80"}};

/* `offsets` gets the place of each letter, and the length. */
static am_text spelt(am_text text, size_t script, size_t **offsets)
{
    char *bytes = scratch(4 * text.length + 1), *next = bytes;
    *offsets = scratch((text.length + 1) * sizeof **offsets);
    for (size_t i = 0; i < text.length; i++) {
        next = stpcpy(next,
                      spellings[script][strchr(narrow_letters, text.letters[i]) - narrow_letters]);
        (*offsets)[i + 1] = (size_t)(next - bytes);
    }
    return (am_text){bytes, (size_t)(next - bytes)};
}

rows respell(search_case *task, size_t script)
{
    rows wanted;
    run_case(task, (am_matcher_options){.strategy = "dp"}, &wanted, NULL);
    expect_rows_of_the_oracle(task, wanted, oracle_search(task), "in bytes");
    size_t *offsets[MAX_RECORDS];
    for (size_t i = 0; i < task->pattern_count; i++)
        task->patterns[i] = spelt(task->patterns[i], script, offsets);
    for (size_t i = 0; i < task->record_count; i++)
        task->records[i] = spelt(task->records[i], script, &offsets[i]);
    for (size_t i = 0; i < wanted.count; i++) {
        am_match *row = &wanted.items[i];
        row->start = offsets[row->record][row->start];
        row->end = offsets[row->record][row->end];
        am_text matched = part_of(task->records[row->record], row->start, row->end - row->start);
        row->text = join(matched, (am_text){"", 1}).letters;
    }
    task->options.alphabet = AM_ALPHABET_UTF8;
    return wanted;
}
