/* Draws the candidates through one vertex evenly. A candidate is a role, an x, and a y and a z from
 * the shortest lists that must hold them. Every copy through the vertex is exactly one. */
#ifndef CORE_LIST_THROUGH_DRAWS_H
#define CORE_LIST_THROUGH_DRAWS_H

#include "list/roles.h"

#include <diamond/count.h>

typedef struct {
    const dia_vertex *list;
    uint32_t count;
} vertex_list;

typedef struct {
    dia_total candidates;

    const dia_graph *graph;
    dia_vertex v;
    uint64_t *row;        /* of its neighbours */
    vertex_list sides[2]; /* by relation to v */
    struct start {
        dia_total before; /* the candidates of all earlier ones */
        const role *part;
        dia_vertex x;
    } * starts;
    size_t start_count;
} through_draws;

/* Counts the candidates. O(n) time and memory. */
dia_status through_draws_start(through_draws *self, const dia_graph *graph, dia_pattern pattern,
                               dia_vertex v, arena *scratch);

/* Draws a candidate, of which there must be one, and returns whether it is a copy. */
bool through_draw(const through_draws *self, random_stream *stream, dia_witness *copy);

#endif
