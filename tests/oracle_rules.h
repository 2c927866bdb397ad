/* The definitions in doc/rules.md, and the reports. They share no code with lib/. */
#ifndef TESTS_ORACLE_RULES_H
#define TESTS_ORACLE_RULES_H

#include "oracle.h"

bool has_rules(const am_pattern_options *options);

/* Adds the sites, or all ends, of the row's record, pattern and strand. */
void add_ruled_matches(const search_case *task, am_match row, rows *found);

void expect_ruled_alignment(const search_case *task, const am_match *row);

/* Those of all sites that the case's report keeps, in a scan's order. */
rows picked_by_report(const search_case *task, rows sites);

#endif
