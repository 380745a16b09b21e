/* Simple undirected graphs with named vertices. A graph never changes, so any number of threads
 * may share one. Below, n is the number of vertices and m the number of edges. */
#ifndef DIAMOND_GRAPH_H
#define DIAMOND_GRAPH_H

#include <diamond/run.h>

typedef struct dia_graph dia_graph;

/* Vertices are numbered from 0 to n - 1. */
typedef uint32_t dia_vertex;

#define DIA_MAX_VERTICES 2000000000U
#define DIA_NO_VERTEX UINT32_MAX

typedef struct {
    dia_vertex u, v;
} dia_edge;

/* Makes a graph whose vertices are named by their numbers, and charges it to the run's budget.
 * Direction, repeats and loops are dropped. An end past `vertices` is DIA_INVALID. O(n + m). */
dia_status dia_graph_from_edges(dia_run *run, uint32_t vertices, const dia_edge *edges,
                                size_t edge_count, dia_graph **graph);

/* Frees a graph (or NULL) and gives its memory back to its budget. */
void dia_graph_free(dia_graph *graph);

/* Return n and m. O(1). */
uint32_t dia_graph_vertices(const dia_graph *graph);
uint64_t dia_graph_edges(const dia_graph *graph);

/* Return the number of neighbours of `v`, and those neighbours in rising order. O(1). */
uint32_t dia_graph_degree(const dia_graph *graph, dia_vertex v);
const dia_vertex *dia_graph_neighbours(const dia_graph *graph, dia_vertex v);

/* Returns whether `u` and `v` are adjacent. O(log of the smaller degree). */
bool dia_graph_has_edge(const dia_graph *graph, dia_vertex u, dia_vertex v);

/* Returns the name of `v`: valid UTF-8, which lives as long as the graph. O(1). */
const char *dia_graph_name(const dia_graph *graph, dia_vertex v);

/* Returns the vertex with this name, or DIA_NO_VERTEX. O(n). */
dia_vertex dia_graph_find(const dia_graph *graph, const char *name);

/* Writes the graph to `fd` in the stored form, which is versioned and checksummed. The caller
 * syncs and closes. Fails with DIA_DISK_FULL or DIA_IO_ERROR. O(n + m). */
dia_status dia_graph_save(dia_run *run, const dia_graph *graph, int fd);

/* Reads what dia_graph_save wrote, in this release or an earlier one, and charges it to the run's
 * budget. A file that was cut or changed is DIA_DAMAGED. O(n + m). */
dia_status dia_graph_load(dia_run *run, int fd, dia_graph **graph);

#endif
