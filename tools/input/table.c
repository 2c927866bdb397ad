#include "input/table.h"

#include "support/messages.h"

#include <ctype.h>
#include <inttypes.h>

/* Room for the longest pattern with blanks between its letters, a name and notes. */
enum { MAX_LINE = 4 << 20, SAMPLE_BYTES = 1 << 16, SAMPLE_ROWS = 64 };

typedef struct {
    am_text lines[SAMPLE_ROWS];
    uint64_t numbers[SAMPLE_ROWS];
    size_t count;
} sample;

static bool is_literal(const table_reader *self)
{
    return self->alphabet == AM_ALPHABET_BYTES;
}

/* In a plain list of bytes patterns, every character counts. */
static void split(table_reader *self, am_text line)
{
    if (is_literal(self) && !self->delimiter) {
        self->row.cells[0] = line;
        self->row.count = self->row.filled = line.length > 0;
    } else {
        split_cells(&self->row, line, self->delimiter, !is_literal(self));
    }
}

static bool is_comment(const table_reader *self, am_text line)
{
    line = trim_blanks(line);
    return !is_literal(self) && line.length && line.letters[0] == '#';
}

/* The first lines that are not empty, without consuming them. */
static void take_sample(table_reader *self, sample *rows)
{
    stream *from = self->from;
    am_text first;
    stream_peek_line(from, MAX_LINE, &first);
    stream_has(from, first.length + SAMPLE_BYTES);
    rows->count = 0;
    uint64_t number = from->line;
    for (const char *at = from->at, *stop; at < from->end && rows->count < SAMPLE_ROWS; number++) {
        for (stop = at; stop < from->end && !is_line_end(*stop);)
            stop++;
        am_text line = {at, (size_t)(stop - at)};
        if (trim_blanks(line).length && !is_comment(self, line)) {
            rows->lines[rows->count] = line;
            rows->numbers[rows->count++] = number;
        }
        at = stop + (stop < from->end) +
             (stop + 1 < from->end && stop[0] == '\r' && stop[1] == '\n');
    }
}

static bool is_one_of(const char *word, const char *const *words)
{
    for (; *words; words++)
        if (strcmp(word, *words) == 0)
            return true;
    return false;
}

typedef enum { NO_HEADING, NAME_HEADING, LOOSE_HEADING, PATTERN_HEADING } heading;

/* What a cell's words say of its column. "Primer" alone may head either. */
static heading heading_of(am_text cell)
{
    static const char *const names[] = {"name", "id", "label", "identifier", "sample", NULL};
    static const char *const patterns[] = {"sequence", "seq", "pattern", NULL};
    static const char *const loose[] = {
        "primer",  "oligo",  "oligonucleotide", "probe", "guide", "barcode", "index",
        "peptide", "spacer", "protospacer",     "motif", "query", "adapter", "sgrna",
        "grna",    NULL};
    enum { LONGEST = 20 };
    heading found = NO_HEADING;
    for (size_t at = 0; at < cell.length && cell.length < 3 * (size_t)LONGEST; at++) {
        char word[LONGEST + 1];
        size_t length = 0;
        for (; at < cell.length && isalpha((unsigned char)cell.letters[at]); at++)
            if (length < LONGEST)
                word[length++] = (char)tolower((unsigned char)cell.letters[at]);
        word[length - (length > 3 && word[length - 1] == 's')] = '\0';
        /* "seq1" and "primer_2" are names of patterns. */
        const char *after =
            cell.letters + at + (at + 1 < cell.length && strchr("_-", cell.letters[at]));
        if (after + 1 == cell.letters + cell.length && isdigit((unsigned char)*after))
            return NO_HEADING;
        if (is_one_of(word, names))
            return NAME_HEADING;
        if (is_one_of(word, patterns))
            found = PATTERN_HEADING;
        else if (found == NO_HEADING && is_one_of(word, loose))
            found = LOOSE_HEADING;
    }
    return found;
}

/* The length of a cell that looks meant as a pattern, typing errors allowed for; otherwise 0. */
static size_t pattern_likeness(table_reader *self, am_text cell)
{
    if (is_literal(self))
        return cell.length;
    self->letters.size = 0;
    append_bare_letters(&self->letters, cell);
    const char *usual = self->alphabet == AM_ALPHABET_DNA ? "ACGTUN" : "ACDEFGHIKLMNPQRSTVWYX*";
    size_t length = self->letters.size, typical = 0, valid = 0, lower = 0;
    for (size_t i = 0; i < length; i++) {
        int letter = toupper((unsigned char)self->letters.data[i]);
        typical += letter && strchr(usual, letter);
        valid += letter && (strchr(usual, letter) || strchr("RYSWKMBDHV", letter));
        lower += islower((unsigned char)self->letters.data[i]) != 0;
    }
    bool capitalised =
        length > 1 && lower == length - 1 && isupper((unsigned char)self->letters.data[0]);
    return !capitalised && (valid == length || typical * 4 >= length * 3) ? length : 0;
}

/* Takes the columns from the current row if it is a header. */
static bool read_header(table_reader *self)
{
    size_t name = NO_COLUMN, pattern = NO_COLUMN;
    heading strongest = NAME_HEADING;
    for (size_t i = 0; i < self->row.count; i++) {
        am_text cell = self->row.cells[i];
        heading kind = heading_of(cell);
        if (kind == NO_HEADING && self->alphabet == AM_ALPHABET_DNA &&
            pattern_likeness(self, cell) >= 8)
            return false;
        name = kind == NAME_HEADING && name == NO_COLUMN ? i : name;
        if (kind > strongest || (kind == LOOSE_HEADING && strongest == LOOSE_HEADING)) {
            strongest = kind;
            pattern = i;
        }
    }
    /* In "primer<tab>MEEPQ", the first cell is a pattern's name. */
    bool named_pattern = pattern == 0 && name == NO_COLUMN && self->row.count > 1 &&
                         pattern_likeness(self, self->row.cells[1]);
    if (pattern == NO_COLUMN || named_pattern || (is_literal(self) && name == NO_COLUMN))
        return false;
    self->pattern_column = pattern;
    self->name_column = name;
    return true;
}

static size_t count_split_rows(table_reader *self, const sample *rows, bool *has_header)
{
    size_t count = 0;
    for (size_t i = 0; i < rows->count; i++) {
        split(self, rows->lines[i]);
        bool prose = self->row.count > 1 && self->row.cells[1].length &&
                     self->row.cells[1].letters[0] == ' ';
        count += self->row.filled > 1 && !prose;
        *has_header |= i == 0 && self->row.filled > 1 && read_header(self);
    }
    return count;
}

static void choose_delimiter(table_reader *self, const sample *rows)
{
    char best = 0;
    size_t most = 0;
    for (const char *candidate = "\t;,"; *candidate; candidate++) {
        self->delimiter = *candidate;
        bool has_header = false;
        size_t count = count_split_rows(self, rows, &has_header);
        /* Prose has commas too, so for bytes they have to be in every row. */
        if (is_literal(self) && *candidate != '\t' && count < rows->count && !has_header)
            continue;
        /* With one column, a delimiter may still trail. */
        bool present = !is_literal(self) && rows->count &&
                       memchr(rows->lines[rows->count - 1].letters, *candidate,
                              rows->lines[rows->count - 1].length);
        if (2 * count + present > most) {
            most = 2 * count + present;
            best = *candidate;
        }
    }
    self->delimiter = best;
    self->name_column = self->pattern_column = NO_COLUMN;
}

/* With no header, the patterns are the column with the most letters that look like patterns. */
static void guess_columns(table_reader *self, const sample *rows, size_t first)
{
    size_t letters[MAX_CELLS] = {0}, filled[MAX_CELLS] = {0}, columns = 0, best = 0;
    for (size_t i = first; i < rows->count; i++) {
        split(self, rows->lines[i]);
        columns = self->row.count > columns ? self->row.count : columns;
        for (size_t column = 0; column < self->row.count; column++) {
            letters[column] += pattern_likeness(self, self->row.cells[column]);
            filled[column] += self->row.cells[column].length > 0;
        }
    }
    for (size_t column = 1; column < columns; column++)
        best = letters[column] > letters[best] ? column : best;
    /* Name, then pattern, is the rule. Names can pass for protein, so only DNA overrules it freely.
     */
    bool overruled =
        self->alphabet == AM_ALPHABET_DNA ? 2 * letters[1] < letters[best] : letters[1] == 0;
    if (self->pattern_column == NO_COLUMN)
        self->pattern_column = columns > 1 && !overruled       ? 1
                               : columns > 1 && !letters[best] ? columns - 1
                                                               : best;
    for (size_t column = 0; column < columns && self->name_column == NO_COLUMN; column++)
        if (column != self->pattern_column && filled[column])
            self->name_column = column;
}

static bool row_has_pattern(table_reader *self, size_t shortest)
{
    for (size_t column = 0; column < self->row.count; column++)
        if ((self->pattern_column == NO_COLUMN || column == self->pattern_column) &&
            pattern_likeness(self, self->row.cells[column]) >= shortest)
            return true;
    return false;
}

/* The number of sampled rows up to and including the header; 0 if there is none. */
static size_t find_header(table_reader *self, const sample *rows)
{
    size_t found = 0;
    for (size_t i = 0; i < rows->count; i++) {
        split(self, rows->lines[i]);
        size_t pattern = self->pattern_column, name = self->name_column;
        self->pattern_column = NO_COLUMN;
        bool alone = self->row.filled == 1 && self->delimiter && i + 1 < rows->count;
        bool data = !alone && row_has_pattern(self, 4);
        if (read_header(self)) {
            found = i + 1;
            /* A title such as "Primer list" reads like a header, but names no column. */
            if (!alone)
                break;
            self->pattern_column = self->name_column = NO_COLUMN;
            continue;
        }
        self->pattern_column = pattern;
        self->name_column = name;
        if (data || (alone && !is_literal(self) && row_has_pattern(self, 8)))
            break;
    }
    return found;
}

void table_open(table_reader *self, stream *from, uint32_t alphabet)
{
    *self = (table_reader){.from = from, .alphabet = alphabet};
    if (stream_has(from, 6) && memcmp(from->at, "sep=", 4) == 0 && is_line_end(from->at[5]))
        stream_skip_line(from);
    sample rows;
    take_sample(self, &rows);
    choose_delimiter(self, &rows);
    size_t first = find_header(self, &rows);
    bool has_header = self->pattern_column != NO_COLUMN;
    guess_columns(self, &rows, first);
    self->first_line = first ? rows.numbers[first - 1] + 1 : 0;

    size_t data = first;
    for (; !has_header && data < rows.count; data++)
        if (split(self, rows.lines[data]),
            row_has_pattern(self, 1) ||
                (self->row.filled == 1 && !is_literal(self) &&
                 pattern_likeness(self, self->row.cells[self->row.count - 1]) >= 8))
            break;
    for (size_t i = first; i < data && data < rows.count; i++) {
        if (split(self, rows.lines[i]), self->row.filled)
            warn("%s, line %" PRIu64
                 ": '%.*s' does not look like a pattern, and is taken for a heading",
                 from->name, rows.numbers[i], (int)least(rows.lines[i].length, 60),
                 rows.lines[i].letters);
        self->first_line = rows.numbers[data];
    }
}

/* Reads and splits a row, which quotes may spread over several lines. */
static bool read_row(table_reader *self)
{
    stream *from = self->from;
    uint64_t start = from->line;
    self->line.size = 0;
    for (size_t lines = 0; lines == 0 || self->row.open_quote; lines++) {
        am_text line;
        if (!stream_has(from, 1) && lines == 0)
            return false;
        if (!stream_has(from, 1) || lines > SAMPLE_ROWS)
            fail(EXIT_USAGE, "%s, line %" PRIu64 ": a quote is never closed; close or remove it",
                 from->name, start);
        if (!stream_peek_line(from, MAX_LINE - least(self->line.size, MAX_LINE), &line))
            fail(EXIT_USAGE,
                 "%s, line %" PRIu64
                 ": the line is too long for a pattern, whose limit is %d letters",
                 from->name, start, AM_MAX_PATTERN_LENGTH);
        if (lines)
            buffer_append_byte(&self->line, '\n');
        buffer_append(&self->line, line.letters, line.length);
        from->at += line.length;
        stream_end_line(from);
        am_text whole = {self->line.data, self->line.size};
        split(self, start < self->first_line || is_comment(self, whole) ? (am_text){"", 0} : whole);
    }
    return true;
}

static am_text cell_at(const table_reader *self, size_t column)
{
    return column < self->row.count ? self->row.cells[column] : (am_text){"", 0};
}

bool table_next(table_reader *self, table_entry *entry)
{
    do {
        entry->line = self->from->line;
        if (!read_row(self))
            return false;
    } while (self->row.filled == 0);
    entry->name = trim_blanks(cell_at(self, self->name_column));
    entry->pattern = cell_at(self, self->pattern_column);
    if (entry->pattern.length)
        return true;
    am_text only = self->row.cells[self->row.count - 1];
    if (self->row.filled > 1 ||
        (self->delimiter && memchr(self->line.data, self->delimiter, self->line.size)))
        fail(EXIT_USAGE,
             "%s, line %" PRIu64
             ": the pattern in column %zu is empty; fill it in or remove the row",
             self->from->name, entry->line, self->pattern_column + 1);
    *entry = (table_entry){{"", 0}, only, entry->line};
    return true;
}

void table_close(table_reader *self)
{
    buffer_free(&self->row.storage);
    buffer_free(&self->line);
    buffer_free(&self->letters);
}
