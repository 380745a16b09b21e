/* Bit rows for the vertices of high degree. Such a row answers "is this a neighbour?" in one read,
 * and is at most a few times the size of the vertex's list. In a dense graph every vertex has one;
 * in a sparse graph few do, or none. */
#ifndef CORE_GRAPH_HUBS_H
#define CORE_GRAPH_HUBS_H

#include "graph/graph.h"
#include "kernel/bits.h"

/* `{.graph = graph}` is a valid one without rows. */
typedef struct {
    const dia_graph *graph;
    bool built;
    bit_matrix rows;  /* a column for every vertex */
    uint32_t *row_of; /* by vertex: its row's number plus 1, or 0; NULL if no vertex has a row */
} hub_rows;

/* Builds the rows, for fewer vertices where the budget is tight. O(n + m). */
dia_status hubs_build(hub_rows *hubs, arena *scratch);

/* As hubs_build, with the rows of a whole adjacency matrix that outlives them. O(n). */
dia_status hubs_borrow(hub_rows *hubs, const bit_matrix *adjacency, arena *scratch);

/* Writes the neighbours of `v` as a row of `words` words. */
void graph_fill_row(const dia_graph *graph, dia_vertex v, uint64_t *row, size_t words);

/* Returns the row of `v`, or NULL if it has none. */
static inline const uint64_t *hub_row(const hub_rows *hubs, dia_vertex v)
{
    return hubs->row_of && hubs->row_of[v] ? matrix_row(&hubs->rows, hubs->row_of[v] - 1) : NULL;
}

/* As dia_graph_has_edge, and O(1) if `u` has a row. */
static inline bool hubs_adjacent(const hub_rows *hubs, dia_vertex u, dia_vertex v)
{
    const uint64_t *row = hub_row(hubs, u);
    return row ? bit_test(row, v) : dia_graph_has_edge(hubs->graph, u, v);
}

#endif
