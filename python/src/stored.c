/* An open index. It never changes, and lasts as long as any search of it. */
#include "module.h"

#include "results.h"

typedef struct {
    PyObject head;
    am_index *index;
} stored;

static PyTypeObject *stored_type;

PyObject *new_stored(am_index *index)
{
    stored *self = (stored *)PyType_GenericAlloc(stored_type, 0);
    if (self)
        self->index = index;
    else
        am_index_free(index);
    return (PyObject *)self;
}

const am_index *index_of_stored(PyObject *object)
{
    return has_type(object, stored_type) ? ((stored *)object)->index : NULL;
}

static void deallocate(PyObject *object)
{
    am_index_free(((stored *)object)->index);
    free_object(object);
}

PyObject *open_index(PyObject *module, PyObject *arguments)
{
    (void)module;
    const char *path;
    if (!PyArg_ParseTuple(arguments, "y", &path))
        return NULL;
    am_index *index;
    am_error error;
    PyThreadState *state = PyEval_SaveThread();
    am_status status = am_index_open(path, &index, &error);
    PyEval_RestoreThread(state);
    return succeeded(status, &error) ? new_stored(index) : NULL;
}

static PyObject *check(PyObject *object, PyObject *unused)
{
    (void)unused;
    am_error error;
    PyThreadState *state = PyEval_SaveThread();
    am_status status = am_index_check(((stored *)object)->index, &error);
    PyEval_RestoreThread(state);
    return succeeded(status, &error) ? Py_NewRef(Py_None) : NULL;
}

static PyObject *describe(PyObject *object, PyObject *unused)
{
    (void)unused;
    am_index_info info = {.size = sizeof info};
    am_error error;
    if (!succeeded(am_index_describe(((stored *)object)->index, &info, &error), &error))
        return NULL;
    return Py_BuildValue("IKK", info.alphabet, (unsigned long long)info.records,
                         (unsigned long long)info.removed);
}

static PyObject *name(PyObject *object, PyObject *number)
{
    uint64_t record = PyLong_AsUnsignedLongLong(number);
    if (PyErr_Occurred())
        return NULL;
    am_text found;
    am_error error;
    am_status status = am_index_record(((stored *)object)->index, record, &found, NULL, &error);
    if (status == AM_ERROR_NOT_FOUND)
        return Py_NewRef(Py_None);
    return succeeded(status, &error) ? stored_name(found) : NULL;
}

bool add_stored_type(PyObject *module)
{
    static PyMethodDef methods[] = {{"check", check, METH_NOARGS, NULL},
                                    {"describe", describe, METH_NOARGS, NULL},
                                    {"name", name, METH_O, NULL},
                                    {0}};
    static PyType_Slot slots[] = {{Py_tp_dealloc, deallocate}, {Py_tp_methods, methods}, {0}};
    static PyType_Spec specification = {
        "approxmatch._core.Stored", sizeof(stored), 0,
        Py_TPFLAGS_DEFAULT | Py_TPFLAGS_DISALLOW_INSTANTIATION | Py_TPFLAGS_IMMUTABLETYPE, slots};
    return add_type(module, &specification, &stored_type);
}
