/* Errors and warnings on standard error. An error ends the program. */
#ifndef TOOLS_MESSAGES_H
#define TOOLS_MESSAGES_H

#include <approxmatch.h>

enum { EXIT_IO = 1, EXIT_USAGE = 2, EXIT_UNSUPPORTED = 3 };

_Noreturn void fail(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));
void warn(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* For the libraries' options. */
void pass_warning_on(void *unused, const char *message);

int exit_status_of(am_status status);

/* Fails with the library's message unless the status is AM_OK. */
void require(am_status status, const am_error *error);

#endif
