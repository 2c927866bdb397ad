/* Parses one text of any form, a part at a time. */
#ifndef IO_PARSER_H
#define IO_PARSER_H

#include "texts/collator.h"
#include "texts/forms.h"
#include "texts/records.h"

typedef struct {
    uint16_t flag;
    read_company company;
} sam_facts;

/* Letters of records, end to end. */
typedef struct {
    buffer letters;
    buffer qualities; /* if kept and the form has them: one for each letter of a finished record */
    buffer ends;      /* size_t: where each finished record ends; letters after the last go on */
    buffer facts;     /* sam_facts: for each read of SAM, if they are kept */
} parsed;

typedef struct {
    stream *from;
    text_form form;
    record_list *records;
    bool literal;        /* the bytes alphabet: blanks and digits are letters */
    bool number_unnamed; /* a record with no name is named by its number */
    bool degap;          /* drop the gaps of an alignment */
    bool keep_digits;    /* in FASTA, where they may be part of a pattern's notation */
    bool keep_headers;   /* a record's name has its whole header; in SAM, its tags after tabs */
    bool keep_qualities, keep_originals;
    bool keep_facts, joins_mates; /* of SAM */
    buffer *sam_header;           /* NULL, or gets the lines that outlast an alignment */

    uint64_t count; /* records begun in this text */
    bool in_record, at_line_start, cut_short;
    uint64_t gap_line; /* of the first gap that was kept, or 0 */

    bool warned_of_joining, warned_of_length, in_sequence, after_title;
    uint64_t stated_length;
    uint64_t without_letters; /* records */
    char first_without_letters[64];
    collator mates;
    buffer scratch;
} parser;

/* Parses until `into` has about `enough` letters or many records. False once the text has ended,
 * perhaps with a problem in the stream; its last record is then finished. */
bool parser_read(parser *self, parsed *into, size_t enough);

void parser_free(parser *self);

/* For the parsers of the forms. */

static inline bool is_gap(char byte)
{
    return byte == '-' || byte == '.';
}

record *parser_begin_record(parser *self, am_text name);

/* The line ahead. False, with a problem, if it is longer than a header may be. */
bool parser_peek_header(parser *self, am_text *line);

/* Notes a record that stores no letters, for one warning at the end. */
void parser_pass_over(parser *self, am_text name);

#endif
