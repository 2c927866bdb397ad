#include "errors.h"

static PyObject *exception_for(am_status status)
{
    switch (status) {
    case AM_ERROR_RESOURCES:
        return PyExc_MemoryError;
    case AM_ERROR_IO:
    case AM_ERROR_FORMAT:
        return PyExc_OSError;
    case AM_ERROR_BUSY:
        return PyExc_BlockingIOError;
    default:
        return PyExc_ValueError;
    }
}

bool succeeded(am_status status, const am_error *error)
{
    return succeeded_for(status, error, Py_None, 0);
}

bool succeeded_for(am_status status, const am_error *error, PyObject *names, size_t patterns)
{
    if (status == AM_OK)
        return true;
    PyObject *kind = exception_for(status);
    if (error->item < patterns && names != Py_None)
        PyErr_Format(kind, "pattern %R: %s", PyTuple_GetItem(names, (Py_ssize_t)error->item),
                     error->message);
    else if (error->item < patterns && patterns > 1)
        PyErr_Format(kind, "pattern %zu: %s", (size_t)error->item, error->message);
    else
        PyErr_Format(kind, "%s", error->message);
    return false;
}
