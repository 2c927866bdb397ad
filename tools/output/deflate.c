#include "output/deflate.h"

#include "common/buffer.h"
#include "support/messages.h"

#include <stdlib.h>

#if HAVE_ISAL
#include <isa-l/igzip_lib.h>

struct deflater {
    struct isal_zstream stream;
    uint8_t tables[ISAL_DEF_LVL2_DEFAULT];
};

deflater *deflater_new(void)
{
    return allocate(sizeof(deflater));
}

void deflater_free(deflater *self)
{
    free(self);
}

size_t deflate_member(deflater *self, char *content, size_t size, char *into, size_t room)
{
    struct isal_zstream *stream = &self->stream;
    isal_deflate_stateless_init(stream);
    stream->level = 2;
    stream->level_buf = self->tables;
    stream->level_buf_size = sizeof self->tables;
    stream->gzip_flag = IGZIP_GZIP_NO_HDR;
    stream->end_of_stream = 1;
    stream->next_in = (uint8_t *)content;
    stream->avail_in = (uint32_t)size;
    stream->next_out = (uint8_t *)into;
    stream->avail_out = (uint32_t)room;
    if (isal_deflate_stateless(stream) != COMP_OK)
        fail(EXIT_IO, "cannot compress the output");
    return room - stream->avail_out;
}

#elif HAVE_ZLIB
#include <zlib.h>

struct deflater {
    z_stream stream;
};

deflater *deflater_new(void)
{
    deflater *self = allocate(sizeof *self);
    if (deflateInit2(&self->stream, 1, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK)
        fail(EXIT_IO, "out of memory");
    return self;
}

void deflater_free(deflater *self)
{
    if (self)
        deflateEnd(&self->stream);
    free(self);
}

size_t deflate_member(deflater *self, char *content, size_t size, char *into, size_t room)
{
    z_stream *stream = &self->stream;
    const uint32_t trailer[2] = {(uint32_t)crc32(0, (Bytef *)content, (uInt)size), (uint32_t)size};
    deflateReset(stream);
    stream->next_in = (Bytef *)content;
    stream->avail_in = (uInt)size;
    stream->next_out = (Bytef *)into;
    stream->avail_out = (uInt)(room - sizeof trailer);
    if (deflate(stream, Z_FINISH) != Z_STREAM_END)
        fail(EXIT_IO, "cannot compress the output");
    memcpy(stream->next_out, trailer, sizeof trailer);
    return stream->total_out + sizeof trailer;
}

#else

deflater *deflater_new(void)
{
    return NULL;
}

void deflater_free(deflater *self)
{
    (void)self;
}

size_t deflate_member(deflater *self, char *content, size_t size, char *into, size_t room)
{
    (void)self, (void)content, (void)size, (void)into, (void)room;
    return 0;
}

#endif
