/* The module's types and functions; approxmatch/_core.pyi describes them. */
#ifndef PYTHON_MODULE_H
#define PYTHON_MODULE_H

#include "errors.h"

/* These return false or NULL after raising. */

bool add_compiled_type(PyObject *module);
bool add_stored_type(PyObject *module);

/* Takes the index over, even if it fails. */
PyObject *new_stored(am_index *index);
const am_index *index_of_stored(PyObject *object);

PyObject *open_index(PyObject *module, PyObject *arguments);
PyObject *write_index(PyObject *module, PyObject *arguments);
PyObject *compact_index(PyObject *module, PyObject *arguments);
PyObject *find_overlaps(PyObject *module, PyObject *arguments);

#endif
