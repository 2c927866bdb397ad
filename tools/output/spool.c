#include "output/spool.h"

#include "support/messages.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

enum { MOST_IN_MEMORY = 4 << 20 };

static const char *folder(void)
{
    const char *chosen = getenv("TMPDIR");
    return chosen && *chosen ? chosen : "/tmp";
}

static void require_spooling(bool done)
{
    if (!done)
        fail(EXIT_IO, "cannot use a temporary file in %s: %s; set TMPDIR to a folder with room",
             folder(), strerror(errno));
}

void spool_drain(spool *self)
{
    if (self->pending.size < MOST_IN_MEMORY)
        return;
    if (!self->file) {
        char *path;
        require_spooling(asprintf(&path, "%s/approxmatch-XXXXXX", folder()) >= 0);
        int descriptor = mkstemp(path);
        require_spooling(descriptor >= 0 && unlink(path) == 0 &&
                         (self->file = fdopen(descriptor, "w+")));
        free(path);
    }
    require_spooling(fwrite(self->pending.data, 1, self->pending.size, self->file) ==
                     self->pending.size);
    self->pending.size = 0;
}

static void fill_in(sink *out, const char *text, size_t size, const char *filling)
{
    for (const char *blank; size && (blank = memchr(text, SPOOL_BLANK, size)); text = blank + 1) {
        buffer_append(&out->pending, text, (size_t)(blank - text));
        buffer_append_string(&out->pending, filling);
        size -= (size_t)(blank + 1 - text);
    }
    buffer_append(&out->pending, text, size);
    sink_drain(out);
}

void spool_release(spool *self, sink *out, const char *filling)
{
    if (self->file) {
        char part[1 << 16];
        require_spooling(fflush(self->file) == 0 && fseek(self->file, 0, SEEK_SET) == 0);
        for (size_t size; (size = fread(part, 1, sizeof part, self->file)) > 0;)
            fill_in(out, part, size, filling);
        require_spooling(!ferror(self->file) && fclose(self->file) == 0);
        self->file = NULL;
    }
    fill_in(out, self->pending.data, self->pending.size, filling);
    self->pending.size = 0;
}

void spool_free(spool *self)
{
    if (self->file)
        fclose(self->file);
    buffer_free(&self->pending);
}
