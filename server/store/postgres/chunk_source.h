/* Reads a blob of the chunk shelf. Each chunk is fetched when it is first needed, into its place in
 * an unnamed file. So reading here and there costs few queries and no memory. */
#ifndef SERVER_STORE_POSTGRES_CHUNK_SOURCE_H
#define SERVER_STORE_POSTGRES_CHUNK_SOURCE_H

#include "store/shelf.h"

/* Part of the schema: every chunk but a blob's last has this size. */
#define CHUNK_BYTES ((size_t)128 << 10)

/* Returns the size of the chunk at `start` in a blob of `size` bytes. */
static inline size_t chunk_size(uint64_t size, uint64_t start)
{
    return size - start < CHUNK_BYTES ? size - start : CHUNK_BYTES;
}

/* Opens a kept blob. If there is none, it returns NULL and leaves `why` without a problem. */
byte_source *chunk_source_open(sql_database *database, int scratch_folder, shelf_name name,
                               problem *why);

/* Fetches all of such a source, closes it, and returns the file. If a chunk is missing, it returns
 * -1 and leaves `why` without a problem. */
int chunk_source_into_file(byte_source *source, dia_run *run, problem *why);

#endif
