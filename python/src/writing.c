/* Changes to an index, each of which is whole or absent. */
#include "module.h"

#include "fields.h"
#include "texts.h"

static bool add_record(am_writer *writer, uint32_t alphabet, PyObject *name, PyObject *text)
{
    text_source source;
    am_text letters;
    if (!borrow_text(text, alphabet, AS_COPIED, &source, &letters))
        return false;
    am_error error;
    const char *bytes = PyBytes_AsString(name);
    size_t length = (size_t)PyBytes_Size(name);
    PyThreadState *state = letters.length > WINDOW_BYTES ? PyEval_SaveThread() : NULL;
    am_status status =
        am_writer_add(writer, bytes, length, letters.letters, letters.length, &error);
    if (state)
        PyEval_RestoreThread(state);
    release_text(&source);
    return succeeded(status, &error);
}

/* A change is a name and a text to add, or a name and None to remove. */
static bool make_change(am_writer *writer, uint32_t alphabet, PyObject *change)
{
    PyObject *name, *text;
    am_error error;
    if (!PyArg_ParseTuple(change, "SO", &name, &text))
        return false;
    if (text != Py_None)
        return add_record(writer, alphabet, name, text);
    return succeeded(
        am_writer_remove(writer, PyBytes_AsString(name), (size_t)PyBytes_Size(name), &error),
        &error);
}

static PyObject *commit_changes(am_writer *writer, uint32_t alphabet, PyObject *changes)
{
    PyObject *iterator = PyObject_GetIter(changes);
    bool going = iterator != NULL;
    for (PyObject *change; going && (change = PyIter_Next(iterator)); Py_DECREF(change))
        going = make_change(writer, alphabet, change);
    Py_XDECREF(iterator);
    if (PyErr_Occurred())
        return NULL;
    am_index *index;
    am_error error;
    PyThreadState *state = PyEval_SaveThread();
    am_status status = am_writer_commit(writer, &index, &error);
    PyEval_RestoreThread(state);
    return succeeded(status, &error) ? new_stored(index) : NULL;
}

PyObject *write_index(PyObject *module, PyObject *arguments)
{
    (void)module;
    const char *path;
    int is_new;
    PyObject *changes, *fields;
    am_index_options options;
    if (!PyArg_ParseTuple(arguments, "ypOO!", &path, &is_new, &changes, &PyDict_Type, &fields) ||
        !read_index_fields(fields, &options))
        return NULL;
    options.threads = threads_to_use(options.threads);
    am_writer *writer;
    am_error error;
    am_status status = (is_new ? am_writer_create : am_writer_open)(*path ? path : NULL, &options,
                                                                    &writer, &error);
    PyObject *written =
        succeeded(status, &error) ? commit_changes(writer, options.alphabet, changes) : NULL;
    am_writer_free(writer);
    return written;
}

PyObject *compact_index(PyObject *module, PyObject *arguments)
{
    (void)module;
    const char *path;
    PyObject *fields;
    am_index_options options;
    if (!PyArg_ParseTuple(arguments, "yO!", &path, &PyDict_Type, &fields) ||
        !read_index_fields(fields, &options))
        return NULL;
    options.threads = threads_to_use(options.threads);
    am_error error;
    PyThreadState *state = PyEval_SaveThread();
    am_status status = am_index_compact(path, &options, &error);
    PyEval_RestoreThread(state);
    return succeeded(status, &error) ? Py_NewRef(Py_None) : NULL;
}
