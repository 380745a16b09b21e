/* Counts of colourful subgraphs, induced or not, from which GetZ takes its sum.
 *
 * All but the 4-cycles and the 4-cliques follow from each vertex's neighbours and each edge's
 * common neighbours, counted by colour. Products and lists are two ways to feed them in. */
#ifndef CORE_DETECT_SUBGRAPH_TALLY_H
#define CORE_DETECT_SUBGRAPH_TALLY_H

#include "detect/coloured.h"

/* What a pattern's sum has in it besides diamonds. */
typedef struct {
    bool cycles;
    bool degrees; /* any of the other subgraphs */
} tally_needs;

/* A vertex's neighbours by colour. Those of its own colour are left out. */
typedef struct {
    uint32_t in[COLOURS];
} colour_degrees;

/* Starts as zeros. A graph has under 2^116 colourful sets, so nothing overflows. */
typedef struct {
    wide_product diamonds, cycles, paws_twice, triangles_thrice, paths; /* from pairs */
    wide_product claws, wedges;                                         /* from vertices */
    uint64_t edges[COLOURS][COLOURS];
} subgraph_tally;

/* An edge uv, with c and d the two colours that its ends do not have. */
typedef struct {
    unsigned c, d;
    uint64_t common_c, common_d; /* the paper's k_c(e) and k_d(e) */
    const colour_degrees *u, *v;
} coloured_edge;

/* Returns the colour that is none of three different ones. */
static inline unsigned fourth_colour(unsigned a, unsigned b, unsigned c)
{
    return a ^ b ^ c;
}

static inline void tally_edge(subgraph_tally *tally, tally_needs needs, const coloured *classes,
                              coloured_edge e)
{
    uint64_t pairs = e.common_c * e.common_d; /* the paper's y_e */
    tally->diamonds += pairs;
    if (!needs.degrees)
        return;
    uint64_t u_c = e.u->in[e.c], u_d = e.u->in[e.d], v_c = e.v->in[e.c], v_d = e.v->in[e.d];
    tally->paws_twice += e.common_c * (u_d + v_d) + e.common_d * (u_c + v_c);
    tally->triangles_thrice += e.common_c * classes->sizes[e.d] + e.common_d * classes->sizes[e.c];
    tally->paths += u_c * v_d + u_d * v_c;
}

static inline void tally_vertex(subgraph_tally *tally, const coloured *classes, unsigned colour,
                                const colour_degrees *degrees)
{
    unsigned b = colour ^ 1, c = colour ^ 2, d = colour ^ 3;
    uint64_t in_b = degrees->in[b], in_c = degrees->in[c], in_d = degrees->in[d];
    tally->claws += (wide_product)in_b * in_c * in_d;
    tally->wedges += (wide_product)in_b * in_c * classes->sizes[d] +
                     (wide_product)in_b * in_d * classes->sizes[c] +
                     (wide_product)in_c * in_d * classes->sizes[b];
    for (unsigned other = 0; other < COLOURS; other++)
        tally->edges[colour][other] += degrees->in[other];
}

/* Memory that is used again by each call, and grows to the most that any has asked for. */
typedef struct {
    void *bytes;
    size_t room;
} reusable;

/* Returns room for `count` items of `size` bytes, not cleared, or NULL if the run has failed. */
static inline void *reusable_take(reusable *block, arena *scratch, size_t count, size_t size)
{
    if (!block->bytes || count > block->room) {
        block->room = count + count / 4 + 64;
        block->bytes = arena_new(scratch, block->room, size);
    }
    return block->bytes;
}

#endif
