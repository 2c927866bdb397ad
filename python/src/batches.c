/* Takes a batch of records off an iterator. A loop in Python would take longer than their search.
 */
#include "module.h"

#include "texts.h"

enum { LETTERS_FOR_A_RECORD = 128 };

typedef struct {
    PyObject *texts, *names; /* lists; the second stays empty for as long as no record has a name */
    PyObject *name_and_text;
    Py_ssize_t first, enough, count, named, letters;
} batch;

static bool is_plain(PyObject *text)
{
    return PyUnicode_CheckExact(text) || PyBytes_CheckExact(text);
}

static bool name_the_rest(batch *self)
{
    for (; self->named < self->count; self->named++) {
        PyObject *number = PyLong_FromSsize_t(self->first + self->named);
        int failed = !number || PyList_Append(self->names, number);
        Py_XDECREF(number);
        if (failed)
            return false;
    }
    return true;
}

static bool add_text(batch *self, PyObject *text)
{
    Py_ssize_t length =
        PyUnicode_CheckExact(text) ? PyUnicode_GetLength(text)
        : PyBytes_CheckExact(text) ? PyBytes_Size(text)
        /* It is not copied, and whoever gave it may use it again for the next record. */
        : PyMemoryView_Check(text) ? self->enough
                                   : PyObject_Length(text);
    if (length < 0 || PyList_Append(self->texts, text))
        return false;
    self->letters += length;
    self->count++;
    return true;
}

static bool add_record(batch *self, PyObject *record)
{
    if (is_plain(record))
        return add_text(self, record);
    bool is_pair =
        PyTuple_Check(record) && PyTuple_Size(record) >= 2 && is_plain(PyTuple_GetItem(record, 1));
    PyObject *pair = is_pair ? Py_NewRef(record)
                             : PyObject_CallFunction(self->name_and_text, "On", record,
                                                     self->first + self->count),
             *text = pair ? PyTuple_GetItem(pair, 1) : NULL;
    bool added = text && name_the_rest(self) && add_text(self, text) &&
                 PyList_Append(self->names, PyTuple_GetItem(pair, 0)) == 0;
    self->named += added;
    Py_XDECREF(pair);
    return added;
}

/* A new reference, or NULL. A list shows which records are next, and their memory is then asked for
 * in time. */
static PyObject *next_record(PyObject *records, Py_ssize_t place)
{
    enum { AHEAD = 12, LINE = 64, LINES = 3 };
    if (!PyList_CheckExact(records))
        return PyIter_Next(records);
    Py_ssize_t count = PyList_Size(records);
    const char *later =
        place + AHEAD < count ? (const char *)PyList_GetItem(records, place + AHEAD) : NULL;
    for (size_t line = 0; later && line < LINES; line++)
        __builtin_prefetch(later + line * LINE);
    return place < count ? Py_XNewRef(PyList_GetItem(records, place)) : NULL;
}

PyObject *fill_batch(PyObject *module, PyObject *arguments)
{
    (void)module;
    PyObject *records;
    batch self = {0};
    if (!PyArg_ParseTuple(arguments, "OnnO!O!O", &records, &self.first, &self.enough, &PyList_Type,
                          &self.names, &PyList_Type, &self.texts, &self.name_and_text))
        return NULL;
    if (!PyList_CheckExact(records) && !PyIter_Check(records))
        return PyErr_Format(PyExc_TypeError, "%R is no iterator", Py_TYPE(records));
    bool is_full = false, going = true;
    for (PyObject *record;
         going && !is_full && (record = next_record(records, self.first + self.count));
         Py_DECREF(record)) {
        going = add_record(&self, record);
        is_full = self.letters >= self.enough || self.count >= self.enough / LETTERS_FOR_A_RECORD;
    }
    return PyErr_Occurred() ? NULL : PyBool_FromLong(is_full);
}
