/* Graphs that each defeat some way of finding diamonds. Several are the paper's own extremes. */
#include "support/graphs.h"

#include <math.h>

static uint64_t pairs(uint64_t n)
{
    return n * (n - 1) / 2;
}

static void join(sketch *drawing, uint32_t u, uint32_t first, uint32_t end)
{
    for (uint32_t v = first; v < end; v++)
        sketch_edge(drawing, u, v);
}

/* All on one chord. */
static uint64_t book(sketch *drawing, uint32_t pages)
{
    join(drawing, 0, 1, pages + 2);
    join(drawing, 1, 2, pages + 2);
    return pairs(pages);
}

static uint64_t clique(sketch *drawing, uint32_t size)
{
    sketch_clique(drawing, 0, size, 1);
    return 0;
}

/* All heavy, and all on the same three vertices. */
static uint64_t clique_with_ear(sketch *drawing, uint32_t size)
{
    sketch_clique(drawing, 0, size, 1);
    join(drawing, size, 0, 2);
    return size - 2;
}

static uint64_t clique_less_edge(sketch *drawing, uint32_t size)
{
    sketch_clique(drawing, 1, size - 1, 1);
    join(drawing, 0, 2, size);
    return pairs(size - 2);
}

static uint64_t biclique(sketch *drawing, uint32_t side)
{
    for (uint32_t u = 0; u < side; u++)
        join(drawing, u, side, 2 * side);
    return 0;
}

/* Regular, with two hidden chords. */
static uint64_t rewired_biclique(sketch *drawing, uint32_t side)
{
    for (uint32_t u = 0; u < side; u++) {
        for (uint32_t v = 0; v < side; v++) {
            if (u > 1 || u != v)
                sketch_edge(drawing, u, side + v);
        }
    }
    sketch_edge(drawing, 0, 1);
    sketch_edge(drawing, side, side + 1);
    return 2 * pairs(side - 2);
}

/* Large common neighbourhoods, and no clique past a triangle. */
static uint64_t tripartite(sketch *drawing, uint32_t size)
{
    uint32_t part = size / 2;
    for (uint32_t u = 0; u < 2 * part; u++)
        join(drawing, u, (u / part + 1) * part, 3 * part);
    return pairs(part) * 3 * part * part;
}

static uint32_t rook_side(uint32_t size)
{
    return (uint32_t)sqrt(size) + 2;
}

/* Full of large cliques. */
static uint64_t rook(sketch *drawing, uint32_t size)
{
    uint32_t side = rook_side(size);
    for (uint32_t line = 0; line < side; line++) {
        sketch_clique(drawing, line * side, side, 1);
        sketch_clique(drawing, line, side, side);
    }
    return 0;
}

static uint64_t rook_with_ear(sketch *drawing, uint32_t size)
{
    rook(drawing, size);
    join(drawing, drawing->vertices, 0, 2);
    return rook_side(size) - 2;
}

/* A clique on each side of a triangle. */
static uint64_t sun(sketch *drawing, uint32_t size)
{
    for (uint32_t corner = 0; corner < 3; corner++) {
        uint32_t first = 3 + corner * size;
        sketch_clique(drawing, first, size, 1);
        join(drawing, corner, first, first + size);
        join(drawing, (corner + 1) % 3, first, first + size);
    }
    sketch_clique(drawing, 0, 3, 1);
    return 3 * (uint64_t)size;
}

/* Punishes work that is quadratic in a degree. */
static uint64_t windmill(sketch *drawing, uint32_t blades)
{
    join(drawing, 0, 1, 2 * blades + 1);
    for (uint32_t blade = 0; blade < blades; blade++)
        sketch_edge(drawing, 2 * blade + 1, 2 * blade + 2);
    return 0;
}

/* One diamond beside a dense graph without a triangle, with an edge from each of its vertices. */
static uint64_t needle(sketch *drawing, uint32_t side)
{
    biclique(drawing, side);
    uint32_t first = 2 * side;
    join(drawing, first, first + 1, first + 4);
    join(drawing, first + 1, first + 2, first + 4);
    for (uint32_t v = 0; v < 4; v++)
        sketch_edge(drawing, v, first + v);
    return 1;
}

const family FAMILIES[] = {
    {"book", book},
    {"clique", clique},
    {"clique with ear", clique_with_ear},
    {"clique less edge", clique_less_edge},
    {"biclique", biclique},
    {"rewired biclique", rewired_biclique},
    {"tripartite", tripartite},
    {"rook", rook},
    {"rook with ear", rook_with_ear},
    {"sun", sun},
    {"windmill", windmill},
    {"needle", needle},
};
const size_t FAMILY_COUNT = sizeof FAMILIES / sizeof *FAMILIES;
