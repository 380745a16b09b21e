/* Vertices in results. They are named, so a result outlives its graph. */
#ifndef SERVER_JOBS_WITNESS_H
#define SERVER_JOBS_WITNESS_H

#include <diamond/pattern.h>

#include <jansson.h>

/* Returns the new array [name of u, name of v], or NULL when out of memory. */
json_t *pair_json(const dia_graph *graph, dia_vertex u, dia_vertex v);

/* Returns the new object {vertices, edges, missing}, or NULL when out of memory. */
json_t *witness_json(const dia_graph *graph, const dia_witness *witness);

#endif
