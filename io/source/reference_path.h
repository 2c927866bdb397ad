/* Keeps htslib's search for a CRAM's reference on this machine. */
#ifndef IO_REFERENCE_PATH_H
#define IO_REFERENCE_PATH_H

#include <stdbool.h>

/* Leaves only the local folders in REF_PATH, and hides htslib's network plug-ins. */
void keep_reference_search_local(void);

/* Whether htslib would open the value of a UR tag as a plain file. */
bool is_local_reference(const char *place);

#endif
