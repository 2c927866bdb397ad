/* Each alignment drawn for people, in colour on a terminal. */
#include "output/report.h"

#include <stdlib.h>

enum { WIDTH = 70, PATTERN_LINE = 0, MARK_LINE, TEXT_LINE, LINES };

typedef struct {
    char signs[LINES], operation;
} column;

static char printable(char letter)
{
    return (char)(letter >= ' ' && letter <= '~' ? letter : '?');
}

/* An amino acid stands over the middle base of its codon. */
static char shown_pattern_letter(const report *self, const am_match *match, size_t i)
{
    am_text pattern = self->patterns->sequences[match->pattern];
    if (!self->translated)
        return printable(pattern_letter(pattern, match->strand, i));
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
            bool marked = coloured && !strchr("=S", each->operation) && line != MARK_LINE;
            buffer_append_string(out, !marked                  ? ""
                                      : each->operation == 'X' ? "\033[1;31m"
                                                               : "\033[1;36m");
            buffer_append_byte(out, each->signs[line]);
            buffer_append_string(out, marked ? "\033[0m" : "");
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
    size_t count = 0, in_pattern = 0, in_text = 0, length;
    const char *cigar = match->cigar;
    for (char operation; (operation = next_cigar_run(&cigar, &length));)
        for (; length > 0; length--) {
            column *next = &columns[count++];
            *next = (column){{'-', operation == '=' ? '|' : ' ', '-'}, operation};
            if (operation != 'D')
                next->signs[PATTERN_LINE] = shown_pattern_letter(self, match, in_pattern++);
            if (operation == 'S')
                next->signs[TEXT_LINE] = ' ';
            else if (operation != 'I')
                next->signs[TEXT_LINE] = printable(match->text[in_text++]);
            if (count == WIDTH || (length == 1 && !*cigar)) {
                draw(self, columns, count);
                count = 0;
            }
        }
}

const output_format pretty_format = {.want = AM_WANT_CIGAR | AM_WANT_TEXT, .row = row};
