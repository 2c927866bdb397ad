/* Rank 0's side of the messages. Thread i of its matcher stands for rank i. */
#ifndef TOOLS_LINK_H
#define TOOLS_LINK_H

#include "common/buffer.h"

#include <approxmatch.h>
#include <stdbool.h>

enum { TAG_INDEX = 1, TAG_JOB, TAG_REPLY, TAG_STOP };

/* Waits for a message without spinning, since a rank may share its core. Returns its tag. */
int receive_from(int rank, buffer *into);

void link_open(int ranks);

/* Tells every rank the index that its jobs are for. */
void link_announce_index(const char *path);

/* An am_matcher_options::delegate. */
am_status link_delegate(void *context, uint32_t thread, const am_text *job, am_text *reply);

/* Waits for the jobs that are out, and stops the ranks. No message is sent after it. */
void link_close(void);

#endif
