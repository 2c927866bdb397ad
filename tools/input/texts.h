/* Reads the text files of a command as one stream of pieces, ready for am_feed(). */
#ifndef TOOLS_TEXTS_H
#define TOOLS_TEXTS_H

#include "input/parser.h"
#include "input/passed.h"

typedef struct {
    char *const *paths;
    size_t path_count;
    text_form form;
    uint32_t alphabet;
    bool utf8;        /* with the alphabet of bytes */
    bool may_be_utf8; /* so that a message may advise it */
    bool read_ahead, keep_originals, degap;
    bool keep_reads;              /* whole headers as names, and qualities in `chunk` */
    bool keep_facts, joins_mates; /* of SAM; see parser.h */
    wanted_tags tags;
    const char *reference;
} text_options;

typedef struct {
    text_options options;
    record_list records;
    buffer sam_header;    /* with ALL_TAGS: the lines so far that outlast an alignment */
    uint64_t total_bytes; /* of all files; 0 if not known */

    /* The last read. */
    am_text *pieces;
    size_t count;
    uint32_t follows;
    text_form form;

    size_t opened;
    bool is_open, in_text, judged, warned_of_gaps;
    passed_members passed;
    buffer member_names;
    uint64_t closed_bytes;
    stream from;
    parser parse;
    parsed chunk;
    buffer piece_storage;
} text_reader;

/* Fails at once if a file cannot be read. */
void texts_open(text_reader *self, text_options options);

/* Reads the next pieces. After damage, `follows` is AM_FOLLOWS_NOTHING, as at the end. */
void texts_read(text_reader *self);

uint64_t texts_bytes_read(const text_reader *self);

/* Whether damage ended the stream within its last record. */
bool texts_cut_short(const text_reader *self);

/* Fails if the stream ended because of damage. */
void texts_require_whole(const text_reader *self);

void texts_close(text_reader *self);

#endif
