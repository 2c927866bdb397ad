/* A search of bytes, written out in longer letters, has the oracle's rows at other positions. */
#ifndef TESTS_SPELLING_H
#define TESTS_SPELLING_H

#include "cases.h"

enum { SCRIPTS = 3 };

/* Turns a case of plain_letters() for bytes into UTF-8, and gives its rows. Its texts may also have
 * ~ and ^, which become bytes that are not UTF-8. */
rows respell(search_case *task, size_t script);

#endif
