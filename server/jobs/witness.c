#include "jobs/witness.h"

#include <inttypes.h>
#include <stdio.h>

json_t *pair_json(const dia_graph *graph, dia_vertex u, dia_vertex v)
{
    return json_pack("[s, s]", dia_graph_name(graph, u), dia_graph_name(graph, v));
}

json_t *graph_witness_json(const task_input *input, const dia_witness *witness)
{
    const dia_graph *graph = input->graph;
    json_t *vertices = json_array();
    json_t *edges = json_array();
    json_t *missing = json_array();
    int failed = 0;
    for (int i = 0; i < 4; i++) {
        dia_vertex u = witness->vertices[i];
        failed |= json_array_append_new(vertices, json_string(dia_graph_name(graph, u)));
        for (int j = i + 1; j < 4; j++) {
            dia_vertex v = witness->vertices[j];
            json_t *pairs = dia_graph_has_edge(graph, u, v) ? edges : missing;
            failed |= json_array_append_new(pairs, pair_json(graph, u, v));
        }
    }
    json_t *json =
        json_pack("{s:o, s:o, s:o}", "vertices", vertices, "edges", edges, "missing", missing);
    if (!failed)
        return json;
    json_decref(json);
    return NULL;
}

json_t *sum4_witness_json(const task_input *input, const dia_witness *witness)
{
    json_int_t at[4];
    char values[4][sizeof "-9223372036854775808"];
    for (size_t i = 0; i < 4; i++) {
        const int64_t *array = input->numbers->arrays[i % input->numbers->array_count];
        at[i] = witness->vertices[i];
        snprintf(values[i], sizeof values[i], "%" PRId64, array[at[i]]);
    }
    return json_pack("{s:[I, I, I, I], s:[s, s, s, s]}", "positions", at[0], at[1], at[2], at[3],
                     "values", values[0], values[1], values[2], values[3]);
}
