/* Undoes gzip, of one member or several. zlib's own gzread would pass over a damaged later member
 * in silence, and so lose edges. */
#ifndef CORE_READ_GZIP_H
#define CORE_READ_GZIP_H

#include "run/run.h"

#define GZIP_MAGIC "\x1F\x8B"

typedef struct gzip gzip;

/* Returns a decompressor, or NULL with the run failed. */
gzip *gzip_new(dia_run *run);

/* Frees a decompressor (or NULL). */
void gzip_free(gzip *unzip);

/* Makes it ready for the start of the file again. */
void gzip_reset(gzip *unzip);

/* Fills `text` from `fd`, which it reads at `offset` and moves that on. Returns the number of
 * bytes, fewer than `size` only before the end or a fault. */
size_t gzip_read(gzip *unzip, int fd, uint64_t *offset, char *text, size_t size);

/* Returns what is wrong with the data at which gzip_read stopped, or NULL. */
const char *gzip_fault(const gzip *unzip);

#endif
