/* Makes the library's calls to the system fail, or kill it, by wrapping them at link time. */
#ifndef TESTS_FAULTS_H
#define TESTS_FAULTS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    FAULT_NONE,
    FAULT_RESOURCES, /* an allocation or a thread's start fails */
    FAULT_DISK,      /* a write, sync, truncation or rename fails, as on a full disk */
    FAULT_KILL       /* the process is killed at one of those */
} fault;

/* The call of that kind with this number, from 0, is struck. */
void arm_fault(fault kind, size_t number);

/* Returns whether the fault struck. */
bool disarm_fault(void);

/* The library's allocations and thread starts so far. */
size_t allocations_made(void);

/* The blocks that have been allocated, less those freed. */
long blocks_in_use(void);

#endif
