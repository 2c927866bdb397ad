/* A sorter of reads. One generator owns it, so it has one caller at a time. */
#include "module.h"

#include "common/read_names.h"
#include "fields.h"
#include "settings.h"
#include "waiting.h"

#include <unistd.h>

typedef struct {
    PyObject head;
    am_sorter *sorter;
    uint32_t alphabet;
    uint64_t words; /* machine words that the patterns take, as a measure of work */
    uint8_t cancel;
    pid_t process; /* in which it has its threads */
    bool is_busy;
} sorter;

static bool make_sorter(sorter *self, const settings *chosen, const text_list *patterns,
                        PyObject *names, PyObject *distances, am_sorter_options options)
{
    am_pattern_options rules = chosen->pattern;
    am_matcher_options search = chosen->matcher;
    held_warnings warnings = {0};
    if (distances != Py_None && !(rules.distances = read_distances(distances, patterns->count)))
        return false;
    search.threads = threads_to_use(search.threads);
    search.cancel = &self->cancel;
    options.warn = hold_warning;
    options.warn_context = &warnings;
    self->alphabet = rules.alphabet;
    self->words = patterns->count + patterns->total / 64;
    am_error error;
    PyThreadState *state = PyEval_SaveThread();
    am_status status = am_sorter_new(patterns->letters, patterns->count, &rules, &search, &options,
                                     &self->sorter, &error);
    PyEval_RestoreThread(state);
    PyMem_Free((void *)rules.distances);
    succeeded_for(status, &error, names, patterns->count);
    return give_warnings(&warnings);
}

static bool has_labels_for(const am_role *roles, size_t count, size_t labels)
{
    for (size_t i = 0; i < count; i++)
        if ((roles ? roles[i].label : i) >= labels) {
            PyErr_SetString(PyExc_ValueError, "each label needs a name");
            return false;
        }
    return true;
}

static PyObject *create(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
    (void)keywords;
    PyObject *given, *sequences, *names, *distances, *fields, *roles, *labels;
    Py_ssize_t read_length;
    const settings *chosen;
    am_sorter_options options;
    if (!PyArg_ParseTuple(arguments, "OOOOO!OOn", &given, &sequences, &names, &distances,
                          &PyDict_Type, &fields, &roles, &labels, &read_length) ||
        !(chosen = as_settings(given)) || !read_sorter_fields(fields, &options))
        return NULL;
    sorter *self = (sorter *)PyType_GenericAlloc(type, 0);
    text_list patterns = {0}, label_names = {0};
    bool made = self && borrow_texts(sequences, chosen->pattern.alphabet, AS_PATTERN, &patterns) &&
                are_names_of(names, patterns.count) &&
                read_roles(roles, patterns.count, &options.roles) &&
                borrow_texts(labels, AM_ALPHABET_UTF8, AS_COPIED, &label_names) &&
                has_labels_for(options.roles, patterns.count, label_names.count);
    options.names = label_names.letters;
    options.read_length = (size_t)read_length;
    if (made)
        self->process = getpid();
    if (!made || !make_sorter(self, chosen, &patterns, names, distances, options))
        Py_CLEAR(self);
    release_texts(&patterns);
    release_texts(&label_names);
    return (PyObject *)self;
}

static void deallocate(PyObject *object)
{
    sorter *self = (sorter *)object;
    if (self->process == getpid())
        am_sorter_free(self->sorter);
    free_object(object);
}

typedef struct {
    sorter *owner;
    text_list reads, mates;
    const am_verdict *verdicts;
    am_status status;
    am_error error;
} sorting;

static void run(void *context)
{
    sorting *self = context;
    self->status = am_sort(self->owner->sorter, self->reads.letters, self->mates.letters,
                           self->reads.count, &self->verdicts, &self->error);
}

static void cancel(void *context)
{
    __atomic_store_n(&((sorting *)context)->owner->cancel, 1, __ATOMIC_RELAXED);
}

static PyObject *sort(PyObject *object, PyObject *arguments)
{
    sorter *self = (sorter *)object;
    PyObject *reads, *mates, *result = NULL;
    if (!PyArg_ParseTuple(arguments, "OO", &reads, &mates))
        return NULL;
    if (self->is_busy || self->process != getpid())
        return PyErr_Format(PyExc_ValueError,
                            "these reads are being sorted by another thread or process");
    sorting own = {.owner = self};
    self->is_busy = true;
    if (borrow_texts(reads, self->alphabet, AS_COPIED, &own.reads) &&
        (mates == Py_None || borrow_texts(mates, self->alphabet, AS_COPIED, &own.mates))) {
        if (mates != Py_None && own.mates.count != own.reads.count)
            PyErr_SetString(PyExc_ValueError, "each read needs one mate");
        else if (run_task((task){run, cancel, &own},
                          cost_of(own.reads.total + own.mates.total, self->words)) &&
                 succeeded(own.status, &own.error))
            result = PyBytes_FromStringAndSize((const char *)own.verdicts,
                                               (Py_ssize_t)(own.reads.count * sizeof(am_verdict)));
    }
    self->is_busy = false;
    release_texts(&own.reads);
    release_texts(&own.mates);
    return result;
}

static am_text text_of_bytes(PyObject *bytes)
{
    return (am_text){PyBytes_AsString(bytes), (size_t)PyBytes_Size(bytes)};
}

PyObject *names_agree(PyObject *module, PyObject *arguments)
{
    (void)module;
    PyObject *one, *other;
    int in_order;
    if (!PyArg_ParseTuple(arguments, "SSp", &one, &other, &in_order))
        return NULL;
    return PyBool_FromLong(are_mates(text_of_bytes(one), text_of_bytes(other), in_order));
}

bool add_sorter_type(PyObject *module)
{
    static PyTypeObject *sorter_type;
    static PyMethodDef methods[] = {{"sort", sort, METH_VARARGS, NULL}, {0}};
    static PyType_Slot slots[] = {
        {Py_tp_new, create}, {Py_tp_dealloc, deallocate}, {Py_tp_methods, methods}, {0}};
    static PyType_Spec specification = {"approxmatch._core.Sorter", sizeof(sorter), 0,
                                        Py_TPFLAGS_DEFAULT | Py_TPFLAGS_IMMUTABLETYPE, slots};
    return add_type(module, &specification, &sorter_type);
}
