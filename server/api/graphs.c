/* Reading and deleting under /v1/graphs. Each handler runs on the pool. */
#include "api/handlers.h"
#include "api/page.h"
#include "api/views.h"
#include "base/log.h"

#include <microhttpd.h>

bool get_graph(void *context, http_request *request, http_reply *reply, problem *why)
{
    const api *app = context;
    graph_record record = {0};
    bool done = store_get_graph(app->store, request->owner, request->id, &record, why) &&
                http_reply_json(reply, MHD_HTTP_OK, graph_view(&record), why);
    graph_record_clear(&record);
    return done;
}

static bool add_to_page(void *graphs, const graph_record *graph)
{
    return page_add(graphs, graph->position, graph_view(graph));
}

bool list_graphs(void *context, http_request *request, http_reply *reply, problem *why)
{
    const api *app = context;
    page graphs;
    if (!page_begin(&graphs, request, INT64_MAX, why))
        return false;
    store_query query = {.owner = request->owner, .from = graphs.from, .limit = graphs.limit + 1};
    store_list_graphs(app->store, &query, add_to_page, &graphs, why);
    return page_end(&graphs, reply, why);
}

bool delete_graph(void *context, http_request *request, http_reply *reply, problem *why)
{
    const api *app = context;
    if (!store_delete_graph(app->store, request->owner, request->id, why))
        return false;
    graph_cache_forget(app->cache, request->id);
    log_line(LOG_INFO, "graph %s deleted", request->id);
    reply->status = MHD_HTTP_NO_CONTENT;
    return true;
}
