/* The graph in memory: sorted adjacency lists, one after another, and the names likewise. */
#ifndef CORE_GRAPH_GRAPH_H
#define CORE_GRAPH_GRAPH_H

#include <diamond/graph.h>

/* The structure and each of its arrays is a block from memory_new. */
struct dia_graph {
    uint32_t vertices;
    uint32_t max_degree;
    uint64_t edges;
    uint64_t *offsets;      /* n + 1: the list of v runs from offsets[v] up to offsets[v + 1] */
    dia_vertex *neighbours; /* 2m: each edge stands in the lists of both its ends */
    uint64_t *name_offsets; /* n + 1, into `names` */
    char *names;            /* each ends with a NUL */
};

static inline uint32_t graph_degree(const dia_graph *graph, dia_vertex v)
{
    return (uint32_t)(graph->offsets[v + 1] - graph->offsets[v]);
}

static inline const dia_vertex *graph_neighbours(const dia_graph *graph, dia_vertex v)
{
    return graph->neighbours + graph->offsets[v];
}

/* Returns whether `u` has the higher degree, or the same and the lower number. */
static inline bool graph_outranks(const dia_graph *graph, dia_vertex u, dia_vertex v)
{
    return (uint64_t)graph_degree(graph, u) + (u < v) > graph_degree(graph, v);
}

/* Returns how many entries of a rising list are below `v`. It has no branch to mispredict. */
static inline uint32_t list_count_below(const dia_vertex *list, uint32_t length, dia_vertex v)
{
    if (length == 0)
        return 0;
    uint32_t low = 0;
    while (length > 1) {
        uint32_t half = length / 2;
        low += list[low + half - 1] < v ? half : 0;
        length -= half;
    }
    return low + (list[low] < v);
}

static inline bool list_contains(const dia_vertex *list, uint32_t length, dia_vertex v)
{
    uint32_t at = list_count_below(list, length, v);
    return at < length && list[at] == v;
}

#endif
