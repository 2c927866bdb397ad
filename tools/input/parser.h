/* Parses one file of FASTA, FASTQ, lines or raw text, a part at a time. */
#ifndef TOOLS_PARSER_H
#define TOOLS_PARSER_H

#include "input/records.h"
#include "input/stream.h"

typedef enum { FORM_AUTO, FORM_LINES, FORM_RAW, FORM_FASTA, FORM_FASTQ } text_form;

/* Letters of records, end to end. */
typedef struct {
    buffer letters;
    buffer ends; /* size_t: where each finished record ends; letters after the last go on */
} parsed;

typedef struct {
    stream *from;
    text_form form;
    bool literal;        /* the bytes alphabet: blanks and digits are letters */
    bool number_unnamed; /* a record with no name is named by its number */
    record_list *records;
    uint64_t count; /* records begun in this file */
    bool in_record, at_line_start, warned_of_joining, cut_short;
} parser;

/* FORM_FASTA or FORM_FASTQ, with the stream at the first header; otherwise FORM_AUTO, with nothing
 * consumed but perhaps blank lines and comments. */
text_form detect_form(stream *from, bool literal);

/* Parses until `into` has about `enough` letters or many records. False once the file has ended,
 * perhaps with a problem in the stream; its last record is then finished. */
bool parser_read(parser *self, parsed *into, size_t enough);

#endif
