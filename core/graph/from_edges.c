#include "graph/adjacency.h"
#include "graph/name_list.h"
#include "run/memory.h"

#define POLL_EVERY 65536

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

static bool add_number(name_list *names, uint32_t number)
{
    char digits[10];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    return name_list_add(names, (span){digits + first, sizeof digits - first});
}

static dia_status name_by_numbers(dia_run *run, dia_graph *graph, uint32_t vertices)
{
    name_list names;
    bool going = name_list_open(&names, run) == DIA_OK;
    for (dia_vertex v = 0; going && v < vertices; v++)
        going = add_number(&names, v) && (v % POLL_EVERY != 0 || !run_stopped(run));
    if (going)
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
