#include "cluster/link.h"

#include <limits.h>
#include <mpi.h>
#include <pthread.h>
#include <time.h>

enum { SHORTEST_NAP = 5000, LONGEST_NAP = 200000 };

typedef struct {
    buffer reply;
    bool busy;
    pthread_cond_t answered;
} mailbox;

/* The lock covers every call of MPI. One waiting thread polls for all. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static mailbox *mailboxes;
static int rank_count;
static bool polling;

static void nap(long *nanoseconds)
{
    nanosleep(&(struct timespec){0, *nanoseconds}, NULL);
    *nanoseconds += *nanoseconds < LONGEST_NAP ? *nanoseconds / 2 : 0;
}

static void take_message(const MPI_Status *status, buffer *into)
{
    int size;
    MPI_Get_count(status, MPI_BYTE, &size);
    into->size = 0;
    MPI_Recv(buffer_room(into, (size_t)size), size, MPI_BYTE, status->MPI_SOURCE, status->MPI_TAG,
             MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    into->size = (size_t)size;
}

/* The first probe may only make progress, and the second then sees the message. */
static bool probe(int rank, MPI_Status *status)
{
    int arrived = 0;
    for (int attempt = 0; attempt < 2 && !arrived; attempt++)
        MPI_Iprobe(rank, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, status);
    return arrived;
}

int receive_from(int rank, buffer *into)
{
    MPI_Status status;
    for (long wait = SHORTEST_NAP; !probe(rank, &status);)
        nap(&wait);
    take_message(&status, into);
    return status.MPI_TAG;
}

void link_open(int ranks)
{
    rank_count = ranks;
    mailboxes = allocate((size_t)ranks * sizeof *mailboxes);
    for (int rank = 0; rank < ranks; rank++)
        pthread_cond_init(&mailboxes[rank].answered, NULL);
}

void link_announce_index(const char *path)
{
    for (int rank = 1; rank < rank_count; rank++)
        MPI_Send(path, (int)strlen(path) + 1, MPI_BYTE, rank, TAG_INDEX, MPI_COMM_WORLD);
}

static void poll_until_answered(const mailbox *own)
{
    polling = true;
    MPI_Status status;
    for (long wait = SHORTEST_NAP; own->busy;) {
        if (probe(MPI_ANY_SOURCE, &status)) {
            mailbox *box = &mailboxes[status.MPI_SOURCE];
            take_message(&status, &box->reply);
            box->busy = false;
            pthread_cond_signal(&box->answered);
            continue;
        }
        pthread_mutex_unlock(&lock);
        nap(&wait);
        pthread_mutex_lock(&lock);
    }
    polling = false;
    int successor = 1;
    while (successor < rank_count && !mailboxes[successor].busy)
        successor++;
    if (successor < rank_count)
        pthread_cond_signal(&mailboxes[successor].answered);
}

am_status link_delegate(void *context, uint32_t thread, const am_text *job, am_text *reply)
{
    (void)context;
    if (job->length > INT_MAX)
        return AM_ERROR_UNSUPPORTED;
    mailbox *own = &mailboxes[thread];
    pthread_mutex_lock(&lock);
    MPI_Send(job->letters, (int)job->length, MPI_BYTE, (int)thread, TAG_JOB, MPI_COMM_WORLD);
    for (own->busy = true; own->busy;)
        if (polling)
            pthread_cond_wait(&own->answered, &lock);
        else
            poll_until_answered(own);
    pthread_mutex_unlock(&lock);
    *reply = (am_text){own->reply.data, own->reply.size};
    return AM_OK;
}

/* The lock is kept, since threads may still be waiting when the program ends early. */
void link_close(void)
{
    pthread_mutex_lock(&lock);
    for (int rank = 1; rank < rank_count; rank++) {
        if (mailboxes[rank].busy)
            receive_from(rank, &mailboxes[rank].reply);
        MPI_Send(NULL, 0, MPI_BYTE, rank, TAG_STOP, MPI_COMM_WORLD);
    }
}
