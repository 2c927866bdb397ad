#include "suites.h"
#include "support.h"

#include "simd/kernels.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void fail_test(const char *file, int line, const char *format, ...)
{
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    ck_abort_msg("%s:%d: %s", file, line, message);
    abort();
}

int seeds(int all)
{
    return getenv("APPROXMATCH_TEST_QUICK") ? all / 3 + 2 : all;
}

TCase *add_case(Suite *suite, const char *name)
{
    TCase *added = tcase_create(name);
    tcase_add_checked_fixture(added, NULL, free_scratch);
    /* Only against a hang: speed is the benchmarks' business. */
    tcase_set_timeout(added, 600);
    suite_add_tcase(suite, added);
    return added;
}

/* An argument names an instruction set without which the tests are skipped. */
int main(int count, char **arguments)
{
    enum { SKIPPED = 77 };
    for (uint32_t isa = AM_ISA_SCALAR; count > 1 && isa <= AM_ISA_NEON; isa++)
        if (strcmp(arguments[1], am_isa_name(isa)) == 0 && !has_isa(isa))
            return SKIPPED;
    SRunner *runner = srunner_create(NULL);
#define ADD_SUITE(name)                                                                            \
    {                                                                                              \
        Suite *suite = suite_create(#name);                                                        \
        add_##name##_tests(suite);                                                                 \
        srunner_add_suite(runner, suite);                                                          \
    }
    SUITES(ADD_SUITE)
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner), ran = srunner_ntests_run(runner);
    srunner_free(runner);
    return failed > 0 || ran == 0;
}
