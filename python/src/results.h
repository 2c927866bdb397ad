/* From the library's matches to a list of Match objects, or to a table of numbers. */
#ifndef PYTHON_RESULTS_H
#define PYTHON_RESULTS_H

#include "texts.h"

typedef struct {
    PyObject *output; /* a list; or a bytearray, with the rows that _columns.py reads */
    bool as_numbers;
    uint32_t alphabet;
    /* Tuples with a name for each, or None for numbers. */
    PyObject *pattern_names, *record_names;
    uint64_t first_record;
    const text_list *texts; /* what was searched, if the matches have letters of it */
    const am_index *index;  /* or this */
    bool is_of_file;        /* or a file */
    am_text name_in_file;   /* of the match in hand */

    /* A place in one record, as a byte and as an index of its str; and that record's name. */
    uint64_t record;
    size_t byte, item;
    PyObject *name;
} results;

/* These return false or NULL after raising. */

bool import_match_type(void);
bool results_open(results *self);

/* A match with terms is added as a pair: its Match, and a tuple with the start, end, distance,
 * patterns and letters of each. */
bool results_add(results *self, const am_match *match);
PyObject *new_match(results *self, const am_match *match);

/* Gives the output away if the search has succeeded. */
PyObject *results_close(results *self, bool has_succeeded);

/* A name in an index or a file, whose bytes may be any. */
PyObject *stored_name(am_text name);

#endif
