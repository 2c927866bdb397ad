/* Reads text files as one stream of pieces, ready for am_feed(). */
#ifndef IO_TEXTS_H
#define IO_TEXTS_H

#include "texts/parser.h"
#include "texts/passed.h"

typedef struct {
    const char *const *paths;
    size_t path_count;
    text_form form;
    uint32_t alphabet;
    bool utf8;        /* with the alphabet of bytes */
    bool may_be_utf8; /* so that a message may advise it */
    bool read_ahead, keep_originals, degap;
    bool keep_headers, keep_qualities;
    bool keep_facts, joins_mates; /* of SAM; see parser.h */
    wanted_tags tags;
    const char *reference;
} text_options;

/* Set the options, and leave the rest zero. */
typedef struct {
    text_options options;
    record_list records;
    buffer sam_header; /* with ALL_TAGS: the lines so far that outlast an alignment */

    /* The last read. */
    am_text *pieces;
    size_t count;
    uint32_t follows;
    text_form form;

    size_t opened;
    bool is_open, in_text, judged, warned_of_gaps;
    passed_members passed;
    uint64_t closed_bytes;
    stream from;
    parser parse;
    parsed chunk;
    buffer piece_storage;
} text_reader;

/* Reads the next pieces. After damage, `follows` is AM_FOLLOWS_NOTHING, as at the end. */
void texts_read(text_reader *self);

uint64_t texts_bytes_read(const text_reader *self);

#endif
