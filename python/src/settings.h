/* A search's keywords as the library's structs. Reading them costs more than a short search does,
 * so the package keeps them for the next call. */
#ifndef PYTHON_SETTINGS_H
#define PYTHON_SETTINGS_H

#include "texts.h"

typedef struct {
    PyObject head;
    am_pattern_options pattern;
    am_matcher_options matcher;
    PyObject *strategy;                /* bytes, or NULL */
    int64_t within_start, within_stop; /* applied here for utf8, to count a str's indexes */
} settings;

/* NULL: raised. */
settings *as_settings(PyObject *object);

void slice_texts(const settings *self, text_list *texts);

#endif
