#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void am_error_set(am_error *error, am_status status, const char *format, ...)
{
    if (!error)
        return;
    error->status = status;
    error->system_error = 0;
    error->item = UINT64_MAX;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}
