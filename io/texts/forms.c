#include "texts/forms.h"

#include "common/text.h"
#include "texts/sam.h"

enum { LOOK_AHEAD = 1 << 16, LINES_JUDGED = 40, LINES_BEFORE_LOCUS = 20, MAX_COMMENTS = 64 << 20 };

static am_text look_ahead(stream *from)
{
    stream_has(from, LOOK_AHEAD);
    return (am_text){from->at, (size_t)(from->end - from->at)};
}

/* Takes the next line that is not blank and does not start with a byte of `comments`, and trims it.
 * It is empty at the end. */
static am_text take_line(am_text *rest, const char *comments)
{
    while (rest->length) {
        am_text line = {rest->letters, 0};
        while (line.length < rest->length && !is_line_end(line.letters[line.length]))
            line.length++;
        *rest = text_from(*rest, least(line.length + 1, rest->length));
        line = trim_blanks(line);
        if (line.length && !is_any_of(*line.letters, comments))
            return line;
    }
    return *rest;
}

/* Any text may start with these signs, so this wants more evidence for FASTQ. */
static text_form peek_literal_form(stream *from)
{
    stream_has(from, MAX_HEADER);
    const char *at = from->at;
    while (at < from->end && (is_line_end(*at) || *at == ';'))
        for (bool comment = *at++ == ';'; comment && at < from->end && !is_line_end(*at);)
            at++;
    if (at < from->end && *at == '>')
        return FORM_FASTA;
    for (const char *later = at + 1; later < from->end && *at == '@'; later++)
        if (*later == '+' && is_line_end(later[-1]))
            return FORM_FASTQ;
    return FORM_AUTO;
}

/* A read may be named like a header line, but then a line with '+' follows its letters. */
static bool is_sam(am_text rest)
{
    am_text first = take_line(&rest, "");
    if (!is_sam_header(first))
        return is_sam_alignment(first);
    am_text second = take_line(&rest, ""), third = take_line(&rest, "");
    return text_starts(second, "@") || is_sam_alignment(second) || !text_starts(third, "+");
}

static bool starts_with_word(am_text line, const char *word)
{
    return text_starts(line, word) && line.length > strlen(word) &&
           is_blank(line.letters[strlen(word)]);
}

/* A table may have a column headed LOCUS or ID, so the rest of the line has to fit. */
static bool is_locus_line(am_text line)
{
    return starts_with_word(line, "LOCUS") && (memmem(line.letters, line.length, " bp", 3) ||
                                               memmem(line.letters, line.length, " aa", 3));
}

static text_form flat_form(am_text rest)
{
    am_text first = take_line(&rest, ";#"), second = take_line(&rest, "");
    if (text_starts(first, "ID   ") &&
        (text_ends(first, "BP.") || text_ends(first, "AA.") || text_starts(second, "XX") ||
         text_starts(second, "SQ   ") || (text_starts(second, "AC   ") && text_ends(second, ";"))))
        return FORM_EMBL;
    if (starts_with_word(first, "LOCUS") &&
        (text_starts(second, "DEFINITION") || text_starts(second, "FEATURES") ||
         text_starts(second, "ORIGIN")))
        return FORM_GENBANK;
    /* The files of a GenBank release start with a title. */
    bool genbank = is_locus_line(first) || is_locus_line(second);
    for (int i = 0; i < LINES_BEFORE_LOCUS && !genbank; i++)
        genbank = is_locus_line(take_line(&rest, ""));
    return genbank ? FORM_GENBANK : FORM_AUTO;
}

text_form peek_form(stream *from, bool literal)
{
    if (literal)
        return peek_literal_form(from);
    am_text ahead = look_ahead(from), rest = ahead, first;
    /* Comments may outlast the look ahead. */
    for (size_t seen = 0; !(first = take_line(&rest, ";#")).length && seen < ahead.length &&
                          ahead.length < MAX_COMMENTS;) {
        seen = ahead.length;
        stream_has(from, 2 * seen);
        rest = ahead = look_ahead(from);
    }
    if (is_sam(ahead))
        return FORM_SAM;
    /* OBITools' tables of primers start with their settings. */
    if (text_starts(first, "@param,"))
        return FORM_AUTO;
    return text_starts(first, ">")   ? FORM_FASTA
           : text_starts(first, "@") ? FORM_FASTQ
                                     : flat_form(ahead);
}

/* Words of prose are short and of mixed lengths; sequence is unbroken or comes in even groups. */
static bool is_sequence_line(am_text line)
{
    size_t letters = 0, bases = 0, words = 0, uneven = 0, first_word = 0, word = 0;
    for (size_t at = 0; at <= line.length; at++) {
        char byte = (char)(at < line.length ? to_upper(line.letters[at]) : ' ');
        if (is_upper(byte) || is_any_of(byte, "*-.?~")) {
            letters++, word++;
            bases += is_any_of(byte, "ACGTUN-");
        } else if (!is_digit(byte) && !is_blank(byte) && (unsigned char)byte < 0x80) {
            return false;
        } else if (word) {
            first_word = words++ ? first_word : word;
            uneven += word != first_word;
            word = 0;
        }
    }
    return letters &&
           (words == 1 || (uneven <= 1 && first_word % 5 == 0) || bases * 10 >= letters * 9);
}

static bool has_sequence_lines(am_text rest, const char *others)
{
    size_t good = 0, count = 0;
    for (am_text line; count < LINES_JUDGED && (line = take_line(&rest, others)).length; count++)
        good += is_sequence_line((am_text){line.letters, least(line.length, 1000)});
    return good * 10 >= count * 9 && count > 0;
}

bool looks_like_bare_sequence(stream *from)
{
    am_text ahead = look_ahead(from);
    /* A digit that touches a letter belongs to a name. */
    for (size_t at = 1; at < least(ahead.length, 4096); at++)
        if (is_digit(ahead.letters[at]) && is_letter(ahead.letters[at - 1]))
            return false;
    return has_sequence_lines(ahead, "");
}

bool looks_like_prose(stream *from)
{
    enum { SHORT_SEQUENCE = 20 };
    am_text rest = look_ahead(from), header = take_line(&rest, ";"), body = rest;
    if (text_starts(header, "> ") || text_starts(header, ">>"))
        return true;
    return memchr(header.letters, ' ', header.length) &&
           (take_line(&body, ">;").length < SHORT_SEQUENCE || !has_sequence_lines(rest, ">;"));
}

/* Markdown quotes with '>', and BibTeX starts with '@'. */
static bool is_convincing(stream *from, text_form form)
{
    am_text rest = look_ahead(from);
    if (form == FORM_FASTA)
        return has_sequence_lines(rest, ">;#");
    if (form == FORM_FASTQ) {
        take_line(&rest, ";#");
        am_text second = take_line(&rest, "");
        return text_starts(second, "+") ||
               is_sequence_line((am_text){second.letters, least(second.length, 1000)});
    }
    return true;
}

text_form detect_form(stream *from, bool literal)
{
    text_form form = peek_form(from, literal);
    if (!literal && from->member.in_archive && !is_convincing(from, form))
        return FORM_AUTO;
    if (form == FORM_SAM)
        stream_require_bgzf_end(from);
    if (form == FORM_FASTA || form == FORM_FASTQ)
        stream_skip_to_content(from, ";#");
    return form;
}

const char *form_name(text_form form)
{
    static const char *const names[] = {"auto",  "lines", "raw",     "FASTA",
                                        "FASTQ", "SAM",   "GenBank", "EMBL or UniProt"};
    return names[form];
}
