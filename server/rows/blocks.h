/* A run of bytes, stored so that any part can be read and checked without the rest.
 *
 * It is cut into blocks of BLOCK_PAYLOAD bytes, of which the last may be shorter. Each is followed
 * by its 64-bit XXH3, seeded with the block's number, in little-endian order. */
#ifndef SERVER_ROWS_BLOCKS_H
#define SERVER_ROWS_BLOCKS_H

#include "store/bytes.h"

#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "stored numbers are little-endian");

/* Small, since a row's names lie anywhere, and each costs a block. */
#define BLOCK_SIZE ((size_t)1024)
#define BLOCK_PAYLOAD (BLOCK_SIZE - sizeof(uint64_t))
#define BATCH_BLOCKS 256
#define CACHED_BLOCKS 512

/* Start it as zeros but for the first three fields. After a failure, which is left in `why`, it
 * drops what it is given. */
typedef struct {
    dia_run *run; /* stops the writing when it is cancelled or out of time */
    byte_sink *sink;
    problem *why;
    uint64_t number; /* of the block that is being filled */
    size_t batched;  /* the bytes of the finished blocks in `batch` */
    size_t filled;   /* the bytes of the block that follows them */
    char batch[BATCH_BLOCKS * BLOCK_SIZE];
} block_writer;

void blocks_put_across(block_writer *self, const void *bytes, size_t size);

/* Appends bytes. */
static inline void blocks_put(block_writer *self, const void *bytes, size_t size)
{
    if (self->filled + size >= BLOCK_PAYLOAD) {
        blocks_put_across(self, bytes, size);
        return;
    }
    memcpy(self->batch + self->batched + self->filled, bytes, size);
    self->filled += size;
}

/* Writes what is left, and returns whether all was written. */
bool blocks_finish(block_writer *self);

/* Start it as zeros but for `source`. */
typedef struct {
    byte_source *source;
    uint64_t held[CACHED_BLOCKS]; /* one more than the number of the block in each place, or 0 */
    char cache[CACHED_BLOCKS][BLOCK_SIZE];
} block_reader;

/* Returns the size that `payload` bytes have when they are stored. */
uint64_t blocks_stored_size(uint64_t payload);

/* Reads bytes at `offset` of the payload, from blocks that have passed their check. */
bool blocks_get(block_reader *self, uint64_t offset, void *bytes, size_t size, problem *why);

#endif
