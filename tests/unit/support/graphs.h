/* Graphs for tests: sketches to draw on, and families whose diamonds are known in closed form. */
#ifndef SUPPORT_GRAPHS_H
#define SUPPORT_GRAPHS_H

#include "run/random.h"

#include <diamond/graph.h>

/* A list of edges that grows. Starts as zeros. */
typedef struct {
    uint32_t vertices;
    dia_edge *edges;
    size_t count, room;
} sketch;

void sketch_edge(sketch *drawing, uint32_t u, uint32_t v);

/* Joins all pairs of the `size` vertices first, first + step, ... */
void sketch_clique(sketch *drawing, uint32_t first, uint32_t size, uint32_t step);

/* Frees the sketch and returns its graph, renumbered at random unless `seed` is 0. */
dia_graph *sketch_finish(sketch *drawing, uint64_t seed);

/* The graph whose edges are the bits of `mask`, in the order 01, 02, 12, 03, ... */
dia_graph *graph_of_mask(uint32_t vertices, uint64_t mask);

dia_graph *graph_gnp(uint32_t vertices, double chance, uint64_t seed);

/* Vertex v has an expected degree near `top_degree` / sqrt(v + 1). */
dia_graph *graph_skewed(uint32_t vertices, double top_degree, uint64_t seed);

/* A random union of cliques with no diamond, and then `extra_edges` more at random. */
dia_graph *graph_of_cliques(uint32_t vertices, uint32_t extra_edges, uint64_t seed);

typedef struct {
    const char *name;
    uint64_t (*draw)(sketch *drawing, uint32_t size); /* returns its number of diamonds */
} family;

/* Each takes a size of 4 or more, and has at most a few times that many vertices. */
extern const family FAMILIES[];
extern const size_t FAMILY_COUNT;

/* Returns a member of the named family, shuffled, and writes its diamonds unless NULL. */
dia_graph *graph_of_family(const char *name, uint32_t size, uint64_t seed, uint64_t *diamonds);

#endif
