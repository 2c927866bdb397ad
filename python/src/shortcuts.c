/*
 * The public `search` and `best`. A function in Python would take as long to call as a short search
 * takes, so these serve one pattern and one text of str or bytes, and pass any other call on to the
 * package. That also explains every mistake, and reads the keywords whenever they change.
 */
#include "module.h"

#include "settings.h"

#include <string.h>

enum { MOST_KEYWORDS = 8, REMEMBERED = 32, LONGEST_REMEMBERED = 1000 };

typedef struct {
    const char *module, *in_full, *settings_for; /* in the package */
    /* What followed the pattern and the text in the last call. It is told by identity. */
    PyObject *names, *values[MOST_KEYWORDS], *chosen;
    Py_ssize_t positional, count;
} shortcut;

static PyObject *call_package(const char *module, const char *name, PyObject *const *arguments,
                              Py_ssize_t count, PyObject *names)
{
    PyObject *owner = PyImport_ImportModule(module),
             *function = owner ? PyObject_GetAttrString(owner, name) : NULL,
             *positional = function ? PyTuple_New(count) : NULL,
             *keywords = positional ? PyDict_New() : NULL;
    bool going = keywords != NULL;
    for (Py_ssize_t i = 0; going && i < count; i++)
        PyTuple_SetItem(positional, i, Py_NewRef(arguments[i]));
    for (Py_ssize_t i = 0; going && names && i < PyTuple_Size(names); i++)
        going = PyDict_SetItem(keywords, PyTuple_GetItem(names, i), arguments[count + i]) == 0;
    PyObject *result = going ? PyObject_Call(function, positional, keywords) : NULL;
    Py_XDECREF(keywords);
    Py_XDECREF(positional);
    Py_XDECREF(function);
    Py_XDECREF(owner);
    return result;
}

static bool cannot_change(PyObject *value)
{
    return value == Py_None || PyBool_Check(value) || PyLong_CheckExact(value) ||
           PyFloat_CheckExact(value) || PyUnicode_CheckExact(value);
}

static bool is_last_call(const shortcut *self, PyObject *const *values, Py_ssize_t positional,
                         PyObject *names)
{
    /* A call with ** makes its tuple of names anew. */
    return self->chosen && self->positional == positional &&
           (self->names == names ||
            (names && self->names && PyObject_RichCompareBool(names, self->names, Py_EQ) == 1)) &&
           memcmp(values, self->values, (size_t)self->count * sizeof(PyObject *)) == 0;
}

/* A new reference; or NULL, perhaps after raising. */
static PyObject *settings_for(shortcut *self, PyObject *const *values, Py_ssize_t positional,
                              PyObject *names)
{
    if (is_last_call(self, values, positional, names))
        return Py_NewRef(self->chosen);
    Py_ssize_t count = positional + (names ? PyTuple_Size(names) : 0);
    PyObject *chosen = call_package(self->module, self->settings_for, values, positional, names);
    bool may_keep = chosen && count <= MOST_KEYWORDS;
    for (Py_ssize_t i = 0; may_keep && i < count; i++)
        may_keep = cannot_change(values[i]);
    if (!may_keep)
        return chosen;
    for (Py_ssize_t i = 0; i < MOST_KEYWORDS; i++) {
        Py_XDECREF(self->values[i]);
        self->values[i] = i < count ? Py_NewRef(values[i]) : NULL;
    }
    Py_XDECREF(self->names);
    Py_XDECREF(self->chosen);
    self->names = Py_XNewRef(names);
    self->chosen = Py_NewRef(chosen);
    self->positional = positional;
    self->count = count;
    return chosen;
}

static Py_ssize_t length_of(PyObject *text)
{
    return PyUnicode_CheckExact(text) ? PyUnicode_GetLength(text)
           : PyBytes_CheckExact(text) ? PyBytes_Size(text)
                                      : -1;
}

static PyObject *
try_shortcut(shortcut *self,
             PyObject *(*serve)(settings *chosen, PyObject *pattern, PyObject *text), bool is_plain,
             PyObject *const *arguments, Py_ssize_t count, PyObject *names)
{
    PyObject *chosen = is_plain ? settings_for(self, arguments + 2, count - 2, names) : NULL,
             *result = chosen && as_settings(chosen)
                           ? serve((settings *)chosen, arguments[0], arguments[1])
                           : NULL;
    Py_XDECREF(chosen);
    if (result || (is_plain && !PyErr_ExceptionMatches(PyExc_TypeError) &&
                   !PyErr_ExceptionMatches(PyExc_ValueError)))
        return result;
    PyErr_Clear();
    return call_package(self->module, self->in_full, arguments, count, names);
}

typedef struct {
    Py_hash_t hash;
    const settings *chosen; /* which `compiled` keeps alive, and is otherwise only compared */
    PyObject *pattern, *compiled;
} recent_pattern;

/* The last few short patterns stay compiled, from their second use on. Keeping those that never
 * come again would make every call work in cold memory. */
static PyObject *search_one(settings *chosen, PyObject *pattern, PyObject *text)
{
    static recent_pattern recent[REMEMBERED];
    static size_t oldest;
    Py_hash_t hash = PyObject_Hash(pattern);
    recent_pattern *own = recent;
    while (own < recent + REMEMBERED && (own->hash != hash || own->chosen != chosen))
        own++;
    bool is_known = own < recent + REMEMBERED,
         is_kept = is_known && own->compiled && Py_TYPE(own->pattern) == Py_TYPE(pattern) &&
                   PyObject_RichCompareBool(own->pattern, pattern, Py_EQ) == 1;
    PyObject *compiled = is_kept ? Py_NewRef(own->compiled) : compile_one(chosen, pattern);
    if (compiled && !is_kept) {
        own = is_known ? own : &recent[oldest++ % REMEMBERED];
        recent_pattern dropped = *own;
        *own = (recent_pattern){hash, chosen, is_known ? Py_NewRef(pattern) : NULL,
                                is_known ? Py_NewRef(compiled) : NULL};
        Py_XDECREF(dropped.pattern);
        Py_XDECREF(dropped.compiled);
    }
    PyObject *found = compiled ? search_text(compiled, text) : NULL;
    Py_XDECREF(compiled);
    return found;
}

PyObject *search(PyObject *module, PyObject *const *arguments, Py_ssize_t count, PyObject *names)
{
    (void)module;
    static shortcut own = {"approxmatch._pattern", "search_in_full",
                           .settings_for = "known_settings"};
    Py_ssize_t length = count >= 2 ? length_of(arguments[0]) : -1;
    return try_shortcut(&own, search_one,
                        length > 0 && length <= LONGEST_REMEMBERED && length_of(arguments[1]) >= 0,
                        arguments, count, names);
}

PyObject *best(PyObject *module, PyObject *const *arguments, Py_ssize_t count, PyObject *names)
{
    (void)module;
    static shortcut own = {"approxmatch._best", "best_in_full", .settings_for = "known_settings"};
    return try_shortcut(&own, best_of_pair,
                        count == 2 && length_of(arguments[0]) > 0 && length_of(arguments[1]) >= 0,
                        arguments, count, names);
}
