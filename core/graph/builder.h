/* Makes a graph from named vertices and edges, in any order. Every reader feeds one of these.
 * Vertices are numbered in order of first appearance, on any number of threads. */
#ifndef CORE_GRAPH_BUILDER_H
#define CORE_GRAPH_BUILDER_H

#include "graph/name_table.h"

/* Names wait until there are this many, or this many bytes of them, and are looked up together. */
#define BUILDER_BATCH_NAMES ((size_t)1 << 16)
#define BUILDER_BATCH_BYTES ((size_t)1 << 21)

typedef struct {
    dia_run *run;
    name_list names; /* of the vertices */
    name_list batch; /* of the ends of the edges that wait */
    name_table *table;
    dia_edge *edges;
    size_t edge_count, edge_room;
    size_t lone_vertices; /* each stands in `edges` as a loop */
} builder;

/* What was dropped to make the graph simple. */
typedef struct {
    uint64_t self_loops, duplicate_edges;
} builder_dropped;

/* Makes an empty builder, which must not move. `input_bytes` is a rough size of the text to come,
 * which only affects speed. Whether or not this fails, builder_close frees it. */
dia_status builder_open(builder *build, dia_run *run, uint64_t input_bytes);
void builder_close(builder *build);

/* Looks up the names that wait. */
dia_status builder_flush(builder *build);

/* Adds an edge, and its ends if they are new. Names are valid UTF-8 without NUL, and are copied.
 * Returns false if the run has failed. */
static inline bool builder_add_edge(builder *build, span u, span v)
{
    if (!name_list_add(&build->batch, u) || !name_list_add(&build->batch, v))
        return false;
    bool room =
        build->batch.count < BUILDER_BATCH_NAMES && build->batch.bytes < BUILDER_BATCH_BYTES;
    return room || builder_flush(build) == DIA_OK;
}

/* As builder_add_edge, for a vertex that may have no edge. */
bool builder_add_vertex(builder *build, span name);

/* Makes the graph, or NULL on failure. After this the builder can only be closed. O(n + m). */
dia_status builder_finish(builder *build, dia_graph **graph, builder_dropped *dropped);

#endif
