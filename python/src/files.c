#include "files.h"

#include "fields.h"
#include "module.h"
#include "results.h"
#include "waiting.h"

#include <stdlib.h>

static PyTypeObject *files_type;

files *take_files(PyObject *object)
{
    files *self = (files *)object;
    if (!has_type(object, files_type))
        return NULL;
    if (self->is_busy || self->process != getpid()) {
        PyErr_SetString(PyExc_ValueError,
                        "these files are being read by another thread or process");
        return NULL;
    }
    self->is_busy = true;
    return self;
}

PyObject *let_files_go(files *self, PyObject *result)
{
    self->is_busy = false;
    if (!give_warnings(&self->warnings))
        Py_CLEAR(result);
    return result;
}

static bool open_reader(files *self, PyObject *paths, am_reader_options options)
{
    size_t count = (size_t)PyTuple_Size(paths);
    const char **strings = PyMem_Calloc(count, sizeof *strings);
    char *path = NULL;
    if (!strings)
        PyErr_NoMemory();
    for (size_t i = 0; strings && i < count && !PyErr_Occurred(); strings[i++] = path)
        PyBytes_AsStringAndSize(PyTuple_GetItem(paths, (Py_ssize_t)i), &path, NULL);
    options.threads = threads_to_use(options.threads);
    options.warn = hold_warning;
    options.warn_context = &self->warnings;
    am_error error;
    bool is_open =
        !PyErr_Occurred() &&
        succeeded(am_reader_open(strings, count, &options, &self->reader, &error), &error);
    PyMem_Free(strings);
    return is_open;
}

static PyObject *create(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
    (void)keywords;
    PyObject *paths, *fields;
    const char *reference, *pattern_column, *name_column;
    am_reader_options options;
    if (!PyArg_ParseTuple(arguments, "O!O!yzz", &PyTuple_Type, &paths, &PyDict_Type, &fields,
                          &reference, &pattern_column, &name_column) ||
        !read_reader_fields(fields, &options))
        return NULL;
    options.reference = *reference ? reference : NULL;
    options.pattern_column = pattern_column;
    options.name_column = name_column;
    files *self = (files *)PyType_GenericAlloc(type, 0);
    if (!self)
        return NULL;
    self->alphabet = options.alphabet;
    self->process = getpid();
    if (!open_reader(self, paths, options))
        Py_CLEAR(self);
    return (PyObject *)self;
}

/* After a fork, the threads that these would wait for are not there. */
static void deallocate(PyObject *object)
{
    files *self = (files *)object;
    if (self->process == getpid()) {
        am_matcher_free(self->matcher);
        am_reader_free(self->reader);
    }
    free(self->warnings.messages);
    Py_XDECREF(self->searched_for);
    free_object(object);
}

typedef struct {
    am_reader *reader;
    bool of_patterns;
    const am_batch *batch;
    am_status status;
    am_error error;
} reading;

static void run(void *context)
{
    reading *self = context;
    self->status = self->of_patterns
                       ? am_read_patterns(self->reader, SIZE_MAX, 0, &self->batch, &self->error)
                       : am_read_records(self->reader, UINT64_MAX, &self->batch, &self->error);
}

static void cancel(void *context)
{
    am_reader_cancel(((reading *)context)->reader);
}

/* NULL: raised. */
static const am_batch *read_batch(const files *self, bool of_patterns)
{
    reading own = {self->reader, .of_patterns = of_patterns};
    return run_task((task){run, cancel, &own}, ANY_COST) && succeeded(own.status, &own.error)
               ? own.batch
               : NULL;
}

static PyObject *letters_for(uint32_t alphabet, am_text letters)
{
    return alphabet == AM_ALPHABET_BYTES
               ? PyBytes_FromStringAndSize(letters.letters, (Py_ssize_t)letters.length)
           : alphabet == AM_ALPHABET_UTF8
               ? stored_name(letters)
               : PyUnicode_DecodeLatin1(letters.letters, (Py_ssize_t)letters.length, NULL);
}

static PyObject *new_record(const files *self, const am_batch *batch, size_t place)
{
    am_record described;
    am_error error;
    if (!succeeded(am_reader_record(self->reader, batch->first + place, &described, &error),
                   &error))
        return NULL;
    am_text letters = batch->letters[place];
    return Py_BuildValue(
        "NNN", stored_name(described.name), letters_for(self->alphabet, letters),
        described.qualities
            ? letters_for(AM_ALPHABET_DNA, (am_text){described.qualities, letters.length})
            : Py_NewRef(Py_None));
}

static PyObject *new_label(const files *self, const am_batch *batch, size_t place)
{
    (void)self;
    return stored_name(batch->labels[place]);
}

static PyObject *list_of(const files *self, const am_batch *batch, size_t count,
                         PyObject *(*make)(const files *self, const am_batch *batch, size_t place))
{
    PyObject *list = PyList_New((Py_ssize_t)count);
    for (size_t i = 0; list && i < count; i++) {
        PyObject *item = make(self, batch, i);
        if (!item || PyList_SetItem(list, (Py_ssize_t)i, item))
            Py_CLEAR(list);
    }
    return list;
}

static PyObject *records(PyObject *object, PyObject *unused)
{
    (void)unused;
    files *self = take_files(object);
    const am_batch *batch = self ? read_batch(self, false) : NULL;
    return self ? let_files_go(self, batch ? list_of(self, batch, batch->count, new_record) : NULL)
                : NULL;
}

static PyObject *patterns(PyObject *object, PyObject *unused)
{
    (void)unused;
    files *self = take_files(object);
    const am_batch *batch = self ? read_batch(self, true) : NULL;
    PyObject *list = batch ? list_of(self, batch, batch->count, new_record) : NULL,
             *labels = list ? list_of(self, batch, batch->label_count, new_label) : NULL,
             *roles = labels ? PyBytes_FromStringAndSize(
                                   (const char *)batch->roles,
                                   batch->roles ? (Py_ssize_t)(batch->count * sizeof(am_role)) : 0)
                             : NULL,
             *result = roles ? Py_BuildValue("OOOO", list, roles, labels,
                                             batch->is_dual ? Py_True : Py_False)
                             : NULL;
    Py_XDECREF(list);
    Py_XDECREF(labels);
    Py_XDECREF(roles);
    return self ? let_files_go(self, result) : NULL;
}

bool add_files_type(PyObject *module)
{
    static PyMethodDef methods[] = {
        {"records", records, METH_NOARGS, NULL}, {"patterns", patterns, METH_NOARGS, NULL}, {0}};
    static PyType_Slot slots[] = {
        {Py_tp_new, create}, {Py_tp_dealloc, deallocate}, {Py_tp_methods, methods}, {0}};
    static PyType_Spec specification = {"approxmatch._core.Files", sizeof(files), 0,
                                        Py_TPFLAGS_DEFAULT | Py_TPFLAGS_IMMUTABLETYPE, slots};
    return add_type(module, &specification, &files_type);
}
