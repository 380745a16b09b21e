#include "graph/hubs.h"

#include "run/parallel.h"

#include <string.h>

/* A vertex gets a row if one vertex in this many is its neighbour: 16 bytes a neighbour at most. */
#define SPARSEST_ROW 128
/* A shorter list is read as quickly as a row. */
#define SHORTEST_LIST 16

static uint64_t least_hub_degree(const dia_graph *graph)
{
    return graph->vertices / SPARSEST_ROW + SHORTEST_LIST;
}

static uint32_t count_with_degree(const dia_graph *graph, uint64_t least)
{
    uint32_t count = 0;
    for (dia_vertex v = 0; least <= graph->max_degree && v < graph->vertices; v++)
        count += graph_degree(graph, v) >= least;
    return count;
}

void graph_fill_row(const dia_graph *graph, dia_vertex v, uint64_t *row, size_t words)
{
    memset(row, 0, words * sizeof *row);
    bits_set_rising(row, graph_neighbours(graph, v), graph_degree(graph, v));
}

static void fill_rows(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const hub_rows *hubs = context;
    for (dia_vertex v = (dia_vertex)begin; v < end; v++) {
        if (hubs->row_of[v])
            graph_fill_row(hubs->graph, v, matrix_row(&hubs->rows, hubs->row_of[v] - 1),
                           hubs->rows.stride);
    }
}

dia_status hubs_build(hub_rows *hubs, arena *scratch)
{
    const dia_graph *graph = hubs->graph;
    dia_run *run = scratch->run;
    hubs->built = true;
    uint64_t least = least_hub_degree(graph);
    double row_bytes = (double)(block_words_for(graph->vertices) * sizeof(uint64_t));
    uint32_t count = count_with_degree(graph, least);
    while (!memory_is_modest(run, count * row_bytes))
        count = count_with_degree(graph, least *= 2);
    if (count == 0)
        return run_status(run);

    hubs->rows = matrix_new(scratch, count, graph->vertices);
    uint32_t *row_of = arena_new(scratch, graph->vertices, sizeof *row_of);
    if (!hubs->rows.words || !row_of)
        return run_status(run);
    uint32_t rows = 0;
    for (dia_vertex v = 0; v < graph->vertices; v++) {
        bool is_hub = graph_degree(graph, v) >= least;
        row_of[v] = is_hub ? ++rows : 0;
        if (is_hub)
            run_add_work(run, graph_degree(graph, v));
    }
    hubs->row_of = row_of;
    return parallel_for_weighted(run, graph->offsets, graph->vertices, 1 << 16, fill_rows, hubs);
}

dia_status hubs_borrow(hub_rows *hubs, const bit_matrix *adjacency, arena *scratch)
{
    const dia_graph *graph = hubs->graph;
    hubs->built = true;
    hubs->rows = *adjacency;
    hubs->row_of = arena_new(scratch, graph->vertices, sizeof *hubs->row_of);
    for (dia_vertex v = 0; hubs->row_of && v < graph->vertices; v++)
        hubs->row_of[v] = graph_degree(graph, v) >= least_hub_degree(graph) ? v + 1 : 0;
    return run_status(scratch->run);
}
