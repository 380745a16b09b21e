#include "graph/adjacency.h"
#include "graph/name_list.h"
#include "run/memory.h"

static dia_status check_ends(dia_run *run, uint32_t vertices, const dia_edge *edges, size_t count)
{
    if (vertices > DIA_MAX_VERTICES)
        return run_fail(run, DIA_INVALID, "A graph has at most %u vertices, not %u. Ask for fewer.",
                        DIA_MAX_VERTICES, vertices);
    for (size_t i = 0; i < count; i++) {
        if (edges[i].u >= vertices || edges[i].v >= vertices)
            return run_fail(run, DIA_INVALID,
                            "Edge %zu joins %u and %u, but the graph has %u vertices. Number the "
                            "vertices from 0, or ask for more.",
                            i, edges[i].u, edges[i].v, vertices);
    }
    return run_status(run);
}

static dia_status name_by_numbers(dia_run *run, dia_graph *graph, uint32_t vertices)
{
    name_list names;
    if (name_list_open(&names, run) == DIA_OK &&
        name_list_add_numbers(&names, 0, 0, vertices) == DIA_OK)
        name_list_give(&names, graph);
    name_list_close(&names);
    return run_status(run);
}

dia_status dia_graph_from_edges(dia_run *run, uint32_t vertices, const dia_edge *edges,
                                size_t edge_count, dia_graph **graph)
{
    *graph = NULL;
    if (check_ends(run, vertices, edges, edge_count) != DIA_OK)
        return run_status(run);
    uint64_t loops;
    dia_graph *made = memory_new_zeroed(run, 1, sizeof *made);
    if (made && name_by_numbers(run, made, vertices) == DIA_OK &&
        adjacency_build(run, made, edges, edge_count, &loops) == DIA_OK)
        *graph = made;
    else
        dia_graph_free(made);
    return run_status(run);
}
