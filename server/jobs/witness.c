#include "jobs/witness.h"

json_t *pair_json(const dia_graph *graph, dia_vertex u, dia_vertex v)
{
    return json_pack("[s, s]", dia_graph_name(graph, u), dia_graph_name(graph, v));
}

json_t *witness_json(const dia_graph *graph, const dia_witness *witness)
{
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
