#include "common/threads.h"

#include "common/buffer.h"

#include <stdlib.h>

thread_group start_threads(size_t wanted, void *(*run)(void *context), void *context)
{
    thread_group group = {allocate((wanted + 1) * sizeof(pthread_t)), 0};
    while (group.count < wanted && pthread_create(&group.ids[group.count], NULL, run, context) == 0)
        group.count++;
    if (group.count == 0)
        join_threads(&group);
    return group;
}

void join_threads(thread_group *group)
{
    for (size_t i = 0; i < group->count; i++)
        pthread_join(group->ids[i], NULL);
    release(group->ids);
    *group = (thread_group){0};
}
