#include "read/bytes.h"

#include "graph/file.h"
#include "read/gzip.h"
#include "run/memory.h"

#include <inttypes.h>
#include <string.h>

dia_status bytes_open(byte_stream *bytes, dia_run *run, int fd, uint64_t start, uint64_t max_count)
{
    *bytes = (byte_stream){.run = run, .fd = fd, .start = start, .offset = start};
    bytes->max_count = max_count ? max_count : UINT64_MAX;
    bytes->end = file_length(run, fd);
    if (start > bytes->end)
        return run_fail(run, DIA_INVALID, "The offset is past the end of the file. Lower it.");
    char magic[sizeof GZIP_MAGIC] = "";
    file_read_at(run, fd, start, magic, strlen(GZIP_MAGIC));
    if (strcmp(magic, GZIP_MAGIC) == 0)
        bytes->gzip = gzip_new(run);
    return run_status(run);
}

void bytes_close(byte_stream *bytes)
{
    gzip_free(bytes->gzip);
    memory_free(bytes->held);
}

void bytes_rewind(byte_stream *bytes)
{
    bytes->offset = bytes->start;
    bytes->count = bytes->held_at = bytes->held_end = 0;
    if (bytes->gzip)
        gzip_reset(bytes->gzip);
}

static size_t read_fresh(byte_stream *bytes, char *block, size_t size)
{
    if (bytes->gzip) {
        size = gzip_read(bytes->gzip, bytes->fd, &bytes->offset, block, size);
    } else {
        size = file_read_at(bytes->run, bytes->fd, bytes->offset, block, size);
        bytes->offset += size;
    }
    bytes->count += size;
    if (bytes->count > bytes->max_count)
        run_fail(bytes->run, DIA_TOO_LARGE,
                 "The file is larger than the limit of %" PRIu64 " bytes%s. Send a smaller graph, "
                 "or raise the limit (--max-upload).",
                 bytes->max_count, bytes->gzip ? " once it is decompressed" : "");
    if (size > 0)
        run_advance(bytes->run, (double)bytes->offset / (double)bytes->end);
    return size;
}

size_t bytes_read(byte_stream *bytes, char *block, size_t size)
{
    size_t held = bytes->held_end - bytes->held_at;
    size_t got = held < size ? held : size;
    if (got > 0)
        memcpy(block, bytes->held + bytes->held_at, got);
    bytes->held_at += got;
    if (got < size) {
        bytes->held_at = bytes->held_end = 0;
        got += read_fresh(bytes, block + got, size - got);
    }
    return run_stopped(bytes->run) ? 0 : got;
}

void bytes_put_back(byte_stream *bytes, const char *tail, size_t size)
{
    if (size <= bytes->held_at) { /* they came from there */
        bytes->held_at -= size;
        return;
    }
    char *room = memory_resize(bytes->run, bytes->held, size, 1);
    if (!room)
        return;
    bytes->held = memcpy(room, tail, size);
    bytes->held_end = size;
}

dia_status bytes_check_end(const byte_stream *bytes, uint64_t line)
{
    const char *fault = bytes->gzip ? gzip_fault(bytes->gzip) : NULL;
    if (fault)
        run_fail_at(bytes->run, DIA_BAD_INPUT, line,
                    "The gzip data is damaged: %s. Download or compress the file again, and send "
                    "it whole (with curl, use --data-binary).",
                    fault);
    return run_status(bytes->run);
}
