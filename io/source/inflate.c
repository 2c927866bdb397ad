#include "source/inflate.h"

#include "support/scope.h"

#include <stdbool.h>
#include <stdlib.h>

#if HAVE_ISAL
#include <isa-l/igzip_lib.h>

struct inflater {
    struct inflate_state state;
    struct isal_gzip_header header;
    bool in_body;
};

static void start_member(inflater *self)
{
    isal_inflate_reset(&self->state);
    isal_gzip_header_init(&self->header);
    self->state.crc_flag = ISAL_GZIP_NO_HDR_VER;
    self->in_body = false;
}

inflater *inflater_new(void)
{
    inflater *self = allocate(sizeof *self);
    isal_inflate_init(&self->state);
    start_member(self);
    return self;
}

inflate_result inflater_run(inflater *self, byte_range *in, byte_range *out)
{
    struct inflate_state *state = &self->state;
    state->next_in = in->next;
    state->avail_in = (uint32_t)in->left;
    state->next_out = out->next;
    state->avail_out = (uint32_t)out->left;
    /* The header is read apart, since isal_inflate() loses its place in one that is split. */
    int result = self->in_body ? isal_inflate(state) : isal_read_gzip_header(state, &self->header);
    *in = (byte_range){state->next_in, state->avail_in};
    *out = (byte_range){state->next_out, state->avail_out};
    if (result != ISAL_DECOMP_OK)
        return result == ISAL_END_INPUT ? INFLATE_MORE : INFLATE_DAMAGED;
    self->in_body = true;
    if (state->block_state != ISAL_BLOCK_FINISH)
        return INFLATE_MORE;
    start_member(self);
    return INFLATE_MEMBER_ENDED;
}

#elif HAVE_ZLIB
#include <zlib.h>

struct inflater {
    z_stream stream;
};

static void finish_inflater(void *memory)
{
    inflateEnd(&((inflater *)memory)->stream);
}

inflater *inflater_new(void)
{
    inflater *self = allocate(sizeof *self);
    if (inflateInit2(&self->stream, 16 + MAX_WBITS) != Z_OK)
        fail(AM_ERROR_RESOURCES, "out of memory");
    finish_with(self, finish_inflater);
    return self;
}

inflate_result inflater_run(inflater *self, byte_range *in, byte_range *out)
{
    z_stream *stream = &self->stream;
    stream->next_in = in->next;
    stream->avail_in = (uInt)in->left;
    stream->next_out = out->next;
    stream->avail_out = (uInt)out->left;
    int result = inflate(stream, Z_NO_FLUSH);
    *in = (byte_range){stream->next_in, stream->avail_in};
    *out = (byte_range){stream->next_out, stream->avail_out};
    if (result != Z_STREAM_END)
        return result == Z_OK || result == Z_BUF_ERROR ? INFLATE_MORE : INFLATE_DAMAGED;
    inflateReset(stream);
    return INFLATE_MEMBER_ENDED;
}

#else

inflater *inflater_new(void)
{
    return NULL;
}

inflate_result inflater_run(inflater *self, byte_range *in, byte_range *out)
{
    (void)self, (void)in, (void)out;
    return INFLATE_DAMAGED;
}

#endif
