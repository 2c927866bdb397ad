#include "patterns/sample.h"

enum { SAMPLE_BYTES = 1 << 17, SAMPLE_ROWS = 512, HEADER_ROWS = 64 };

bool is_section(const cell_row *row, am_text *name)
{
    am_text cell = cell_at(row, 0);
    if (row->filled != 1 || row->is_comment || cell.length < 6 || cell.letters[0] != '[' ||
        !text_ends(cell, "]"))
        return false;
    *name = (am_text){cell.letters + 1, cell.length - 2};
    size_t bases = 0;
    for (size_t at = 0; at < name->length; at++)
        bases += is_any_of(name->letters[at], "ACGTUacgtu/,");
    return bases < name->length && !memchr(name->letters, '[', name->length);
}

static am_text keep(table_sample *self, am_text text)
{
    am_text kept = {self->storage.data + self->storage.size, text.length};
    buffer_append(&self->storage, text.letters, text.length);
    return kept;
}

static void add_row(table_sample *self, cell_row *row)
{
    sample_row added = {row->line,       COUNT(self->cells, sample_cell),
                        cell_count(row), row->filled,
                        CELL_EMPTY,      row->is_comment};
    for (size_t column = 0; column < added.count; column++) {
        sample_cell cell = {keep(self, cell_at(row, column)), .value = {CELL_EMPTY, {"", 0}}};
        am_text two[2];
        cell.value =
            judge_cell(self->splits_cells && split_barcodes(cell.text, two) ? two[0] : cell.text,
                       self->syntax.alphabet, &row->scratch);
        cell.value.letters = keep(self, cell.value.letters);
        added.likeliest = cell.value.kind > added.likeliest ? cell.value.kind : added.likeliest;
        buffer_append(&self->cells, &cell, sizeof cell);
    }
    buffer_append(&self->rows, &added, sizeof added);
    self->columns = !added.is_comment && added.count > self->columns ? added.count : self->columns;
}

static void split_rows(table_sample *self, am_text bytes, uint64_t line, table_syntax syntax)
{
    self->syntax = syntax;
    self->rows.size = self->cells.size = self->storage.size = self->columns = 0;
    /* Cells point into it, so it may not move. */
    buffer_room(&self->storage, 2 * bytes.length);
    stream view;
    stream_view(&view, bytes, line);
    cell_row row = {0};
    size_t data_rows = 0;
    for (am_text name;
         data_rows < SAMPLE_ROWS && read_row(&view, syntax, &row) == ROW_READ &&
         !(data_rows && syntax.alphabet == AM_ALPHABET_DNA && is_section(&row, &name));
         data_rows += !row.is_comment)
        add_row(self, &row);
    row_free(&row);
}

sample_cell sample_cell_at(const table_sample *self, size_t row, size_t column)
{
    if (row >= sample_rows(self) || column >= sample_row_at(self, row)->count)
        return (sample_cell){{"", 0}, {CELL_EMPTY, {"", 0}}};
    return ITEMS(self->cells, sample_cell)[sample_row_at(self, row)->first_cell + column];
}

/* How many cells of a row are known headings; 0 if it reads as data. Patterns may well be named
 * "primer" or "seq1", and a heading in capitals may well be a valid peptide. */
static size_t count_headings(const table_sample *self, size_t number)
{
    const sample_row *row = sample_row_at(self, number);
    size_t known = 0, values = 0, long_patterns = 0;
    unsigned meanings = 0;
    bool groups = false; /* it heads groups of columns, above their own headings */
    for (size_t column = 0; column < row->count; column++) {
        sample_cell cell = sample_cell_at(self, number, column);
        unsigned meaning = judge_heading(cell.text);
        bool is_pattern = cell.value.kind == CELL_PATTERN || cell.value.kind == CELL_NEAR;
        if (cell.value.kind == CELL_MISSING)
            return 0;
        groups |= meaning && column &&
                  text_equals(cell.text, sample_cell_at(self, number, column - 1).text);
        meanings |= meaning;
        known += meaning != 0;
        values += is_pattern || cell.value.kind == CELL_NUMBER;
        long_patterns += is_pattern && !meaning && cell.value.letters.length >= 8;
    }
    if (self->syntax.alphabet == AM_ALPHABET_BYTES)
        return (meanings & HEADS_NAMES) && (meanings & (HEADS_SEQUENCES | HEADS_KIND)) && known > 1
                   ? known
                   : 0;
    bool is_header = (meanings & (HEADS_PATTERNS | HEADS_NAMES)) && !long_patterns &&
                     (row->filled > 1 || self->columns == 1) &&
                     (values == 0 || known > 1 || row->filled == 1);
    /* Many a comment has such a word in it. */
    if (!is_header || (row->is_comment && known < (row->count + 1 >= self->columns ? 2 : 3)))
        return 0;
    return groups ? 1 : known;
}

static bool is_data(const sample_row *row)
{
    return !row->is_comment && (row->likeliest == CELL_PATTERN || row->likeliest == CELL_NEAR);
}

/* Of the rows with headings that come before the data, the header has the most. A line of data
 * above it, such as an adapter among the settings, is allowed only if the header is a clear one. */
size_t sample_find_header(const table_sample *self)
{
    size_t header = NO_ROW, most = 1, data_above = 0;
    for (size_t number = 0; number < least(sample_rows(self), HEADER_ROWS); number++) {
        const sample_row *row = sample_row_at(self, number);
        size_t known = count_headings(self, number);
        bool is_last = number + 1 == sample_rows(self);
        if (known >= most && !(is_last && is_data(row)) &&
            (data_above == 0 || (known > 1 && !is_last && !row->is_comment && data_above < 4))) {
            header = number;
            most = known;
        } else if (self->syntax.alphabet == AM_ALPHABET_BYTES ? row->filled > 1 : is_data(row)) {
            if (header != NO_ROW || self->syntax.alphabet == AM_ALPHABET_BYTES)
                break;
            data_above++;
        }
    }
    return header;
}

/* A separator is likely if it sets valid patterns apart; failing that, if it splits rows at all. */
static size_t rate_separator(const table_sample *self)
{
    size_t rows = 0, split = 0, with_pattern = 0;
    for (size_t number = 0; number < sample_rows(self); number++) {
        const sample_row *row = sample_row_at(self, number);
        bool prose = text_starts(sample_cell_at(self, number, 1).text, " ");
        rows += !row->is_comment;
        split += !row->is_comment && row->filled > 1 && !prose;
        with_pattern += !row->is_comment && row->filled > 1 && row->likeliest == CELL_PATTERN;
    }
    /* Prose has commas too, so for bytes they have to be in every row. */
    if (self->syntax.alphabet == AM_ALPHABET_BYTES && self->syntax.separator != '\t' &&
        split < rows && sample_find_header(self) != 0)
        return 0;
    return with_pattern * SAMPLE_ROWS * 4 + (self->syntax.separator == ' ' ? 0 : 2 * split);
}

/* Whether the patterns stand in different columns, because some names have blanks. */
static bool is_ragged(const table_sample *self)
{
    size_t common = 0;
    for (size_t number = 0; number < sample_rows(self); number++) {
        const sample_row *row = sample_row_at(self, number);
        size_t column = 0;
        while (column < row->count &&
               sample_cell_at(self, number, column).value.kind != CELL_PATTERN)
            column++;
        if (row->is_comment || column == 0 || column == row->count)
            continue;
        if (common && column != common)
            return true;
        common = column;
    }
    return false;
}

/* Whole lines from the stream's place on. */
static am_text bytes_ahead(stream *from)
{
    am_text bytes;
    stream_peek_line(from, MAX_ROW_BYTES, &bytes);
    bool more = stream_has(from, bytes.length + SAMPLE_BYTES + 1);
    bytes =
        (am_text){from->at, more ? bytes.length + SAMPLE_BYTES : (size_t)(from->end - from->at)};
    size_t whole = bytes.length;
    while (more && whole && !is_line_end(bytes.letters[whole - 1]))
        whole--;
    /* A line that is too long to fit still shows where its pattern starts. */
    return (am_text){bytes.letters, bytes.length - whole > SAMPLE_BYTES / 2 ? bytes.length : whole};
}

static char choose_separator(table_sample *self, am_text bytes, uint64_t line, uint32_t alphabet)
{
    bool literal = alphabet == AM_ALPHABET_BYTES;
    char best = 0;
    size_t highest = 0;
    for (const char *each = literal ? "\t;," : "\t;, "; *each; each++) {
        /* Blanks also stand within patterns, so they are the last resort. */
        if (!memchr(bytes.letters, *each, bytes.length) ||
            (*each == ' ' && highest >= (size_t)SAMPLE_ROWS * 4))
            continue;
        split_rows(self, bytes, line, (table_syntax){alphabet, *each, false});
        size_t rating = rate_separator(self);
        /* With one column, a separator may still lead or trail. */
        for (size_t row = 0; !rating && !literal && *each != ' ' && row < sample_rows(self); row++)
            rating = !sample_row_at(self, row)->is_comment && sample_row_at(self, row)->filled == 1;
        if (rating > highest) {
            highest = rating;
            best = *each;
        }
    }
    return best;
}

void sample_take(table_sample *self, stream *from, uint32_t alphabet, char separator)
{
    am_text bytes = bytes_ahead(from);
    table_syntax syntax = {alphabet, separator, false};
    if (!separator)
        syntax.separator = choose_separator(self, bytes, from->line, alphabet);
    split_rows(self, bytes, from->line, syntax);
    if ((syntax.spaced_names = syntax.separator == ' ' && is_ragged(self)))
        split_rows(self, bytes, from->line, syntax);
}

void sample_free(table_sample *self)
{
    buffer_free(&self->rows);
    buffer_free(&self->cells);
    buffer_free(&self->storage);
}
