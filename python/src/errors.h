/* From the library's statuses to exceptions. */
#ifndef PYTHON_ERRORS_H
#define PYTHON_ERRORS_H

#include <Python.h>
#include <approxmatch.h>
#include <stdbool.h>

/* Raises unless the status is AM_OK. */
bool succeeded(am_status status, const am_error *error);

/* The same, naming the pattern at fault if there are several. `names` is a tuple, or None. */
bool succeeded_for(am_status status, const am_error *error, PyObject *names, size_t patterns);

#endif
