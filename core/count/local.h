/* The local view of one vertex v: the graph on its seniors as a small bit matrix, and the number
 * of triangles on each edge to a senior.
 *
 * A 4-clique is a triangle in the view of its most junior vertex, and every edge is in the view of
 * its junior end. So counts are plain sums over the vertices, and threads share nothing. */
#ifndef CORE_COUNT_LOCAL_H
#define CORE_COUNT_LOCAL_H

#include "graph/ranked.h"
#include "kernel/kernel.h"

typedef struct {
    const uint32_t *seniors;
    bit_matrix matrix;   /* symmetric: row and column i stand for seniors[i] */
    uint32_t *triangles; /* on the edge from v to seniors[i] */
    uint32_t *degrees;   /* in the matrix */
    uint64_t edges;      /* of the matrix */

    /* The rest is scratch, kept from one vertex to the next. */
    const ranked_graph *ranked;
    const kernel_set *kernels;
    meter steps;
    uint32_t *marks; /* by rank; 0 between vertices */
    uint8_t *filter; /* by the low bits of a rank: whether some senior has them */
    uint32_t *hits;
} local_view;

/* Returns a view for one thread, or NULL if the run has failed. O(n) memory. */
local_view *view_new(const ranked_graph *ranked, arena *scratch);

/* Turns the view to `v`. If the run stops meanwhile, what it holds means nothing. */
void view_vertex(local_view *view, uint32_t v);

/* Counts the triangles of the view's matrix, which it may spoil. */
uint64_t view_cliques(local_view *view);

#endif
