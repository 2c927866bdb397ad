#include "reads/headers.h"

#include "common/read_names.h"
#include "common/text.h"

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
                         starts_as_note(text_from(word, read_number_place(word)));
        count = split_field(after_last(word, has_field ? ':' : '#'), barcodes);
    }
    return count;
}
