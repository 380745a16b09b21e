/* The bytes of a file, as a stream: gzip is undone, and the limit on size is kept. */
#ifndef CORE_READ_BYTES_H
#define CORE_READ_BYTES_H

#include "run/run.h"

typedef struct {
    dia_run *run;
    int fd;
    uint64_t start, offset, end; /* in the file */
    uint64_t count, max_count;   /* read so far, after decompression, and its limit */
    struct gzip *gzip;           /* NULL for a plain file */
    char *held;                  /* bytes that were put back */
    size_t held_at, held_end;
} byte_stream;

/* Reads `fd` from `start` on. A `max_count` of 0 is no limit. Whether or not this fails,
 * bytes_close frees it. */
dia_status bytes_open(byte_stream *bytes, dia_run *run, int fd, uint64_t start, uint64_t max_count);
void bytes_close(byte_stream *bytes);

/* Goes back to the beginning. */
void bytes_rewind(byte_stream *bytes);

/* Reads `size` bytes and returns their number, which is less only at the end, before damaged gzip
 * data or with the run failed. */
size_t bytes_read(byte_stream *bytes, char *block, size_t size);

/* Puts back `tail`, the last `size` bytes of the last reading. */
void bytes_put_back(byte_stream *bytes, const char *tail, size_t size);

/* Once the bytes have ended: fails the run at `line` if they ended too early. */
dia_status bytes_check_end(const byte_stream *bytes, uint64_t line);

#endif
