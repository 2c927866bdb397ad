#include "support/scope.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* It stands before the memory that is given out. */
struct allocation {
    _Alignas(max_align_t) allocation *older;
    allocation *newer;
    void (*finish)(void *memory);
};

typedef struct {
    scope *within;
    am_error *error;
    jmp_buf start;
} attempt;

static _Thread_local attempt *current;

enum { LONGEST_MESSAGE = 2048 };

bool scope_open(scope *self)
{
    self->plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (self->plain)
        pthread_mutex_init(&self->lock, NULL);
    return self->plain != (locale_t)0;
}

static void finish_all(void *context)
{
    scope *self = context;
    pthread_mutex_lock(&self->lock);
    /* A thread that is still running may add more, and move any that it has. */
    for (allocation *own = self->newest; own;) {
        void (*finish)(void *memory) = own->finish;
        own->finish = NULL;
        if (finish) {
            pthread_mutex_unlock(&self->lock);
            finish(own + 1);
            pthread_mutex_lock(&self->lock);
        }
        own = finish ? self->newest : own->older;
    }
    pthread_mutex_unlock(&self->lock);
}

void scope_close(scope *self)
{
    am_error unused;
    self->is_cancelled = true;
    scope_attempt(self, finish_all, self, &unused);
    for (allocation *own = self->newest, *older; own; own = older) {
        older = own->older;
        free(own);
    }
    freelocale(self->plain);
    pthread_mutex_destroy(&self->lock);
}

am_status scope_attempt(scope *self, void (*run)(void *context), void *context, am_error *error)
{
    attempt own = {self, .error = error}, *const outer = current;
    const locale_t before = uselocale(self->plain);
    volatile am_status status = AM_OK;
    current = &own;
    if (_setjmp(own.start))
        status = error->status;
    else
        run(context);
    current = outer;
    uselocale(before);
    return status;
}

scope *current_scope(void)
{
    return current->within;
}

/* Messages quote the user's files, which must not get to steer a terminal. */
static size_t write_message(char message[LONGEST_MESSAGE], const char *format, va_list arguments)
{
    vsnprintf(message, LONGEST_MESSAGE, format, arguments);
    for (char *at = message; *at; at++)
        if ((unsigned char)*at < ' ' || *at == 0x7F)
            *at = '?';
    return strlen(message);
}

/* One that is too long loses a part of the path that it starts with, and keeps its cause. */
static void set_error(am_error *error, am_status status, const char *format, va_list arguments)
{
    enum { ROOM = sizeof error->message - 1, HEAD = 60 };
    char message[LONGEST_MESSAGE];
    size_t length = write_message(message, format, arguments);
    if (length > ROOM) {
        memcpy(message + HEAD - 3, "...", 3);
        memmove(message + HEAD, message + length - (ROOM - HEAD), ROOM - HEAD + 1);
    }
    *error = (am_error){status, .item = UINT64_MAX};
    memcpy(error->message, message, length < ROOM ? length : ROOM);
}

am_status refuse(am_error *error, am_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (error)
        set_error(error, status, format, arguments);
    va_end(arguments);
    return status;
}

void fail(am_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_error(current->error, status, format, arguments);
    va_end(arguments);
    _longjmp(current->start, 1);
}

void fail_for(int cause, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    set_error(current->error, AM_ERROR_IO, format, arguments);
    va_end(arguments);
    current->error->system_error = (uint32_t)cause;
    _longjmp(current->start, 1);
}

void warn(const char *format, ...)
{
    const scope *self = current->within;
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    write_message(message, format, arguments);
    va_end(arguments);
    if (self->tell)
        self->tell(self->context, message);
}

/* Points its neighbours at an allocation that is new or has moved. */
static void *attach(scope *self, allocation *own)
{
    if (own->older)
        own->older->newer = own;
    *(own->newer ? &own->newer->older : &self->newest) = own;
    return own + 1;
}

void *allocate(uint64_t size)
{
    scope *self = current->within;
    allocation *own = size < SIZE_MAX / 2 ? calloc(1, sizeof *own + size + 1) : NULL;
    if (!own)
        fail(AM_ERROR_RESOURCES, "out of memory");
    pthread_mutex_lock(&self->lock);
    own->older = self->newest;
    void *memory = attach(self, own);
    pthread_mutex_unlock(&self->lock);
    return memory;
}

void *reallocate(void *memory, size_t size)
{
    if (!memory)
        return allocate(size);
    scope *self = current->within;
    pthread_mutex_lock(&self->lock);
    allocation *own =
        size < SIZE_MAX / 2 ? realloc((allocation *)memory - 1, sizeof *own + size) : NULL;
    memory = own ? attach(self, own) : NULL;
    pthread_mutex_unlock(&self->lock);
    if (!memory)
        fail(AM_ERROR_RESOURCES, "out of memory");
    return memory;
}

void finish_with(void *memory, void (*finish)(void *memory))
{
    scope *self = current->within;
    pthread_mutex_lock(&self->lock);
    ((allocation *)memory)[-1].finish = finish;
    pthread_mutex_unlock(&self->lock);
}

void release(void *memory)
{
    if (!memory)
        return;
    scope *self = current->within;
    allocation *own = (allocation *)memory - 1;
    pthread_mutex_lock(&self->lock);
    if (own->older)
        own->older->newer = own->newer;
    *(own->newer ? &own->newer->older : &self->newest) = own->older;
    pthread_mutex_unlock(&self->lock);
    if (own->finish)
        own->finish(memory);
    free(own);
}
