/* Colour coding and sampling vectors, for any items that are numbered from 0: the paper's G[P]. */
#ifndef CORE_DETECT_COLOURED_H
#define CORE_DETECT_COLOURED_H

#include "run/memory.h"
#include "run/random.h"

#define COLOURS 4

/* Four disjoint classes. Four items are colourful if there is one from each. */
typedef struct {
    uint32_t *items[COLOURS];
    uint32_t sizes[COLOURS];
} coloured;

/* P: an item of colour c is kept with chance 2^-halvings[c]. Zeros keep everything. */
typedef struct {
    uint8_t halvings[COLOURS]; /* each below 64 */
} sampling_vector;

static inline double sampling_chance(sampling_vector vector, unsigned colour)
{
    return 1 / (double)((uint64_t)1 << vector.halvings[colour]);
}

static inline uint64_t coloured_size(const coloured *classes)
{
    return (uint64_t)classes->sizes[0] + classes->sizes[1] + classes->sizes[2] + classes->sizes[3];
}

/* Returns whether every colour has an item. */
static inline bool coloured_is_complete(const coloured *classes)
{
    return classes->sizes[0] && classes->sizes[1] && classes->sizes[2] && classes->sizes[3];
}

/* Returns empty classes with room for `room` items each. On failure the run has failed. */
coloured coloured_new(arena *scratch, uint32_t room);

/* Gives each of the items below `count` a uniform colour, and keeps it with that colour's chance,
 * all independently. Each class rises, and needs room for `count`. O(size of the sample). */
void coloured_draw(coloured *into, uint32_t count, sampling_vector vector, random_stream *stream);

/* Keeps each item of `from` with its colour's chance, independently and in its order. `into` may be
 * `from`, and needs as much room. O(size of the sample). */
void coloured_thin(coloured *into, const coloured *from, sampling_vector vector,
                   random_stream *stream);

#endif
