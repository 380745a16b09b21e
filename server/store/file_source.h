/* The bytes of an open file in the data directory. */
#ifndef SERVER_STORE_FILE_SOURCE_H
#define SERVER_STORE_FILE_SOURCE_H

#include "store/bytes.h"

/* Read and write exactly `size` bytes. */
bool file_read_at(int file, uint64_t offset, void *bytes, size_t size, problem *why);
bool file_write_at(int file, uint64_t offset, const void *bytes, size_t size, problem *why);

/* Takes over `file`, even if it fails. */
byte_source *file_source_open(int file, problem *why);

#endif
