/* The text of a file, as a stream: gzip is undone, a byte-order mark is dropped, the limit on size
 * is kept, and what is plainly not UTF-8 text is refused by name. */
#ifndef CORE_READ_SOURCE_H
#define CORE_READ_SOURCE_H

#include "run/run.h"

#define SOURCE_BLOCK ((size_t)1 << 16)
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

typedef struct {
    dia_run *run;
    int fd;
    uint64_t file_bytes, max_bytes;
    uint64_t offset;     /* in the file */
    uint64_t text_bytes; /* read so far, after decompression */
    struct gzip *gzip;   /* NULL for a plain file */
} source;

/* Starts at the beginning of `fd`. A `max_bytes` of 0 is no limit. Whether or not this fails,
 * source_close frees it. */
dia_status source_open(source *input, dia_run *run, int fd, uint64_t max_bytes);
void source_close(source *input);

/* Goes back to the beginning, for another pass. */
void source_rewind(source *input);

/* Returns a rough size of the whole text. */
uint64_t source_size_guess(const source *input);

/* Reads up to `size` bytes, which is at least SOURCE_BLOCK, and returns their number: 0 at the end
 * or once the run has stopped. `line` is the line that the caller has reached, for errors. */
size_t source_read(source *input, char *block, size_t size, uint64_t line);

#endif
