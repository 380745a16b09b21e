/* Bytes on their way into a store and out of it, whether it keeps them in a file or in chunks. */
#ifndef SERVER_STORE_BYTES_H
#define SERVER_STORE_BYTES_H

#include "base/problem.h"

typedef struct byte_sink byte_sink;

struct byte_sink {
    bool (*append)(byte_sink *self, const void *bytes, size_t size, problem *why);
};

/* Appends all that is to be kept. */
typedef bool byte_producer(const void *context, byte_sink *sink, problem *why);

/* It serves one thread at a time, and holds no lock between calls. */
typedef struct byte_source byte_source;

struct byte_source {
    uint64_t size;
    /* Reads exactly `size` bytes. */
    bool (*read)(byte_source *self, uint64_t offset, void *bytes, size_t size, problem *why);
    void (*close)(byte_source *self);
};

#endif
