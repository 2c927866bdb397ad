/* A reader of files. It serves one search, one list of patterns or one run of records. */
#ifndef PYTHON_FILES_H
#define PYTHON_FILES_H

#include "errors.h"

#include <unistd.h>

typedef struct {
    PyObject head;
    am_reader *reader;
    uint32_t alphabet;
    held_warnings warnings;
    pid_t process; /* in which it has its threads */
    bool is_busy;
    am_matcher *matcher;    /* of a search, ... */
    PyObject *searched_for; /* ... and the owner of its pattern */
} files;

/* These two return NULL after raising. The reader is the caller's until it is let go of. */
files *take_files(PyObject *object);

/* Gives the warnings, and passes `result` on unless one of those raises. */
PyObject *let_files_go(files *self, PyObject *result);

#endif
