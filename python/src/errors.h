/* From the libraries' statuses to exceptions, and from their warnings to Python's. */
#ifndef PYTHON_ERRORS_H
#define PYTHON_ERRORS_H

#include <Python.h>
#include <approxmatch-io.h>
#include <stdbool.h>

/* Raises unless the status is AM_OK. */
bool succeeded(am_status status, const am_error *error);

/* The same, naming the pattern at fault if there are several. `names` is a tuple, or None. */
bool succeeded_for(am_status status, const am_error *error, PyObject *names, size_t patterns);

/* Warnings that wait for the GIL. All zero is none. */
typedef struct {
    char *messages; /* each with its NUL */
    size_t size;
} held_warnings;

/* For the libraries' options. It needs no GIL. */
void hold_warning(void *held, const char *message);

/* False: a filter has made one an exception. Either way none is held afterwards. */
bool give_warnings(held_warnings *held);

#endif
