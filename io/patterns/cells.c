#include "patterns/cells.h"

#include "patterns/judge.h"
#include "patterns/notation.h"

enum { MAX_QUOTED_LINES = 64 };

/* Typed sequences come in groups of up to ten, and a primer has fifteen letters or more. */
enum { LONGEST_GROUP = 10, SHORTEST_PRIMER = 15, LONGEST_SYMBOL = 5 };

static void add_cell(cell_row *row, am_text cell)
{
    buffer_append(&row->cells, &cell, sizeof cell);
    row->filled += cell.length > 0;
}

/* Copies one cell, and returns where it ends. */
static const char *copy_cell(cell_row *row, const char *at, const char *end, char separator,
                             bool *quoted)
{
    const char *first = at;
    while (first < end && *first == ' ')
        first++;
    *quoted = first < end && *first == '"';
    for (at = *quoted ? first + 1 : at; at < end && (*quoted || !separator || *at != separator);
         at++) {
        if (*quoted && *at == '"' && (at + 1 == end || at[1] != '"'))
            *quoted = false;
        else
            row->storage.data[row->storage.size++] = *(at += *quoted && *at == '"');
    }
    return at;
}

/* Returns whether the line ends inside quotes. */
static bool split_at_separator(cell_row *row, am_text line, table_syntax syntax)
{
    bool quoted;
    buffer_room(&row->storage, line.length);
    for (const char *at = line.letters, *end = at + line.length;; at++) {
        size_t start = row->storage.size;
        at = copy_cell(row, at, end, syntax.separator, &quoted);
        am_text cell = {row->storage.data + start, row->storage.size - start};
        add_cell(row, syntax.alphabet == AM_ALPHABET_BYTES ? cell : trim_blanks(cell));
        if (at == end)
            return quoted;
        row->has_separator = true;
    }
}

static am_text word_after(am_text line, am_text word)
{
    return first_word(text_from(line, (size_t)(word.letters - line.letters) + word.length));
}

static am_text joined(am_text first, am_text last)
{
    return (am_text){first.letters, (size_t)(last.letters - first.letters) + last.length};
}

/* Words in a row that are all letters of a pattern. */
typedef struct {
    am_text whole;
    size_t count, shortest, longest;
} word_run;

static word_run run_from(cell_row *row, am_text line, am_text word, uint32_t alphabet)
{
    word_run run = {word, 0, SIZE_MAX, 0};
    for (; word.length && judge_cell(word, alphabet, &row->scratch).kind >= CELL_WORD;
         word = word_after(line, word), run.count++) {
        run.whole = joined(run.whole, word);
        run.shortest = least(run.shortest, word.length);
        run.longest = word.length > run.longest ? word.length : run.longest;
    }
    return run;
}

/* In "gata ACGTACGTAC" the first word is a name, though it is made of bases. */
static bool starts_with_name(cell_row *row, am_text line, am_text first, uint32_t alphabet)
{
    am_text second = word_after(line, first);
    if (second.length == 0)
        return false;
    bool is_pattern = judge_cell(first, alphabet, &row->scratch).kind >= CELL_WORD;
    if (!is_pattern || first.length >= SHORTEST_PRIMER)
        return !is_pattern;
    bool grouped = second.length <= LONGEST_GROUP && first.length >= second.length;
    if (alphabet == AM_ALPHABET_PROTEIN && first.length <= LONGEST_GROUP)
        return !grouped || first.length % 5 ||
               is_lower(*first.letters) != is_lower(*second.letters);
    if (first.length > LONGEST_SYMBOL)
        return alphabet == AM_ALPHABET_PROTEIN ||
               judge_cell(first, alphabet, &row->scratch).kind == CELL_WORD;
    return second.length > LONGEST_GROUP || is_lower(*first.letters) != is_lower(*second.letters);
}

/* The cell that starts with `word`, which may be one pattern typed with blanks. */
static am_text take_words(cell_row *row, am_text line, am_text word, uint32_t alphabet)
{
    if (has_five_prime(word)) {
        am_text last = word;
        for (am_text next; !has_three_prime(last) && (next = word_after(line, last)).length &&
                           (has_three_prime(next) ||
                            judge_cell(next, alphabet, &row->scratch).kind >= CELL_NEAR);)
            last = next;
        return joined(word, last);
    }
    word_run run = run_from(row, line, word, alphabet);
    bool is_whole_row = run.whole.length == line.length;
    if (is_whole_row ? run.shortest < SHORTEST_PRIMER
                     : run.longest <= (run.count > 2 ? LONGEST_GROUP : 4))
        return run.whole;
    return word;
}

static void split_at_blanks(cell_row *row, am_text line, table_syntax syntax)
{
    enum { MAX_CELLS = 256 };
    line = trim_blanks(line);
    am_text word = first_word(line);
    if (!has_five_prime(word) && starts_with_name(row, line, word, syntax.alphabet)) {
        for (am_text next; syntax.spaced_names && (next = word_after(line, word)).length &&
                           !has_five_prime(next) &&
                           judge_cell(next, syntax.alphabet, &row->scratch).kind != CELL_PATTERN;)
            word = joined(word, next);
        add_cell(row, word);
        word = word_after(line, word);
    }
    /* Each cell looks at the words after it, so their number is bounded. */
    for (; word.length; word = word_after(line, word)) {
        word = row->filled < MAX_CELLS ? take_words(row, line, word, syntax.alphabet)
                                       : joined(word, text_from(line, line.length));
        add_cell(row, word);
    }
    row->has_separator = row->filled > 1;
}

/* Returns whether the row goes on in the next line. */
static bool split(cell_row *row, table_syntax syntax)
{
    am_text line = {buffer_room(&row->text, 0) - row->text.size, row->text.size},
            trimmed = trim_blanks(line);
    bool literal = syntax.alphabet == AM_ALPHABET_BYTES, unclosed = false,
         hashed = !literal && text_starts(trimmed, "#");
    row->cells.size = row->storage.size = row->filled = 0;
    row->has_separator = false;
    row->is_numbered = hashed && count_digits(text_from(trimmed, 1));
    if ((row->is_comment = hashed && !row->is_numbered))
        line = text_from(line, (size_t)(trimmed.letters - line.letters) + 1);
    if (literal && !syntax.separator)
        add_cell(row, line);
    else if (syntax.separator == ' ')
        split_at_blanks(row, line, syntax);
    else
        unclosed = split_at_separator(row, line, syntax);
    while (row->cells.size && cell_at(row, cell_count(row) - 1).length == 0)
        row->cells.size -= sizeof(am_text);
    row->is_comment |= row->is_numbered && row->filled < 2;
    return unclosed && !row->is_comment;
}

static row_outcome read_lines(stream *from, table_syntax syntax, cell_row *row)
{
    row->line = from->line;
    row->text.size = 0;
    for (size_t lines = 0; lines == 0 || split(row, syntax); lines++) {
        am_text line;
        if (!stream_has(from, 1) || lines > MAX_QUOTED_LINES)
            return lines ? ROW_UNCLOSED : ROW_NONE;
        if (!stream_peek_line(from, MAX_ROW_BYTES - least(row->text.size, MAX_ROW_BYTES), &line))
            return ROW_TOO_LONG;
        buffer_append(&row->text, "\n", lines > 0);
        buffer_append(&row->text, line.letters, line.length - text_equals(line, as_text("\x1A")));
        from->at += line.length;
        stream_end_line(from);
    }
    return ROW_READ;
}

row_outcome read_row(stream *from, table_syntax syntax, cell_row *row)
{
    row_outcome outcome;
    while ((outcome = read_lines(from, syntax, row)) == ROW_READ && row->filled == 0)
        continue;
    return outcome;
}

void row_free(cell_row *row)
{
    buffer_free(&row->cells);
    buffer_free(&row->text);
    buffer_free(&row->storage);
    buffer_free(&row->scratch);
}
