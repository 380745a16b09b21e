#include "graph/graph.h"

#include "run/memory.h"

#include <string.h>

void dia_graph_free(dia_graph *graph)
{
    if (!graph)
        return;
    memory_free(graph->offsets);
    memory_free(graph->neighbours);
    memory_free(graph->name_offsets);
    memory_free(graph->names);
    memory_free(graph);
}

uint32_t dia_graph_vertices(const dia_graph *graph)
{
    return graph->vertices;
}

uint64_t dia_graph_edges(const dia_graph *graph)
{
    return graph->edges;
}

uint32_t dia_graph_degree(const dia_graph *graph, dia_vertex v)
{
    return graph_degree(graph, v);
}

const dia_vertex *dia_graph_neighbours(const dia_graph *graph, dia_vertex v)
{
    return graph_neighbours(graph, v);
}

bool dia_graph_has_edge(const dia_graph *graph, dia_vertex u, dia_vertex v)
{
    if (graph_degree(graph, u) <= graph_degree(graph, v))
        return list_contains(graph_neighbours(graph, u), graph_degree(graph, u), v);
    return list_contains(graph_neighbours(graph, v), graph_degree(graph, v), u);
}

const char *dia_graph_name(const dia_graph *graph, dia_vertex v)
{
    return graph->names + graph->name_offsets[v];
}

dia_vertex dia_graph_find(const dia_graph *graph, const char *name)
{
    for (dia_vertex v = 0; v < graph->vertices; v++) {
        if (strcmp(dia_graph_name(graph, v), name) == 0)
            return v;
    }
    return DIA_NO_VERTEX;
}
