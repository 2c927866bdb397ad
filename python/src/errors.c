#include "errors.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Messages name options as the command does, and here they are keywords. */
static void name_as_keywords(char *message)
{
    static const char *const options[] = {"-k",
                                          "--alphabet",
                                          "--anchor",
                                          "--degap",
                                          "--dual",
                                          "--input",
                                          "--margin",
                                          "--mate",
                                          "--max-length",
                                          "--min-length",
                                          "--min-overlap",
                                          "--multiplex",
                                          "--name-column",
                                          "--overhang",
                                          "--pattern-column",
                                          "--reference",
                                          "--within"};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++)
        for (char *at = message; (at = strstr(at, options[i])); at++) {
            if (at > message && at[-1] != ' ' && at[-1] != '(')
                continue;
            size_t dashes = strspn(options[i], "-");
            memmove(at, at + dashes, strlen(at + dashes) + 1);
            char *dash = memchr(at, '-', strlen(options[i]) - dashes);
            if (dash)
                *dash = '_';
        }
}

static PyObject *exception_for(am_status status)
{
    switch (status) {
    case AM_ERROR_RESOURCES:
        return PyExc_MemoryError;
    case AM_ERROR_IO:
    case AM_ERROR_FORMAT:
    case AM_ERROR_BUSY:
        return PyExc_OSError;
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
    am_error own = *error;
    name_as_keywords(own.message);
    PyObject *message =
        own.item < patterns && names != Py_None
            ? PyUnicode_FromFormat("pattern %R: %s", PyTuple_GetItem(names, (Py_ssize_t)own.item),
                                   own.message)
        : own.item < patterns && patterns > 1
            ? PyUnicode_FromFormat("pattern %zu: %s", (size_t)own.item, own.message)
            : PyUnicode_FromFormat("%s", own.message);
    /* With a number, OSError picks its own subclass. */
    int cause = status == AM_ERROR_BUSY ? EAGAIN : (int)own.system_error;
    PyObject *arguments =
        message && cause ? Py_BuildValue("iO", cause, message) : Py_XNewRef(message);
    if (arguments)
        PyErr_SetObject(exception_for(status), arguments);
    Py_XDECREF(arguments);
    Py_XDECREF(message);
    return false;
}

void hold_warning(void *held, const char *message)
{
    held_warnings *self = held;
    size_t size = strlen(message) + 1;
    char *grown = realloc(self->messages, self->size + size);
    if (!grown)
        return;
    name_as_keywords(memcpy(grown + self->size, message, size));
    *self = (held_warnings){grown, self->size + strlen(grown + self->size) + 1};
}

bool give_warnings(held_warnings *held)
{
    held_warnings own = *held;
    *held = (held_warnings){0};
    PyObject *module =
        own.size && !PyErr_Occurred() ? PyImport_ImportModule("approxmatch._warnings") : NULL;
    for (size_t at = 0; module && at < own.size && !PyErr_Occurred();
         at += strlen(own.messages + at) + 1)
        Py_XDECREF(PyObject_CallMethod(module, "warn", "N",
                                       PyUnicode_FromFormat("%s", own.messages + at)));
    Py_XDECREF(module);
    free(own.messages);
    return !PyErr_Occurred();
}
