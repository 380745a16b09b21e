#include "detect/coloured.h"

#include <math.h>

/* Up to this many halvings, a few random bits for each item are quicker than a logarithm for each
 * one that is kept. */
#define FEW_HALVINGS 2

coloured coloured_new(arena *scratch, uint32_t room)
{
    coloured classes = {0};
    for (unsigned c = 0; c < COLOURS; c++)
        classes.items[c] = arena_new(scratch, room, sizeof(uint32_t));
    return classes;
}

/* Returns how many items are dropped before one is kept: a geometric number, at most 2^32. */
static uint64_t skip(random_stream *stream, double log_of_dropping)
{
    double dropped = log(1 - random_unit(stream)) / log_of_dropping;
    return dropped < 0x1p32 ? (uint64_t)dropped : (uint64_t)1 << 32;
}

static bool keeps(uint64_t bits, unsigned halvings)
{
    return (bits & (((uint64_t)1 << halvings) - 1)) == 0;
}

static void draw_item_by_item(coloured *into, uint32_t count, sampling_vector vector,
                              random_stream *stream)
{
    for (uint32_t item = 0; item < count; item++) {
        uint64_t bits = random_next(stream);
        unsigned c = (unsigned)(bits >> 62);
        into->items[c][into->sizes[c]] = item;
        into->sizes[c] += keeps(bits, vector.halvings[c]);
    }
}

void coloured_draw(coloured *into, uint32_t count, sampling_vector vector, random_stream *stream)
{
    double up_to[COLOURS], kept = 0;
    for (unsigned c = 0; c < COLOURS; c++) {
        into->sizes[c] = 0;
        up_to[c] = kept += sampling_chance(vector, c) / COLOURS;
    }
    if (kept * (1 << FEW_HALVINGS) >= 1) {
        draw_item_by_item(into, count, vector, stream);
        return;
    }
    double log_of_dropping = log1p(-kept);
    for (uint64_t item = skip(stream, log_of_dropping); item < count;
         item += 1 + skip(stream, log_of_dropping)) {
        double point = random_unit(stream) * kept;
        unsigned c = (unsigned)((point >= up_to[0]) + (point >= up_to[1]) + (point >= up_to[2]));
        into->items[c][into->sizes[c]++] = (uint32_t)item;
    }
}

static uint32_t thin_class(uint32_t *into, const uint32_t *from, uint32_t size, unsigned halvings,
                           random_stream *stream)
{
    uint32_t kept = 0;
    if (halvings <= FEW_HALVINGS) {
        for (uint32_t i = 0; i < size; i++) {
            into[kept] = from[i];
            kept += keeps(random_next(stream), halvings);
        }
        return kept;
    }
    double log_of_dropping = log1p(-ldexp(1, -(int)halvings));
    for (uint64_t i = skip(stream, log_of_dropping); i < size;
         i += 1 + skip(stream, log_of_dropping))
        into[kept++] = from[i];
    return kept;
}

void coloured_thin(coloured *into, const coloured *from, sampling_vector vector,
                   random_stream *stream)
{
    for (unsigned c = 0; c < COLOURS; c++)
        into->sizes[c] =
            thin_class(into->items[c], from->items[c], from->sizes[c], vector.halvings[c], stream);
}
