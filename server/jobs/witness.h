/* Witnesses in results. Vertices are named and values spelled, so a result outlives its input. */
#ifndef SERVER_JOBS_WITNESS_H
#define SERVER_JOBS_WITNESS_H

#include "jobs/task.h"

/* Returns the new array [name of u, name of v], or NULL when out of memory. */
json_t *pair_json(const dia_graph *graph, dia_vertex u, dia_vertex v);

/* Returns a new object, or NULL when out of memory. */
typedef json_t *witness_writer(const task_input *input, const dia_witness *witness);

witness_writer graph_witness_json; /* {vertices, edges, missing} */
witness_writer sum4_witness_json;  /* {positions, values} */

#endif
