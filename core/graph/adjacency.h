/* From a list of edges to sorted adjacency lists. */
#ifndef CORE_GRAPH_ADJACENCY_H
#define CORE_GRAPH_ADJACENCY_H

#include "graph/graph.h"

/* Gives a graph that has its number of vertices the rest of its structure: offsets, neighbours,
 * edges and max_degree. Repeats are merged, and loops are dropped and counted in `loops`. Every end
 * must be a vertex. On failure, dia_graph_free frees what was made. O(n + m), and 4 bytes an edge
 * beside the result. */
dia_status adjacency_build(dia_run *run, dia_graph *graph, const dia_edge *edges, size_t edge_count,
                           uint64_t *loops);

/* Sets max_degree from the offsets. O(n). */
void adjacency_find_max_degree(dia_graph *graph);

#endif
