/* Seeded random numbers: SplitMix64. Each piece of work draws from a stream of its own, named by
 * the seed and the piece's number, so that no result depends on which thread did the piece. */
#ifndef CORE_RUN_RANDOM_H
#define CORE_RUN_RANDOM_H

#include <stdint.h>

__extension__ typedef unsigned __int128 wide_product;

typedef struct {
    uint64_t state;
} random_stream;

static inline uint64_t random_mix(uint64_t x)
{
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9U;
    x = (x ^ x >> 27) * 0x94D049BB133111EBU;
    return x ^ x >> 31;
}

static inline uint64_t random_next(random_stream *stream)
{
    stream->state += 0x9E3779B97F4A7C15U;
    return random_mix(stream->state);
}

static inline random_stream random_open(uint64_t seed, uint64_t piece)
{
    random_stream of_seed = {seed};
    return (random_stream){random_mix(random_next(&of_seed) + piece)};
}

/* Returns a number below `bound`, which is positive. The bias is under bound / 2^64. */
static inline uint64_t random_below(random_stream *stream, uint64_t bound)
{
    return (uint64_t)((wide_product)random_next(stream) * bound >> 64);
}

/* A step of Fisher and Yates's shuffle: swaps `*item` with a random one of the `count` items at
 * `among`, which include it. Returns that one's place among them. */
static inline uint32_t random_swap(random_stream *stream, uint32_t *item, uint32_t *among,
                                   uint32_t count)
{
    uint32_t place = (uint32_t)random_below(stream, count), drawn = among[place];
    among[place] = *item;
    *item = drawn;
    return place;
}

/* Returns a number in [0, 1). */
static inline double random_unit(random_stream *stream)
{
    return (double)(random_next(stream) >> 11) * 0x1p-53;
}

#endif
