#include "module.h"

#include "fields.h"
#include "job.h"

static PyObject *overlaps_of(const text_list *reads, PyObject *names, am_overlap_options options)
{
    am_matcher *matcher;
    am_error error;
    options.threads = threads_to_use(options.threads);
    PyThreadState *state = PyEval_SaveThread();
    am_status status = am_matcher_new_overlaps(&options, &matcher, &error);
    if (status == AM_OK)
        status = am_search_overlaps(matcher, reads->letters, reads->count, &error);
    PyEval_RestoreThread(state);
    results out = {.pattern_names = names, .record_names = names};
    bool found =
        succeeded(status, &error) && results_open(&out) && run_job(matcher, NULL, ANY_COST, &out);
    am_matcher_free(matcher);
    return results_close(&out, found);
}

PyObject *find_overlaps(PyObject *module, PyObject *arguments)
{
    (void)module;
    PyObject *sequence, *names, *fields;
    am_overlap_options options;
    if (!PyArg_ParseTuple(arguments, "OOO!", &sequence, &names, &PyDict_Type, &fields) ||
        !read_overlap_fields(fields, &options))
        return NULL;
    text_list reads;
    PyObject *found = borrow_texts(sequence, options.alphabet, AS_COPIED, &reads) &&
                              are_names_of(names, reads.count)
                          ? overlaps_of(&reads, names, options)
                          : NULL;
    release_texts(&reads);
    return found;
}
