#include "support/messages.h"

#include "support/progress.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static void say(const char *kind, const char *format, va_list arguments)
{
    char message[2048];
    vsnprintf(message, sizeof message, format, arguments);
    /* Messages quote the user's files, which must not get to steer a terminal. */
    for (char *at = message; *at; at++)
        if ((unsigned char)*at < ' ' || *at == 0x7F)
            *at = '?';
    progress_hide();
    fprintf(stderr, "approxmatch: %s%s\n", kind, message);
}

void fail(int status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("", format, arguments);
    va_end(arguments);
    exit(status);
}

void warn(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("warning: ", format, arguments);
    va_end(arguments);
}

void pass_warning_on(void *unused, const char *message)
{
    (void)unused;
    warn("%s", message);
}

int exit_status_of(am_status status)
{
    if (status == AM_ERROR_ARGUMENT || status == AM_ERROR_PATTERN)
        return EXIT_USAGE;
    return status == AM_ERROR_UNSUPPORTED ? EXIT_UNSUPPORTED : EXIT_IO;
}

void require(am_status status, const am_error *error)
{
    if (status != AM_OK)
        fail(exit_status_of(status), "%s", error->message);
}
