/* A thin graph, such as a road network, has few edges in two triangles. Finding those costs far
 * less than ranking the graph, and they and their triangles hold every diamond and heavy clique. */
#ifndef CORE_PROFILE_SIEVE_H
#define CORE_PROFILE_SIEVE_H

#include "graph/graph.h"

/* An induced subgraph. */
typedef struct {
    dia_graph *graph;
    dia_vertex *vertex_of; /* rising: the number that each vertex has in the whole graph */
} graph_part;

/* Makes the part on the ends and common neighbours of the edges in two triangles or more. Leaves it
 * all NULL on failure, if the graph is not thin, or if the part would not be much smaller. */
dia_status sieve_graph(dia_run *run, const dia_graph *graph, graph_part *part);

void graph_part_free(graph_part *part);

#endif
