#include "suites.h"

int main(void)
{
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
