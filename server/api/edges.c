/* /v1/graphs/{id}/edges, on the pool. An edge is listed at its lower end u, and its position is u
 * in the high half and its index among u's neighbours in the low half. */
#include "api/borrow.h"
#include "api/handlers.h"
#include "api/page.h"
#include "jobs/witness.h"

#define HALF 32

static bool fill_page(page *edges, const dia_graph *graph, const http_request *request,
                      problem *why)
{
    uint32_t vertices = dia_graph_vertices(graph);
    dia_vertex u = (dia_vertex)(edges->from >> HALF);
    uint32_t index = (uint32_t)edges->from;
    if (edges->from > 0 && (u >= vertices || index >= dia_graph_degree(graph, u)))
        return fail_cursor(request, why);

    for (; u < vertices && !edges->has_next; u++, index = 0) {
        const dia_vertex *around = dia_graph_neighbours(graph, u);
        for (uint32_t degree = dia_graph_degree(graph, u); index < degree && !edges->has_next;
             index++)
            if (around[index] > u &&
                !page_add(edges, (int64_t)u << HALF | index, pair_json(graph, u, around[index])))
                return fail_without_memory(why);
    }
    return true;
}

bool list_edges(void *context, http_request *request, http_reply *reply, problem *why)
{
    const api *app = context;
    page edges;
    if (!page_begin(&edges, request, 0, why))
        return false;
    const dia_graph *graph = borrow_graph(app, request, why);
    if (graph) {
        fill_page(&edges, graph, request, why);
        graph_cache_release(app->cache, graph);
    }
    return page_end(&edges, reply, why);
}
