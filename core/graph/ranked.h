/* The graph renumbered by falling degree, which is what exact counts work on.
 *
 * A vertex's seniors are its neighbours of lower rank, and its juniors the others. No vertex has
 * more than sqrt(2m) seniors. The first ranks are the core, whose edges are also held as a bit
 * matrix; the others are the fringe. A sparse graph has no core, a dense one is all core, and a
 * social network has a core of a few thousand vertices that holds most of its triangles. */
#ifndef CORE_GRAPH_RANKED_H
#define CORE_GRAPH_RANKED_H

#include "graph/graph.h"
#include "kernel/bits.h"

/* So many zeros follow the last list, for a loop that looks ahead to prefetch. */
#define RANKED_LOOKAHEAD 16

typedef struct {
    uint32_t vertices, max_seniors;
    dia_vertex *vertex_of;  /* by rank */
    uint32_t *rank_of;      /* by vertex */
    uint64_t *offsets;      /* n + 1, into `lists` */
    uint32_t *lists;        /* for each rank: seniors rising, core juniors, then fringe juniors */
    uint32_t *seniors;      /* by rank: how many */
    bit_matrix core;        /* symmetric; its rows are the ranks in the core */
    uint32_t *core_degrees; /* by rank in the core: how many neighbours are in the core too */
} ranked_graph;

/* Ranks the vertices and splits each list into seniors and juniors, not yet in order. O(n + m). */
dia_status ranked_build(ranked_graph *ranked, const dia_graph *graph, arena *scratch);

/* Makes the first `size` ranks the core, and puts every list in order. Call it once. */
dia_status ranked_set_core(ranked_graph *ranked, uint32_t size, arena *scratch);

static inline uint32_t *ranked_list(const ranked_graph *ranked, uint32_t v)
{
    return ranked->lists + ranked->offsets[v];
}

static inline uint32_t ranked_degree(const ranked_graph *ranked, uint32_t v)
{
    return (uint32_t)(ranked->offsets[v + 1] - ranked->offsets[v]);
}

/* Returns where the fringe juniors start in the list of `v`. */
static inline uint32_t ranked_first_fringe_junior(const ranked_graph *ranked, uint32_t v)
{
    return v < ranked->core.rows ? ranked->core_degrees[v] : ranked->seniors[v];
}

#endif
