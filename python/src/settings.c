#include "settings.h"

#include "fields.h"
#include "module.h"

static PyTypeObject *settings_type;

settings *as_settings(PyObject *object)
{
    return has_type(object, settings_type) ? (settings *)object : NULL;
}

void slice_texts(const settings *self, text_list *texts)
{
    for (size_t i = 0; (self->within_start || self->within_stop) && i < texts->count; i++)
        slice_text(&texts->sources[i], &texts->letters[i], self->within_start, self->within_stop);
}

static PyObject *create(PyTypeObject *type, PyObject *arguments, PyObject *keywords)
{
    (void)keywords;
    PyObject *fields, *strategy;
    if (!PyArg_ParseTuple(arguments, "O!O", &PyDict_Type, &fields, &strategy))
        return NULL;
    settings *self = (settings *)PyType_GenericAlloc(type, 0);
    if (!self || !read_pattern_fields(fields, &self->pattern) ||
        !read_matcher_fields(fields, &self->matcher) ||
        (strategy != Py_None && !(self->strategy = PyUnicode_AsUTF8String(strategy)))) {
        Py_XDECREF((PyObject *)self);
        return NULL;
    }
    self->matcher.strategy = self->strategy ? PyBytes_AsString(self->strategy) : NULL;
    if (self->pattern.alphabet == AM_ALPHABET_UTF8) {
        self->within_start = self->pattern.within_start;
        self->within_stop = self->pattern.within_stop;
        self->pattern.within_start = self->pattern.within_stop = 0;
    }
    return (PyObject *)self;
}

static void deallocate(PyObject *object)
{
    Py_XDECREF(((settings *)object)->strategy);
    free_object(object);
}

bool add_settings_type(PyObject *module)
{
    static PyType_Slot slots[] = {{Py_tp_new, create}, {Py_tp_dealloc, deallocate}, {0}};
    static PyType_Spec specification = {"approxmatch._core.Settings", sizeof(settings), 0,
                                        Py_TPFLAGS_DEFAULT | Py_TPFLAGS_IMMUTABLETYPE, slots};
    return add_type(module, &specification, &settings_type);
}
