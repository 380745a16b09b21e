/* Makes a graph from named vertices and edges, in any order. Every reader feeds one of these.
 * Vertices are numbered in order of first appearance, on any number of threads. */
#ifndef CORE_GRAPH_BUILDER_H
#define CORE_GRAPH_BUILDER_H

#include "graph/name_table.h"

/* Edges on their way into a builder. Several threads may each fill one, while the builder rests:
 * they look up the names that it knows, and leave it only the rest. */
typedef struct {
    const name_table *table;
    span waiting[NAME_GROUP];
    size_t waiting_count;
    dia_vertex *ends;
    size_t end_count, room;
    name_list strangers; /* the names that were not found */
    uint32_t *places;    /* of each stranger in `ends` */
} edge_batch;

typedef struct {
    dia_run *run;
    name_list names; /* of the vertices */
    name_table *table;
    dia_edge *edges;
    size_t edge_count, edge_room;
    size_t lone_vertices; /* each stands in `edges` as a loop */
    name_list copies;     /* of the ends that came one edge at a time, and wait */
    edge_batch own;       /* for those */
} builder;

/* What was dropped to make the graph simple. */
typedef struct {
    uint64_t self_loops, duplicate_edges;
} builder_dropped;

/* Makes an empty builder, which must not move. `input_bytes` is a rough size of the text to come,
 * which only affects speed. Whether or not this fails, builder_close frees it. */
dia_status builder_open(builder *build, dia_run *run, uint64_t input_bytes);
void builder_close(builder *build);

/* Adds an edge, and its ends if they are new. Names are valid UTF-8 without NUL, and are copied.
 * Returns false if the run has failed. */
bool builder_add_edge(builder *build, span u, span v);

/* As builder_add_edge, for a vertex that may have no edge. */
bool builder_add_vertex(builder *build, span name);

/* Moves the edges of a settled batch into the builder, and leaves the batch empty. */
dia_status builder_add_batch(builder *build, edge_batch *batch);

/* Makes the graph, or NULL on failure. After this the builder can only be closed. O(n + m). */
dia_status builder_finish(builder *build, dia_graph **graph, builder_dropped *dropped);

/* ---- Numbered vertices ----
 * A file that numbers its vertices needs no look-ups. Its reader uses these in place of all the
 * calls that take names, and appends a name for each vertex to `names`, before or after the edges.
 */

/* Makes room for more edges. Returns false if the run has failed. */
bool builder_grow(builder *build);

/* Adds an edge between vertices that count from 0. Returns false if the run has failed. */
static inline bool builder_add_numbered_edge(builder *build, dia_vertex u, dia_vertex v)
{
    if (build->edge_count == build->edge_room && !builder_grow(build))
        return false;
    build->edges[build->edge_count++] = (dia_edge){u, v};
    return true;
}

/* ---- Batches ---- */

/* Makes an empty batch. Whether or not this fails, edge_batch_close frees it. */
dia_status edge_batch_open(edge_batch *batch, const builder *build);
void edge_batch_close(edge_batch *batch);

/* Looks up the names that wait. Returns false if the run has failed. */
bool edge_batch_settle(edge_batch *batch);

/* As builder_add_edge, for up to 2^31 edges, but the names are not copied. They must be padded as
 * in a name_list, and stay until the batch is settled. */
static inline bool edge_batch_add(edge_batch *batch, span u, span v)
{
    size_t count = batch->waiting_count;
    batch->waiting[count] = u;
    batch->waiting[count + 1] = v;
    batch->waiting_count = count + 2;
    return count + 2 < NAME_GROUP || edge_batch_settle(batch);
}

#endif
