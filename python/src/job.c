#include "job.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Below the first cost, taking the GIL back would take longer than the search. Below the second, a
 * search ends before anyone would notice that Ctrl-C has to wait. */
enum { BRIEF_COST = 1 << 15, SHORT_COST = 1 << 24 };
enum { MOST_KEPT_BYTES = 1 << 22, POLL_NANOSECONDS = 50000000, NANOSECONDS = 1000000000 };

typedef struct {
    am_matcher *matcher;
    const text_list *texts;
    size_t text, offset; /* how far they have been fed */
    char *window;
    am_text piece;
    /* Matches that wait for the GIL, each followed by its strings. */
    char *kept;
    size_t kept_bytes, room;
    bool has_ended;
    am_status status;
    am_error *error;
} job;

static void run_out_of_memory(job *self)
{
    self->status = AM_ERROR_RESOURCES;
    *self->error = (am_error){self->status, .item = UINT64_MAX, .message = "out of memory"};
}

static void feed_window(job *self)
{
    am_text whole = self->texts->letters[self->text];
    size_t left = whole.length - self->offset, length = left < WINDOW_BYTES ? left : WINDOW_BYTES;
    if (!self->window && !(self->window = malloc(WINDOW_BYTES))) {
        run_out_of_memory(self);
        return;
    }
    self->piece = (am_text){memcpy(self->window, whole.letters + self->offset, length), length};
    self->offset = length < left ? self->offset + length : 0;
    self->text += length == left;
    uint32_t follows = length < left                     ? AM_FOLLOWS_LETTERS
                       : self->text < self->texts->count ? AM_FOLLOWS_RECORD
                                                         : AM_FOLLOWS_NOTHING;
    self->status = am_feed(self->matcher, &self->piece, 1, follows, self->error);
}

static void feed(job *self)
{
    const text_list *texts = self->texts;
    size_t first = self->text;
    self->has_ended = !texts || first == texts->count;
    if (self->has_ended)
        return;
    while (self->text < texts->count && !texts->sources[self->text].may_change)
        self->text++;
    if (self->text == first)
        feed_window(self);
    else
        self->status = am_feed(self->matcher, texts->letters + first, self->text - first,
                               self->text < texts->count ? AM_FOLLOWS_RECORD : AM_FOLLOWS_NOTHING,
                               self->error);
}

static void keep_bytes(job *self, const void *bytes, size_t length)
{
    if (self->status == AM_OK && length > self->room - self->kept_bytes) {
        size_t room = 2 * (self->kept_bytes + length);
        char *grown = realloc(self->kept, room);
        if (!grown) {
            run_out_of_memory(self);
            return;
        }
        self->kept = grown;
        self->room = room;
    }
    if (self->status == AM_OK && length) {
        memcpy(self->kept + self->kept_bytes, bytes, length);
        self->kept_bytes += length;
    }
}

static size_t cigar_bytes(const am_match *match)
{
    return match->cigar ? strlen(match->cigar) + 1 : 0;
}

static size_t text_bytes(const am_match *match)
{
    return match->text ? (size_t)(match->end - match->start) : 0;
}

/* Needs no GIL. Searches until there are enough matches to pass on. */
static void search_on(job *self)
{
    while (self->status == AM_OK && !self->has_ended && self->kept_bytes < MOST_KEPT_BYTES) {
        const am_match *matches;
        size_t count;
        if ((self->status = am_next(self->matcher, &matches, &count, self->error)) == AM_OK &&
            !count)
            feed(self);
        for (size_t i = 0; i < count; i++) {
            keep_bytes(self, &matches[i], sizeof *matches);
            keep_bytes(self, matches[i].cigar, cigar_bytes(&matches[i]));
            keep_bytes(self, matches[i].text, text_bytes(&matches[i]));
        }
    }
}

static bool pass_on(job *self, results *out)
{
    for (size_t at = 0; at < self->kept_bytes;) {
        am_match match;
        memcpy(&match, self->kept + at, sizeof match);
        at += sizeof match;
        match.cigar = match.cigar ? self->kept + at : NULL;
        at += cigar_bytes(&match);
        match.text = match.text ? self->kept + at : NULL;
        at += text_bytes(&match);
        if (!results_add(out, &match))
            return false;
    }
    self->kept_bytes = 0;
    return true;
}

/* Python runs signal handlers on its main thread alone, so that waits while a helper searches. */
typedef struct {
    job *work;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    bool is_done;
} helper;

static void *help(void *argument)
{
    helper *self = argument;
    search_on(self->work);
    pthread_mutex_lock(&self->lock);
    self->is_done = true;
    pthread_cond_signal(&self->changed);
    pthread_mutex_unlock(&self->lock);
    return NULL;
}

static bool is_done_soon(helper *self)
{
    struct timespec limit;
    clock_gettime(CLOCK_REALTIME, &limit);
    limit.tv_sec += (limit.tv_nsec + POLL_NANOSECONDS) / NANOSECONDS;
    limit.tv_nsec = (limit.tv_nsec + POLL_NANOSECONDS) % NANOSECONDS;
    pthread_mutex_lock(&self->lock);
    if (!self->is_done)
        pthread_cond_timedwait(&self->changed, &self->lock, &limit);
    bool is_done = self->is_done;
    pthread_mutex_unlock(&self->lock);
    return is_done;
}

/* False: a signal's handler has raised. */
static bool search_without_gil(job *self, bool watches_signals)
{
    helper other = {self, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, false};
    pthread_t thread;
    bool is_helped = watches_signals && pthread_create(&thread, NULL, help, &other) == 0,
         is_interrupted = false;
    PyThreadState *state = PyEval_SaveThread();
    while (is_helped && !is_interrupted && !is_done_soon(&other)) {
        PyEval_RestoreThread(state);
        is_interrupted = PyErr_CheckSignals() < 0;
        state = PyEval_SaveThread();
    }
    if (is_interrupted)
        am_cancel(self->matcher);
    if (is_helped)
        pthread_join(thread, NULL);
    else
        search_on(self);
    PyEval_RestoreThread(state);
    pthread_cond_destroy(&other.changed);
    pthread_mutex_destroy(&other.lock);
    return !is_interrupted;
}

static bool find_if_main_thread(bool *is_main)
{
    PyObject *threading = PyImport_ImportModule("threading");
    PyObject *main = threading ? PyObject_CallMethod(threading, "main_thread", NULL) : NULL;
    PyObject *number = main ? PyObject_GetAttrString(main, "ident") : NULL;
    *is_main = number && PyLong_AsUnsignedLong(number) == PyThread_get_thread_ident();
    Py_XDECREF(number);
    Py_XDECREF(main);
    Py_XDECREF(threading);
    return !PyErr_Occurred();
}

__attribute__((noinline)) static bool run_in_steps(am_matcher *matcher, const text_list *texts,
                                                   uint64_t cost, results *out)
{
    am_error error;
    job self = {matcher, texts, .error = &error};
    bool watches_signals = false,
         going = cost < SHORT_COST || find_if_main_thread(&watches_signals);
    /* Starting a search withdraws am_cancel(), so that comes before there is a helper. */
    if (texts)
        feed(&self);
    while (going && self.status == AM_OK && !self.has_ended) {
        going = search_without_gil(&self, watches_signals) &&
                (self.status != AM_OK || pass_on(&self, out)) &&
                (self.has_ended || PyErr_CheckSignals() == 0);
    }
    if (!going || self.status != AM_OK)
        am_stop(matcher);
    free(self.window);
    free(self.kept);
    return going && succeeded(self.status, &error);
}

static bool run_at_once(am_matcher *matcher, const text_list *texts, results *out)
{
    am_error error;
    const am_match *matches;
    size_t count;
    am_status status = am_feed(matcher, texts->letters, texts->count, AM_FOLLOWS_NOTHING, &error);
    while (status == AM_OK && (status = am_next(matcher, &matches, &count, &error)) == AM_OK &&
           count)
        for (size_t i = 0; i < count; i++)
            if (!results_add(out, &matches[i])) {
                am_stop(matcher);
                return false;
            }
    return status == AM_OK || succeeded(status, &error);
}

bool run_job(am_matcher *matcher, const text_list *texts, uint64_t cost, results *out)
{
    bool is_brief = texts && cost < BRIEF_COST;
    for (size_t i = 0; is_brief && i < texts->count; i++)
        is_brief = !texts->sources[i].may_change;
    return is_brief ? run_at_once(matcher, texts, out) : run_in_steps(matcher, texts, cost, out);
}
