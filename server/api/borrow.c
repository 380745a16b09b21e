#include "api/borrow.h"

#include "jobs/runs.h"

static bool graph_exists(const api *app, const http_request *request, problem *why)
{
    graph_record record = {0};
    bool found = store_get_graph(app->store, request->owner, request->id, &record, why);
    graph_record_clear(&record);
    return found;
}

const dia_graph *borrow_graph(const api *app, const http_request *request, problem *why)
{
    if (!graph_exists(app, request, why))
        return NULL;
    problem loading = {0};
    dia_run *run = run_open(&app->run_options, &loading);
    const dia_graph *graph =
        run ? graph_cache_acquire(app->cache, run, request->id, &loading) : NULL;
    run_close(run);
    /* A graph that was deleted just now is not found, rather than damaged. */
    if (!graph && graph_exists(app, request, why))
        *why = loading;
    return graph;
}
