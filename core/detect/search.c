#include "detect/search.h"

#include "detect/probe.h"
#include "run/parallel.h"
#include "run/request.h"

#include <string.h>

dia_status search_start(search *quest, dia_run *run, const dia_graph *graph,
                        const dia_detect_request *request)
{
    *quest = (search){
        .run = run,
        .graph = graph,
        .request = *request,
        .scratch = {.run = run},
        .hubs = {.graph = graph},
    };
    if (request->delta == 0)
        quest->request.delta = DIA_DETECT_DELTA;
    quest->probes = arena_new_zeroed(&quest->scratch, run->max_threads, sizeof(probe *));
    size_t kind = request_choice(run, "product", request->product, PRODUCT_NAMES);
    return multiplier_start(&quest->products, (product_kind)kind, &quest->scratch);
}

bool search_suits_rows(const search *quest)
{
    double n = quest->graph->vertices, bytes = n * n / 8;
    return (n <= 2048 || bytes <= 8.0 * (double)quest->graph->edges) &&
           memory_is_modest(quest->run, bytes);
}

static void fill_rows(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const search *quest = context;
    for (dia_vertex v = (dia_vertex)begin; v < end; v++)
        graph_fill_row(quest->graph, v, matrix_row(&quest->rows, v), quest->rows.stride);
}

const bit_matrix *search_rows(search *quest)
{
    const dia_graph *graph = quest->graph;
    if (!quest->rows.words && quest->hubs.rows.words && quest->hubs.rows.rows == graph->vertices)
        quest->rows = quest->hubs.rows;
    if (!quest->rows.words) {
        quest->rows = matrix_new(&quest->scratch, graph->vertices, graph->vertices);
        run_add_work(quest->run, 2 * graph->edges);
        quest->shared_work += 2 * graph->edges;
        parallel_for_weighted(quest->run, graph->offsets, graph->vertices, 1 << 16, fill_rows,
                              quest);
    }
    return run_status(quest->run) ? NULL : &quest->rows;
}

dia_status search_build_hubs(search *quest)
{
    uint64_t before = run_work(quest->run);
    if (quest->rows.words)
        hubs_borrow(&quest->hubs, &quest->rows, &quest->scratch);
    else
        hubs_build(&quest->hubs, &quest->scratch);
    quest->shared_work += run_work(quest->run) - before;
    return run_status(quest->run);
}

probe *search_probe(search *quest, unsigned worker)
{
    if (!quest->probes[worker])
        quest->probes[worker] = probe_new(&quest->hubs, &quest->scratch);
    return quest->probes[worker];
}
