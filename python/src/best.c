/* The best match, and the distance of two sequences. */
#include "module.h"

#include "fields.h"
#include "results.h"
#include "settings.h"
#include "waiting.h"

typedef struct {
    const text_list *patterns, *texts;
    am_pattern_options rules;
    am_matcher_options search;
    uint8_t cancel;
    am_match *found;
    am_status status;
    am_error error;
} best_search;

static void run(void *context)
{
    best_search *self = context;
    self->status =
        am_best_match(self->patterns->letters, self->patterns->count, self->texts->letters,
                      &self->rules, &self->search, &self->found, &self->error);
}

static void cancel(void *context)
{
    __atomic_store_n(&((best_search *)context)->cancel, 1, __ATOMIC_RELAXED);
}

/* With a `limit`, which may be None, it gives the distance alone. */
static PyObject *find(const settings *chosen, const text_list *patterns, PyObject *names,
                      text_list *texts, PyObject *limit)
{
    enum { STRIPE = 512 };
    best_search self;
    self.patterns = patterns;
    self.texts = texts;
    self.rules = chosen->pattern;
    self.search = chosen->matcher;
    self.search.cancel = &self.cancel;
    self.search.threads =
        texts->total >= THREADED_LETTERS ? threads_to_use(self.search.threads) : 1;
    self.cancel = 0;
    self.found = NULL;
    uint32_t most;
    if (limit && limit != Py_None && !read_count(limit, "k", &most))
        return NULL;
    self.rules.distances = limit && limit != Py_None ? &most : NULL;
    slice_texts(chosen, texts);
    PyObject *result = NULL;
    if (run_task((task){run, cancel, &self}, cost_of(texts->total + patterns->total,
                                                     patterns->count + patterns->total / STRIPE)) &&
        succeeded_for(self.status, &self.error, names, patterns->count)) {
        results out = {.alphabet = self.rules.alphabet,
                       .pattern_names = names,
                       .record_names = Py_None,
                       .texts = texts};
        /* As in a search, a match has to be nearer than no letters at all would be. */
        bool counts = self.found && (limit || self.found->distance < self.found->pattern_end);
        result = !counts ? Py_NewRef(Py_None)
                 : limit ? PyLong_FromUnsignedLong(self.found->distance)
                         : new_match(&out, self.found);
    }
    am_match_free(self.found);
    return result;
}

static PyObject *find_in_text(const settings *chosen, const text_list *patterns, PyObject *names,
                              PyObject *text, PyObject *limit)
{
    one_text own;
    if (!borrow_searched(text, chosen->pattern.alphabet, AS_COPIED, &own))
        return NULL;
    PyObject *result = find(chosen, patterns, names, &own.list, limit);
    release_text(&own.source);
    return result;
}

static PyObject *find_pair(const settings *chosen, PyObject *sequence, PyObject *text,
                           PyObject *limit)
{
    one_text pattern;
    if (!borrow_one(sequence, chosen->pattern.alphabet, AS_PATTERN, &pattern))
        return NULL;
    PyObject *result = find_in_text(chosen, &pattern.list, Py_None, text, limit);
    release_text(&pattern.source);
    return result;
}

PyObject *best_of_pair(settings *chosen, PyObject *pattern, PyObject *text)
{
    return find_pair(chosen, pattern, text, NULL);
}

PyObject *distance_of_pair(PyObject *module, PyObject *arguments)
{
    (void)module;
    PyObject *given, *one, *other, *limit;
    return PyArg_UnpackTuple(arguments, "distance_of_pair", 4, 4, &given, &one, &other, &limit) &&
                   as_settings(given)
               ? find_pair((settings *)given, one, other, limit)
               : NULL;
}

PyObject *best_of_set(PyObject *module, PyObject *arguments)
{
    (void)module;
    PyObject *given, *sequences, *names, *text;
    const settings *chosen;
    if (!PyArg_ParseTuple(arguments, "OOOO", &given, &sequences, &names, &text) ||
        !(chosen = as_settings(given)))
        return NULL;
    text_list patterns;
    PyObject *result = borrow_texts(sequences, chosen->pattern.alphabet, AS_PATTERN, &patterns) &&
                               are_names_of(names, patterns.count)
                           ? find_in_text(chosen, &patterns, names, text, NULL)
                           : NULL;
    release_texts(&patterns);
    return result;
}
