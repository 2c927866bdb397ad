/* Tells the form of a text from its first lines. */
#ifndef IO_FORMS_H
#define IO_FORMS_H

#include "texts/stream.h"

/* The first three are the AM_INPUT_ values. */
typedef enum {
    FORM_AUTO,
    FORM_LINES,
    FORM_RAW,
    FORM_FASTA,
    FORM_FASTQ,
    FORM_SAM,
    FORM_GENBANK,
    FORM_EMBL /* and UniProt */
} text_form;

/* FORM_AUTO if the text has no form with headers. Nothing is consumed. With `literal`, any bytes
 * may be text, so only FASTA and FASTQ are told. */
text_form peek_form(stream *from, bool literal);

/* The same, and moves the stream to the first record. In an archive it wants more evidence, since
 * notes lie among the sequences there. */
text_form detect_form(stream *from, bool literal);

const char *form_name(text_form form);

/* Whether the lines ahead are only letters of dna or protein, perhaps spaced and numbered. */
bool looks_like_bare_sequence(stream *from);

/* Whether text that starts with '>' looks more like a quotation than like FASTA. */
bool looks_like_prose(stream *from);

#endif
