/* Reading and writing a file, with each failure reported to the run. */
#ifndef CORE_GRAPH_FILE_H
#define CORE_GRAPH_FILE_H

#include "run/run.h"

/* Returns the length of the file, or 0 with the run failed. */
uint64_t file_length(dia_run *run, int fd);

/* Reads `size` bytes from `offset`, and returns how many it got: fewer only at the end of the file
 * or with the run failed. The file's own position stays where it is. */
size_t file_read_at(dia_run *run, int fd, uint64_t offset, void *bytes, size_t size);

/* Writes all `size` bytes at the file's position. Fails with DIA_DISK_FULL or DIA_IO_ERROR. */
dia_status file_write(dia_run *run, int fd, const void *bytes, size_t size);

#endif
