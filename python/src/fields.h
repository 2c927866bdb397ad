/* Fills the library's options from dicts that are keyed by the names of their fields. False:
 * raised.
 */
#ifndef PYTHON_FIELDS_H
#define PYTHON_FIELDS_H

#include "errors.h"

bool read_pattern_fields(PyObject *fields, am_pattern_options *options);
bool read_matcher_fields(PyObject *fields, am_matcher_options *options);
bool read_overlap_fields(PyObject *fields, am_overlap_options *options);
bool read_index_fields(PyObject *fields, am_index_options *options);

/* A list of `count` numbers, to be released with PyMem_Free(). NULL: raised. */
uint32_t *read_distances(PyObject *list, size_t count);

/* In the dicts, 0 stands for one on each usable processor. */
uint32_t threads_to_use(uint32_t asked);

#endif
