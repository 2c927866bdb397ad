/*
 * The base of Pattern: compiled sequences, and their idle matchers. A search takes a matcher out
 * while it has the GIL, so no two share one.
 */
#include "module.h"

#include "fields.h"
#include "job.h"

#include <string.h>
#include <unistd.h>

/* Starting threads pays from about so many letters on. */
enum { THREADED_LETTERS = 1 << 20, LARGE_SET_WORDS = 1 << 10 };

typedef enum { FOR_OBJECTS, FOR_NUMBERS, OUTPUTS } output_kind;

typedef struct {
    PyObject head;
    am_pattern *pattern;
    PyObject *names, *strategy; /* a tuple and bytes; either may be None */
    size_t count;
    uint64_t words; /* machine words that the sequences take, as a measure of work */
    uint32_t alphabet;
    int64_t within_start, within_stop; /* applied here for utf8, to count a str's indexes */
    am_matcher_options options;
    am_matcher *plain[OUTPUTS], *threaded[OUTPUTS];
    pid_t process; /* in which `threaded` have their threads */
} compiled;

static void forget_threads_after_fork(compiled *self)
{
    if (self->process != getpid())
        memset(self->threaded, 0, sizeof self->threaded);
    self->process = getpid();
}

static PyObject *rest(PyObject *object, PyObject *unused)
{
    (void)unused;
    compiled *self = (compiled *)object;
    forget_threads_after_fork(self);
    for (size_t i = 0; i < OUTPUTS; i++) {
        am_matcher_free(self->threaded[i]);
        self->threaded[i] = NULL;
    }
    return Py_NewRef(Py_None);
}

static void deallocate(PyObject *object)
{
    compiled *self = (compiled *)object;
    PyTypeObject *type = Py_TYPE(object);
    PyObject_GC_UnTrack(object);
    Py_DECREF(rest(object, NULL));
    for (size_t i = 0; i < OUTPUTS; i++)
        am_matcher_free(self->plain[i]);
    am_pattern_free(self->pattern);
    Py_XDECREF(self->names);
    Py_XDECREF(self->strategy);
    PyObject_GC_Del(object);
    Py_DECREF(type);
}

static int traverse(PyObject *object, visitproc visit, void *arg)
{
    Py_VISIT(Py_TYPE(object));
    Py_VISIT(((compiled *)object)->names);
    return 0;
}

static am_matcher_options options_for(const compiled *self, output_kind output, bool is_threaded)
{
    am_matcher_options options = self->options;
    options.want = AM_WANT_START | (output == FOR_OBJECTS ? options.want : 0);
    options.threads = is_threaded ? threads_to_use(options.threads) : 1;
    return options;
}

static am_matcher *new_matcher(const compiled *self, am_matcher_options options)
{
    am_matcher *matcher;
    am_error error;
    PyThreadState *state = self->words >= LARGE_SET_WORDS ? PyEval_SaveThread() : NULL;
    am_status status = am_matcher_new(self->pattern, &options, &matcher, &error);
    if (state)
        PyEval_RestoreThread(state);
    return succeeded_for(status, &error, self->names, self->count) ? matcher : NULL;
}

static bool compile(compiled *self, const text_list *texts, am_pattern_options options,
                    PyObject *distances)
{
    self->count = texts->count;
    self->words = texts->count + texts->total / 64;
    if (self->names != Py_None && (size_t)PyTuple_Size(self->names) != self->count) {
        PyErr_SetString(PyExc_ValueError, "each pattern needs one name");
        return false;
    }
    if (distances != Py_None && !(options.distances = read_distances(distances, self->count)))
        return false;
    if ((self->alphabet = options.alphabet) == AM_ALPHABET_UTF8) {
        self->within_start = options.within_start;
        self->within_stop = options.within_stop;
        options.within_start = options.within_stop = 0;
    }
    am_error error;
    PyThreadState *state = self->words >= LARGE_SET_WORDS ? PyEval_SaveThread() : NULL;
    am_status status =
        am_pattern_new_set(texts->letters, texts->count, &options, &self->pattern, &error);
    if (state)
        PyEval_RestoreThread(state);
    PyMem_Free((void *)options.distances);
    return succeeded_for(status, &error, self->names, self->count);
}

static PyObject *create(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
    (void)keywords;
    PyObject *sequences, *names, *fields, *distances, *strategy;
    am_pattern_options options;
    if (!PyArg_ParseTuple(arguments, "OOO!OO", &sequences, &names, &PyDict_Type, &fields,
                          &distances, &strategy) ||
        !read_pattern_fields(fields, &options))
        return NULL;
    compiled *self = (compiled *)PyType_GenericAlloc(type, 0);
    if (!self)
        return NULL;
    text_list texts = {0};
    bool made = (self->names = names == Py_None ? Py_NewRef(names) : PySequence_Tuple(names)) &&
                (self->strategy = strategy == Py_None ? Py_NewRef(strategy)
                                                      : PyUnicode_AsUTF8String(strategy)) &&
                read_matcher_fields(fields, &self->options) &&
                borrow_texts(sequences, options.alphabet, AS_PATTERN, &texts) &&
                compile(self, &texts, options, distances);
    release_texts(&texts);
    if (!made) {
        Py_DECREF(self);
        return NULL;
    }
    self->options.strategy = strategy == Py_None ? NULL : PyBytes_AsString(self->strategy);
    return (PyObject *)self;
}

/* A subclass's finaliser can keep an object whose making has failed. */
static bool is_made(const compiled *self)
{
    if (!self->pattern)
        PyErr_SetString(PyExc_ValueError, "the pattern was not compiled");
    return self->pattern != NULL;
}

static PyObject *scan_texts(compiled *self, text_list *texts, results *out)
{
    for (size_t i = 0; (self->within_start || self->within_stop) && i < texts->count; i++)
        slice_text(&texts->sources[i], &texts->letters[i], self->within_start, self->within_stop);
    bool is_threaded = texts->total >= THREADED_LETTERS && self->options.threads != 1;
    if (is_threaded)
        forget_threads_after_fork(self);
    output_kind output = out->as_numbers ? FOR_NUMBERS : FOR_OBJECTS;
    am_matcher **idle = &(is_threaded ? self->threaded : self->plain)[output], *matcher = *idle;
    *idle = NULL;
    if (!matcher &&
        !(is_made(self) && (matcher = new_matcher(self, options_for(self, output, is_threaded)))))
        return NULL;
    out->alphabet = self->alphabet;
    out->pattern_names = self->names;
    out->texts = texts;
    uint64_t cost;
    if (__builtin_mul_overflow(texts->total, self->words, &cost))
        cost = ANY_COST;
    bool found = results_open(out) && run_job(matcher, texts, cost, out);
    if (*idle)
        am_matcher_free(matcher);
    else
        *idle = matcher;
    return results_close(out, found);
}

static PyObject *search(PyObject *object, PyObject *text)
{
    compiled *self = (compiled *)object;
    text_source source;
    am_text letters;
    if (!borrow_text(text, self->alphabet, AS_SCANNED, &source, &letters))
        return NULL;
    text_list one = {&source, &letters, 1, letters.length};
    PyObject *found = scan_texts(self, &one, &(results){.record_names = Py_None});
    release_text(&source);
    if (one.total >= THREADED_LETTERS)
        Py_DECREF(rest(object, NULL));
    return found;
}

static PyObject *scan(PyObject *object, PyObject *arguments)
{
    compiled *self = (compiled *)object;
    PyObject *sequence, *names;
    unsigned long long first;
    int as_numbers;
    if (!PyArg_ParseTuple(arguments, "OO!Kp", &sequence, &PyTuple_Type, &names, &first,
                          &as_numbers))
        return NULL;
    results out = {.as_numbers = as_numbers, .record_names = names, .first_record = first};
    text_list texts;
    PyObject *found = borrow_texts(sequence, self->alphabet, AS_SCANNED, &texts)
                          ? scan_texts(self, &texts, &out)
                          : NULL;
    release_texts(&texts);
    return found;
}

static PyObject *look_up(PyObject *object, PyObject *arguments)
{
    compiled *self = (compiled *)object;
    PyObject *stored;
    int as_numbers;
    const am_index *index;
    if (!PyArg_ParseTuple(arguments, "Op", &stored, &as_numbers) ||
        !(index = index_of_stored(stored)) || !is_made(self))
        return NULL;
    /* A few look-ups are over before a thread has started. */
    bool is_threaded = self->options.threads || self->words > 8;
    am_matcher_options options =
        options_for(self, as_numbers ? FOR_NUMBERS : FOR_OBJECTS, is_threaded);
    am_matcher *matcher;
    am_error error;
    PyThreadState *state = PyEval_SaveThread();
    am_status status = am_matcher_new_indexed(index, &options, &matcher, &error);
    if (status == AM_OK)
        status = am_search_index(matcher, self->pattern, &error);
    PyEval_RestoreThread(state);
    results out = {.as_numbers = as_numbers,
                   .alphabet = self->alphabet,
                   .pattern_names = self->names,
                   .index = index};
    bool found = succeeded_for(status, &error, self->names, self->count) && results_open(&out) &&
                 run_job(matcher, NULL, ANY_COST, &out);
    am_matcher_free(matcher);
    return results_close(&out, found);
}

bool add_compiled_type(PyObject *module)
{
    static PyMethodDef methods[] = {
        {"search", search, METH_O,
         "search($self, text, /)\n--\n\nThe matches in one text, in the order of their ends."},
        {"_scan", scan, METH_VARARGS, NULL},
        {"_look_up", look_up, METH_VARARGS, NULL},
        {"_rest", rest, METH_NOARGS, NULL},
        {0}};
    static PyType_Slot slots[] = {{Py_tp_new, create},
                                  {Py_tp_dealloc, deallocate},
                                  {Py_tp_traverse, traverse},
                                  {Py_tp_methods, methods},
                                  {0}};
    static PyType_Spec specification = {"approxmatch._core.Compiled", sizeof(compiled), 0,
                                        Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE |
                                            Py_TPFLAGS_HAVE_GC | Py_TPFLAGS_IMMUTABLETYPE,
                                        slots};
    PyObject *type = PyType_FromSpec(&specification);
    bool added = type && PyModule_AddType(module, (PyTypeObject *)type) == 0;
    Py_XDECREF(type);
    return added;
}
