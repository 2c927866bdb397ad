/* Fills the library's options from dicts that are keyed by the names of their fields. False:
 * raised.
 */
#ifndef PYTHON_FIELDS_H
#define PYTHON_FIELDS_H

#include "errors.h"

bool read_count(PyObject *value, const char *name, uint32_t *count);
bool read_pattern_fields(PyObject *fields, am_pattern_options *options);
bool read_matcher_fields(PyObject *fields, am_matcher_options *options);
bool read_overlap_fields(PyObject *fields, am_overlap_options *options);
bool read_index_fields(PyObject *fields, am_index_options *options);
bool read_reader_fields(PyObject *fields, am_reader_options *options);
bool read_amplicon_fields(PyObject *fields, am_amplicon_options *options);
bool read_sorter_fields(PyObject *fields, am_sorter_options *options);

/* From None, or from bytes that hold the structs, which are borrowed. */
bool read_roles(PyObject *packed, size_t count, const am_role **roles);

/* A list of `count` numbers, to be released with PyMem_Free(). NULL: raised. */
uint32_t *read_distances(PyObject *list, size_t count);

/* In the dicts, 0 stands for one on each usable processor. */
uint32_t threads_to_use(uint32_t asked);

#endif
