#include "patterns/oligos_file.h"

#include "common/text.h"

/* Spreadsheets put commas or quotes where mothur has blanks. */
static am_text take_word(am_text *line)
{
    static const char *const between = " \t,;\"";
    for (size_t skipped = 1; line->length && skipped; *line = text_from(*line, skipped))
        skipped =
            is_any_of(*line->letters, between) ? 1 : blank_length(line->letters, line->length);
    am_text word = {line->letters, 0}, rest = first_word(*line);
    while (word.length < rest.length && !is_any_of(word.letters[word.length], between))
        word.length++;
    *line = text_from(*line, word.length);
    return word;
}

static bool is_barcode(am_text word)
{
    size_t bases = 0;
    while (bases < word.length && is_any_of(to_upper(word.letters[bases]), "ACGTUN"))
        bases++;
    return (bases && 4 * bases >= 3 * word.length) || text_is_among(word, "NONE");
}

oligos_line_kind read_oligos_line(am_text line, oligos_line *read)
{
    am_text kind = take_word(&line);
    if (!text_is_among(kind, "barcode"))
        return !kind.length || text_starts(kind, "#") ||
                       text_is_among(kind, "forward reverse primer linker spacer")
                   ? LINE_OF_OTHER_OLIGOS
                   : LINE_UNKNOWN;
    am_text first = take_word(&line), second = take_word(&line), third = take_word(&line);
    bool has_two = third.length && !text_starts(third, "#") && is_barcode(second);
    *read = (oligos_line){has_two ? third : second, {first, has_two ? second : as_text("")}};
    for (size_t i = 0; i < 2; i++)
        read->barcodes[i].length *= !text_is_among(read->barcodes[i], "NONE");
    return LINE_OF_BARCODES;
}

bool is_oligos_file(stream *from)
{
    enum { JUDGED_BYTES = 1 << 16, JUDGED_LINES = 64 };
    stream view;
    stream_has(from, JUDGED_BYTES);
    stream_view(&view, (am_text){from->at, (size_t)(from->end - from->at)}, 1);
    size_t barcodes = 0, unknown = 0;
    for (size_t lines = 0; lines < JUDGED_LINES && stream_has(&view, 1);
         lines++, stream_skip_line(&view)) {
        am_text line;
        oligos_line read;
        stream_peek_line(&view, SIZE_MAX, &line);
        oligos_line_kind kind = read_oligos_line(line, &read);
        barcodes +=
            kind == LINE_OF_BARCODES && (!read.barcodes[0].length || is_barcode(read.barcodes[0]));
        unknown += kind == LINE_UNKNOWN;
    }
    return barcodes > unknown;
}
