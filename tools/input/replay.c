#include "input/replay.h"

#include "support/buffer.h"
#include "support/messages.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

enum { PUMPED = 1 << 17 };

typedef struct {
    int from, to;
    buffer held;
} pump;

static void *run_pump(void *argument)
{
    pump *self = argument;
    for (ssize_t moved = 1; moved > 0 || (moved < 0 && errno == EINTR);) {
        if (self->held.size == 0 &&
            (moved = read(self->from, buffer_room(&self->held, PUMPED), PUMPED)) > 0)
            self->held.size = (size_t)moved;
        if (self->held.size &&
            (moved = send(self->to, self->held.data, self->held.size, MSG_NOSIGNAL)) > 0)
            buffer_drop_front(&self->held, (size_t)moved);
    }
    close(self->from);
    close(self->to);
    buffer_free(&self->held);
    free(self);
    return NULL;
}

int replay(int descriptor, const void *bytes, size_t size)
{
    if (lseek(descriptor, -(off_t)size, SEEK_CUR) >= 0)
        return dup(descriptor);
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return -1;
    pump *self = allocate(sizeof *self);
    *self = (pump){dup(descriptor), ends[1], {0}};
    buffer_append(&self->held, bytes, size);
    pthread_t thread;
    if (pthread_create(&thread, NULL, run_pump, self) != 0)
        fail(EXIT_IO, "cannot start a thread to read the pipe");
    pthread_detach(thread);
    return ends[0];
}
