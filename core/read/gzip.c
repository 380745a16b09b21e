#include "read/gzip.h"

#include "graph/file.h"
#include "run/memory.h"

#include <zlib.h>

#define GZIP_WINDOW (MAX_WBITS + 16) /* how zlib is asked for gzip's header and checksum */
#define PACKED_BLOCK ((size_t)1 << 16)

struct gzip {
    dia_run *run;
    z_stream stream;
    bool between_members;
    const char *fault; /* found, and not yet reported */
    unsigned char packed[PACKED_BLOCK];
};

static void *allocate_for_zlib(void *run, unsigned count, unsigned size)
{
    return memory_new(run, count, size);
}

static void free_for_zlib(void *run, void *block)
{
    (void)run;
    memory_free(block);
}

gzip *gzip_new(dia_run *run)
{
    gzip *unzip = memory_new_zeroed(run, 1, sizeof *unzip);
    if (!unzip)
        return NULL;
    unzip->run = run;
    unzip->stream = (z_stream){.zalloc = allocate_for_zlib, .zfree = free_for_zlib, .opaque = run};
    if (inflateInit2(&unzip->stream, GZIP_WINDOW) == Z_OK)
        return unzip;
    run_fail(run, DIA_INTERNAL, "zlib did not start. Build again with the installed zlib.");
    memory_free(unzip);
    return NULL;
}

void gzip_free(gzip *unzip)
{
    if (unzip)
        inflateEnd(&unzip->stream);
    memory_free(unzip);
}

void gzip_reset(gzip *unzip)
{
    inflateReset(&unzip->stream);
    unzip->stream.avail_in = 0;
    unzip->between_members = false;
    unzip->fault = NULL;
}

/* Returns false at the end of the file. */
static bool refill(gzip *unzip, int fd, uint64_t *offset)
{
    size_t size = file_read_at(unzip->run, fd, *offset, unzip->packed, PACKED_BLOCK);
    *offset += size;
    unzip->stream.next_in = unzip->packed;
    unzip->stream.avail_in = (unsigned)size;
    if (size == 0 && !unzip->between_members)
        unzip->fault = "it is cut off";
    return size > 0 && !run_stopped(unzip->run);
}

static void inflate_some(gzip *unzip)
{
    z_stream *stream = &unzip->stream;
    /* Some tools pad a file with zeros. */
    if (unzip->between_members && *stream->next_in == 0) {
        stream->next_in++;
        stream->avail_in--;
        return;
    }
    int result = inflate(stream, Z_NO_FLUSH);
    unzip->between_members = result == Z_STREAM_END;
    if (unzip->between_members)
        inflateReset(stream);
    else if (result != Z_OK)
        unzip->fault = stream->msg ? stream->msg : zError(result);
}

size_t gzip_read(gzip *unzip, int fd, uint64_t *offset, char *text, size_t size)
{
    z_stream *stream = &unzip->stream;
    stream->next_out = (unsigned char *)text;
    stream->avail_out = (unsigned)size;
    while (stream->avail_out > 0 && !unzip->fault &&
           (stream->avail_in > 0 || refill(unzip, fd, offset)))
        inflate_some(unzip);
    return size - stream->avail_out;
}

const char *gzip_fault(const gzip *unzip)
{
    return unzip->fault;
}
