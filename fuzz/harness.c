#include "harness.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

void fail_test(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s:%d: ", file, line);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    abort();
}

uint32_t take_below(fuzz_input *input, size_t bound)
{
    if (input->size == 0)
        return 0;
    input->size--;
    return (uint32_t)(*input->data++ % bound);
}

const char *as_file(const void *data, size_t size)
{
    static char path[32];
    static int file = -1;
    if (file < 0)
        file = memfd_create("input", 0);
    EXPECT(ftruncate(file, 0) == 0 && pwrite(file, data, size, 0) == (ssize_t)size, "no file");
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    return path;
}

static jmp_buf *refusal;

/* The linker prescribes these names. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
void __real_exit(int status);
void __wrap_exit(int status);
void __wrap_exit(int status)
{
    if (refusal)
        longjmp(*refusal, 1);
    __real_exit(status);
}
/* NOLINTEND(bugprone-reserved-identifier) */

bool accepted(void (*run)(void))
{
    static jmp_buf here;
    refusal = &here;
    if (setjmp(here)) {
        refusal = NULL;
        return false;
    }
    run();
    refusal = NULL;
    return true;
}
