/* Each alignment drawn for people, in colour on a terminal. */
#include "output/report.h"

#include <locale.h>
#include <stdlib.h>
#include <wchar.h>

enum { WIDTH = 70, PATTERN_LINE = 0, MARK_LINE, TEXT_LINE, LINES };

/* What is drawn for one letter. */
typedef struct {
    char bytes[6];
    uint8_t width;
} sign;

typedef struct {
    sign signs[LINES];
    char operation;
} column;

static sign plain_sign(char letter)
{
    return (sign){{(char)(letter >= ' ' && letter <= '~' ? letter : '?')}, 1};
}

/* wcwidth() knows Unicode only under a locale that has it. */
static int width_of(uint32_t point)
{
    static locale_t unicode;
    static bool is_known;
    if (!is_known && !(unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0)))
        unicode = newlocale(LC_CTYPE_MASK, "en_US.UTF-8", (locale_t)0);
    is_known = true;
    if (!unicode)
        return 1;
    locale_t usual = uselocale(unicode);
    int width = wcwidth((wchar_t)point);
    uselocale(usual);
    return width;
}

static bool turns_direction(uint32_t point)
{
    return (point >= 0x202A && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069);
}

/* Takes a letter off the text. One without width, such as an accent, is drawn over a blank. */
static sign take_sign(const report *self, am_text *text)
{
    uint32_t point = 0;
    size_t bytes = self->utf8 ? read_code_point(*text, &point) : 1;
    int width = bytes > 1 && point >= 0xA0 && !turns_direction(point) ? width_of(point) : -1;
    sign taken = plain_sign(text->letters[0]);
    if (width >= 0) {
        taken = (sign){" ", (uint8_t)(width ? width : 1)};
        memcpy(taken.bytes + (width == 0), text->letters, bytes);
    }
    *text = text_from(*text, bytes ? bytes : 1);
    return taken;
}

/* An amino acid stands over the middle base of its codon. */
static char shown_pattern_letter(const report *self, const am_match *match, size_t i)
{
    am_text pattern = self->patterns->sequences[match->pattern];
    if (!self->translated)
        return pattern_letter(pattern, match->strand, i);
    size_t residue = match->strand == AM_STRAND_FORWARD ? i / 3 : pattern.length - 1 - i / 3;
    return (char)(i % 3 == 1 ? pattern.letters[residue] : '.');
}

static void draw(report *self, const column *columns, size_t count)
{
    static const char *const labels[] = {"  pattern  ", "           ", "  text     "};
    const char *no_colour = getenv("NO_COLOR");
    bool coloured = self->out.is_terminal && !(no_colour && *no_colour);
    buffer *out = &self->out.pending;
    for (size_t line = 0; line < LINES; line++) {
        buffer_append_string(out, labels[line]);
        for (const column *each = columns; each < columns + count; each++) {
            const sign *signs = each->signs;
            bool marked = coloured && !strchr("=S", each->operation) && line != MARK_LINE;
            buffer_append_string(out, !marked                  ? ""
                                      : each->operation == 'X' ? "\033[1;31m"
                                                               : "\033[1;36m");
            buffer_append_string(out, signs[line].bytes);
            buffer_append_string(out, marked ? "\033[0m" : "");
            if (signs[line].width < signs[PATTERN_LINE].width ||
                signs[line].width < signs[TEXT_LINE].width)
                buffer_append_byte(out, ' ');
        }
        buffer_append_byte(out, '\n');
    }
    buffer_append_byte(out, '\n');
}

static void put_title(report *self, const am_match *match, const record_facts *in)
{
    buffer *out = &self->out.pending;
    put_text(out, pattern_name(self, match->pattern), ' ');
    put_string(out, "in", ' ');
    put_text(out, in->name, ':');
    put_number(out, match->start, '-');
    put_number(out, match->end, ',');
    buffer_append_string(out, match->strand == AM_STRAND_FORWARD ? " strand +, distance "
                                                                 : " strand -, distance ");
    put_number(out, match->distance, ',');
    end_line(self, out, " file ", in);
}

static void row(report *self, const am_match *match, const record_facts *in)
{
    put_title(self, match, in);
    column columns[WIDTH];
    size_t count = 0, in_pattern = 0, length;
    am_text pattern = self->patterns->sequences[match->pattern], text = matched_text(match);
    const char *cigar = match->cigar;
    for (char operation; (operation = next_cigar_run(&cigar, &length));)
        for (; length > 0; length--) {
            column *next = &columns[count++];
            *next =
                (column){{{"-", 1}, plain_sign(operation == '=' ? '|' : ' '), {"-", 1}}, operation};
            if (operation != 'D')
                next->signs[PATTERN_LINE] =
                    self->utf8 ? take_sign(self, &pattern)
                               : plain_sign(shown_pattern_letter(self, match, in_pattern++));
            if (operation == 'S')
                next->signs[TEXT_LINE] = plain_sign(' ');
            else if (operation != 'I')
                next->signs[TEXT_LINE] = take_sign(self, &text);
            if (count == WIDTH || (length == 1 && !*cigar)) {
                draw(self, columns, count);
                count = 0;
            }
        }
}

const output_format pretty_format = {.want = AM_WANT_CIGAR | AM_WANT_TEXT, .row = row};
