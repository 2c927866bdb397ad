#ifndef TOOLS_MATES_H
#define TOOLS_MATES_H

#include "commands/options.h"

/* `search --paired`: copies the pairs in which either mate matches, or with --invert neither. */
void filter_mates(settings *chosen);

#endif
