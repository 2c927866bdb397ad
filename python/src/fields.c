#include "fields.h"

#include "common/processors.h"

typedef enum { COUNT, PLACE, RATE } field_kind;

typedef struct {
    const char *name;
    size_t offset;
    field_kind kind;
} field;

/* clang-format off */
#define FIELD(type, name) \
    {#name, offsetof(type, name), _Generic((type){0}.name, uint32_t: COUNT, int64_t: PLACE, double: RATE)}
/* clang-format on */

bool read_count(PyObject *value, const char *name, uint32_t *count)
{
    int overflow;
    long long number = PyLong_AsLongLongAndOverflow(value, &overflow);
    if (number == -1 && PyErr_Occurred())
        return false;
    *count = (uint32_t)number;
    if (number != *count)
        PyErr_Format(PyExc_ValueError, "%s is %S, but must be from 0 to %u", name, value,
                     UINT32_MAX);
    return number == *count;
}

static bool read_field(PyObject *value, const field *wanted, char *options)
{
    void *place = options + wanted->offset;
    int overflow;
    if (wanted->kind == COUNT)
        return read_count(value, wanted->name, place);
    if (wanted->kind == RATE) {
        *(double *)place = PyFloat_AsDouble(value);
    } else {
        long long number = PyLong_AsLongLongAndOverflow(value, &overflow);
        *(int64_t *)place = overflow ? overflow * INT64_MAX : number;
    }
    return !PyErr_Occurred();
}

static bool read_fields(PyObject *fields, const field *table, void *options)
{
    for (; table->name; table++) {
        PyObject *value = Py_XNewRef(PyDict_GetItemString(fields, table->name));
        bool read = !value || read_field(value, table, options);
        Py_XDECREF(value);
        if (!read)
            return false;
    }
    return true;
}

bool read_pattern_fields(PyObject *fields, am_pattern_options *options)
{
#define F(name) FIELD(am_pattern_options, name)
    static const field table[] = {F(k),
                                  F(metric),
                                  F(alphabet),
                                  F(text_ambiguity),
                                  F(strand),
                                  F(ignore_case),
                                  F(window),
                                  F(error_rate),
                                  F(exact_prefix),
                                  F(exact_suffix),
                                  F(genetic_code),
                                  F(skip),
                                  F(i_equals_l),
                                  F(within_start),
                                  F(within_stop),
                                  F(anchor),
                                  F(overhang),
                                  F(min_overlap),
                                  F(limits),
                                  F(max_gaps),
                                  F(max_mismatches),
                                  F(max_insertions),
                                  F(max_deletions),
                                  {0}};
#undef F
    *options = (am_pattern_options){.size = sizeof *options};
    return read_fields(fields, table, options);
}

bool read_matcher_fields(PyObject *fields, am_matcher_options *options)
{
#define F(name) FIELD(am_matcher_options, name)
    static const field table[] = {F(report), F(want), F(threads),   F(isa),     F(circular),
                                  F(q),      F(step), F(threshold), F(samples), {0}};
#undef F
    *options = (am_matcher_options){.size = sizeof *options};
    return read_fields(fields, table, options);
}

bool read_overlap_fields(PyObject *fields, am_overlap_options *options)
{
#define F(name) FIELD(am_overlap_options, name)
    static const field table[] = {F(min_length), F(error_rate), F(alphabet), F(strand),
                                  F(report),     F(threads),    {0}};
#undef F
    *options = (am_overlap_options){.size = sizeof *options};
    return read_fields(fields, table, options);
}

bool read_index_fields(PyObject *fields, am_index_options *options)
{
#define F(name) FIELD(am_index_options, name)
    static const field table[] = {F(threads),        F(alphabet), F(q), F(step),
                                  F(pattern_length), F(k),        {0}};
#undef F
    *options = (am_index_options){.size = sizeof *options};
    return read_fields(fields, table, options);
}

bool read_reader_fields(PyObject *fields, am_reader_options *options)
{
#define F(name) FIELD(am_reader_options, name)
    static const field table[] = {F(alphabet), F(input),   F(keep), F(degap),
                                  F(threads),  F(purpose), F(dual), {0}};
#undef F
    *options = (am_reader_options){.size = sizeof *options};
    return read_fields(fields, table, options);
}

bool read_amplicon_fields(PyObject *fields, am_amplicon_options *options)
{
#define F(name) FIELD(am_amplicon_options, name)
    static const field table[] = {F(min_length), F(max_length), {0}};
#undef F
    *options = (am_amplicon_options){.size = sizeof *options};
    return read_fields(fields, table, options);
}

bool read_sorter_fields(PyObject *fields, am_sorter_options *options)
{
#define F(name) FIELD(am_sorter_options, name)
    static const field table[] = {F(by),     F(trim),     F(paired),    F(dual),         F(mate),
                                  F(margin), F(reorient), F(one_group), F(both_strands), {0}};
#undef F
    *options = (am_sorter_options){.size = sizeof *options};
    return read_fields(fields, table, options);
}

bool read_roles(PyObject *packed, size_t count, const am_role **roles)
{
    *roles = NULL;
    if (packed == Py_None)
        return true;
    if (PyBytes_Check(packed) && (size_t)PyBytes_Size(packed) == count * sizeof **roles)
        *roles = (const void *)PyBytes_AsString(packed);
    else
        PyErr_SetString(PyExc_ValueError, "each pattern needs one role");
    return *roles != NULL;
}

uint32_t *read_distances(PyObject *list, size_t count)
{
    PyObject *numbers = PySequence_Tuple(list);
    if (!numbers)
        return NULL;
    uint32_t *distances = NULL;
    if ((size_t)PyTuple_Size(numbers) != count)
        PyErr_Format(PyExc_ValueError, "k has %zd numbers for %zu patterns", PyTuple_Size(numbers),
                     count);
    else if (!(distances = PyMem_Calloc(count, sizeof *distances)))
        PyErr_NoMemory();
    for (size_t i = 0; distances && i < count; i++)
        if (!read_count(PyTuple_GetItem(numbers, (Py_ssize_t)i), "k", &distances[i])) {
            PyMem_Free(distances);
            distances = NULL;
        }
    Py_DECREF(numbers);
    return distances;
}

uint32_t threads_to_use(uint32_t asked)
{
    return asked ? asked : usable_processors();
}
