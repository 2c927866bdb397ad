/**
 * @file approxmatch-io.h
 * Read texts and lists of patterns from files, as the command does. Link with `-lapproxmatch-io`.
 *
 * A file's format and compression are told from its content; doc/command.md and doc/patterns.md
 * list them, and examples/file.c searches one. The rules at the top of approxmatch.h hold here too,
 * with one exception: opening CRAM sets `REF_PATH` and `HTS_PATH` in the environment, since nothing
 * else keeps htslib off the network.
 *
 * Messages name options as the command does: `--name-column` is am_reader_options::name_column.
 */
#ifndef APPROXMATCH_IO_H
#define APPROXMATCH_IO_H

#include "approxmatch.h"

#ifdef __cplusplus
extern "C" {
#endif

/** What a record of a text is. */
enum {
    AM_INPUT_AUTO = 0,  /**< As the content shows: FASTA, FASTQ, SAM, BAM, GenBank and so on. */
    AM_INPUT_LINES = 1, /**< Each line. */
    AM_INPUT_RAW = 2    /**< Each file. */
};

/** What is kept of a record besides its letters and its name, to be ORed together. */
enum {
    /** Its whole header, as its name. A read of SAM has its tags there, each after a tab. */
    AM_KEEP_HEADERS = 1,
    AM_KEEP_QUALITIES = 2, /**< am_record::qualities. */
    AM_KEEP_ORIGINALS = 4, /**< am_record::original. */
    /** am_batch::sam_header, and all tags of BAM and CRAM. Otherwise one read has them at most. */
    AM_KEEP_TAGS = 8,
    AM_KEEP_MATES = 16 /**< The mates of SAM are brought together, however it is sorted. */
};

/** What a list of patterns is for. That decides its limits, its columns and its roles. */
enum {
    AM_FOR_SEARCH = 0,   /**< They have no roles. */
    AM_FOR_WINDOWS = 1,  /**< The same, as long as am_pattern_options::window allows. */
    AM_FOR_PRIMERS = 2,  /**< Pairs for am_matcher_new_amplicons(). */
    AM_FOR_BARCODES = 3, /**< For ::AM_SORT_BY_BARCODES. */
    AM_FOR_INDEXES = 4,  /**< For ::AM_SORT_BY_INDEXES. */
    AM_FOR_ADAPTERS = 5  /**< For ::AM_SORT_BY_ADAPTERS. */
};

/** Whether barcodes or adapters come in pairs. */
enum {
    AM_DUAL_NEVER = 0,    /**< Each stands alone. */
    AM_DUAL_ALWAYS = 1,   /**< Each needs a partner. */
    AM_DUAL_IF_LISTED = 2 /**< They do if the list has two in a row. */
};

/** Options that a program does not offer, so that no message advises them; to be ORed together. */
enum {
    AM_LACKS_UTF8 = 1,   /**< The utf8 alphabet. */
    AM_LACKS_ANCHORS = 2 /**< Anchors. */
};

/** How files are read. */
typedef struct am_reader_options {
    uint32_t size; /**< `sizeof(am_reader_options)`. */
    /** An `AM_ALPHABET_` value. In dna and protein, blanks and digits are dropped. */
    uint32_t alphabet;
    uint32_t input;        /**< An `AM_INPUT_` value. For utf8, 0 means lines. */
    uint32_t keep;         /**< `AM_KEEP_` flags. */
    uint32_t degap;        /**< Not 0: the gaps of an alignment are dropped. */
    uint32_t threads;      /**< 2 or more: a thread unpacks ahead. BAM and CRAM always take one. */
    uint32_t purpose;      /**< For patterns: an `AM_FOR_` value. */
    uint32_t dual;         /**< For barcodes and adapters: an `AM_DUAL_` value. */
    uint32_t lacks;        /**< `AM_LACKS_` flags. */
    uint32_t reserved;     /**< Zero. */
    const char *reference; /**< The path of the FASTA that a CRAM was packed against, or NULL. */
    const char *pattern_column; /**< A table's column of patterns, by heading or number; or NULL. */
    const char *name_column;    /**< The same for their names. */
    /** NULL, or a flag for each path. Not 0: that is no path, but a pattern as someone typed it. */
    const uint8_t *typed;
    /** If not NULL, it hears of each guess and each thing passed over, on the caller's thread. */
    void (*warn)(void *context, const char *message);
    void *warn_context; /**< Passed to `warn`. */
} am_reader_options;

/** Some files, which are read in turn as one stream of records or patterns. */
typedef struct am_reader am_reader;

/**
 * Makes a reader, and fails with ::AM_ERROR_IO at once if a file is missing. The path "-" is
 * standard input. On success the caller owns `*reader`; on failure it is NULL.
 *
 * A reader serves one of the four functions that read. Those fail with ::AM_ERROR_FORMAT for a
 * damaged or foreign file, and after any failure they fail again.
 */
AM_API am_status am_reader_open(const char *const *paths, size_t count,
                                const am_reader_options *options, am_reader **reader,
                                am_error *error);

/**
 * As am_next(), with the reader's records as the text. Memory does not grow with the files. The
 * matches before any damage come first, and then the failure.
 */
AM_API am_status am_read_matches(am_reader *reader, am_matcher *matcher, const am_match **matches,
                                 size_t *count, am_error *error);

/** What a call has read. The reader owns it until the next, and later versions may add fields. */
typedef struct am_batch {
    const am_text *letters; /**< Of each record, piece or pattern. */
    size_t count;           /**< Their number. */
    uint64_t first;         /**< The number of the record that the first belongs to. */
    uint32_t follows;     /**< An `AM_FOLLOWS_` value: ::AM_FOLLOWS_NOTHING after the last batch. */
    uint32_t is_dual;     /**< Not 0: the roles make pairs. */
    uint64_t bytes_read;  /**< Of the files, so far. */
    uint64_t total_bytes; /**< Their size, or 0 if that is not known. */
    am_text sam_header;   /**< If kept: the lines so far that still hold for unaligned reads. */
    const am_text *names; /**< Of each pattern. */
    const am_role *roles; /**< Of each pattern, if their purpose gives them any. */
    const am_text *labels; /**< The name of each am_role::label. */
    size_t label_count;    /**< Their number. */
} am_batch;

/**
 * Reads the next whole records. Those from number `done` on are given again at the start of the
 * batch, which keeps two files in step; with UINT64_MAX none is. A batch is empty only at the end.
 */
AM_API am_status am_read_records(am_reader *reader, uint64_t done, const am_batch **batch,
                                 am_error *error);

/**
 * Reads the next pieces of records, as am_feed() takes them. The finished records below number
 * `done` are forgotten. If damage makes it fail, `*batch` is still what came before, as the last.
 */
AM_API am_status am_read_pieces(am_reader *reader, uint64_t done, const am_batch **batch,
                                am_error *error);

/**
 * Reads patterns from FASTA, lists, tables or workbooks, without the notation that vendors add. A
 * batch has about `letters` letters; SIZE_MAX, or a purpose that gives roles, reads all. It is
 * numbered from 0, and if `goes_on` is not 0 it starts with the last batch. Fails with
 * ::AM_ERROR_PATTERN if a file has no patterns, or if they do not make the pairs that are wanted.
 */
AM_API am_status am_read_patterns(am_reader *reader, size_t letters, uint32_t goes_on,
                                  const am_batch **batch, am_error *error);

/** Facts of a record, to be ORed together. */
enum {
    AM_RECORD_UNFINISHED = 1, /**< More of its letters are to come. */
    AM_RECORD_CUT_SHORT = 2,  /**< Damage has ended it. */
    AM_RECORD_FROM_SAM = 4,   /**< Or from BAM or CRAM. This and the rest need am_read_records(). */
    AM_RECORD_LACKS_QUALITIES = 8, /**< SAM has none for it, so they are made up. */
    AM_RECORD_WITH_MATE = 16,      /**< One of two that ::AM_KEEP_MATES has brought together. */
    AM_RECORD_ORPHANED = 32        /**< Its mate never came. */
};

/** What is known of a record or a pattern. Its texts last as long as the batch. */
typedef struct am_record {
    am_text name;     /**< The first word of its header. It may lie in `number`. */
    am_text original; /**< If kept: the record as it stood in its file, or SAM as FASTQ. */
    /** If kept, of a pattern or a whole record: one for each letter; or NULL. */
    const char *qualities;
    const char *file;  /**< Its path, with any member of an archive; NULL if it was typed. */
    uint64_t line;     /**< Where it starts, from 1; 0 in a binary file. */
    uint64_t length;   /**< Its letters so far. */
    uint32_t facts;    /**< `AM_RECORD_` flags. */
    uint32_t sam_flag; /**< As SAM has it. */
    char number[24];   /**< A record without a name is named by its number in its file, from 1. */
    uint64_t reserved[2]; /**< Zero: room for later fields. */
} am_record;

/**
 * Fills `*described` for a record of the last batch or matches, or for any that is not forgotten;
 * else it fails with ::AM_ERROR_NOT_FOUND. Several threads may call it at once.
 */
AM_API am_status am_reader_record(const am_reader *reader, uint64_t number, am_record *described,
                                  am_error *error);

/**
 * If `error` blames one of the last batch of patterns, this adds that pattern's file, line and name
 * to the message. Returns the error's status.
 */
AM_API am_status am_reader_explain(const am_reader *reader, am_error *error);

/** As am_cancel(): reading fails with ::AM_ERROR_CANCELLED, even if it waits for a pipe. */
AM_API void am_reader_cancel(am_reader *reader);

/** Closes and frees a reader. Stop any matcher that still has its text first. NULL is allowed. */
AM_API void am_reader_free(am_reader *reader);

#ifdef __cplusplus
}
#endif

#endif
