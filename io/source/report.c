/* How sources say why their stream ends early. */
#include "source/source.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void note_failure(source_report *report, am_status status, int system_error,
                         const char *problem)
{
    pthread_mutex_lock(&report->owner->lock);
    if (!report->failed) {
        snprintf(report->problem, sizeof report->problem, "%.319s", problem);
        report->status = status;
        report->system_error = system_error;
    }
    report->failed = true;
    pthread_mutex_unlock(&report->owner->lock);
}

size_t source_stop(source_report *report, const char *format, ...)
{
    char problem[sizeof report->problem];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem, sizeof problem, format, arguments);
    va_end(arguments);
    note_failure(report, AM_ERROR_FORMAT, 0, problem);
    return 0;
}

size_t source_stop_for(source_report *report, int cause)
{
    am_status status = cause == ECANCELED ? AM_ERROR_CANCELLED
                       : cause == ENOMEM  ? AM_ERROR_RESOURCES
                                          : AM_ERROR_IO;
    note_failure(report, status, status == AM_ERROR_IO ? cause : 0,
                 status == AM_ERROR_IO ? strerror(cause)
                 : cause == ENOMEM     ? "out of memory"
                                       : "reading was cancelled");
    return 0;
}

bool source_attempt(source_report *report, void (*run)(void *context), void *context)
{
    am_error error;
    am_status status = scope_attempt(report->owner, run, context, &error);
    if (status)
        note_failure(report, status, (int)error.system_error, error.message);
    return !status;
}

typedef struct {
    source *from;
    char *into;
    size_t size;
} reading;

static void read_once(void *context)
{
    reading *self = context;
    self->size = self->from->read(self->from, self->into, self->size);
}

size_t source_read_or_stop(source *self, char *into, size_t size, source_report *report)
{
    reading own = {self, into, size};
    return source_attempt(report, read_once, &own) ? own.size : 0;
}
