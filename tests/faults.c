#include "faults.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/types.h>

static _Atomic fault armed;
static atomic_size_t calls, target, allocations;

void arm_fault(fault kind, size_t number)
{
    calls = 0;
    target = number;
    armed = kind;
}

bool disarm_fault(void)
{
    armed = FAULT_NONE;
    return calls > target;
}

size_t allocations_made(void)
{
    return allocations;
}

static atomic_long blocks;

long blocks_in_use(void)
{
    return blocks;
}

static bool resource_fails(void)
{
    allocations++;
    return armed == FAULT_RESOURCES && calls++ == target;
}

static bool new_block_fails(void)
{
    bool fails = resource_fails();
    blocks += !fails;
    return fails;
}

static bool disk_fails(void)
{
    if ((armed != FAULT_DISK && armed != FAULT_KILL) || calls++ != target)
        return false;
    if (armed == FAULT_KILL)
        raise(SIGKILL);
    errno = ENOSPC;
    return true;
}

/* The linker prescribes these names. */
/* NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses) */
#define WRAP(type, name, parameters, arguments, fails, failure)                                    \
    type __real_##name parameters;                                                                 \
    type __wrap_##name parameters;                                                                 \
    type __wrap_##name parameters                                                                  \
    {                                                                                              \
        return fails() ? failure : __real_##name arguments;                                        \
    }

/* clang-format off */
WRAP(void *, calloc, (size_t count, size_t size), (count, size), new_block_fails, NULL)
WRAP(void *, malloc, (size_t size), (size), new_block_fails, NULL)
WRAP(void *, realloc, (void *memory, size_t size), (memory, size), resource_fails, NULL)
WRAP(int, pthread_create, (pthread_t *thread, const pthread_attr_t *how, void *(*run)(void *), void *with),
     (thread, how, run, with), resource_fails, EAGAIN)
WRAP(ssize_t, pwrite64, (int file, const void *data, size_t size, off_t at), (file, data, size, at), disk_fails, -1)
WRAP(int, ftruncate64, (int file, off_t size), (file, size), disk_fails, -1)
WRAP(int, fsync, (int file), (file), disk_fails, -1)
WRAP(int, fdatasync, (int file), (file), disk_fails, -1)
WRAP(int, rename, (const char *from, const char *to), (from, to), disk_fails, -1)
/* clang-format on */

void __real_free(void *memory);
void __wrap_free(void *memory);
void __wrap_free(void *memory)
{
    blocks -= memory != NULL;
    __real_free(memory);
}
/* NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses) */
