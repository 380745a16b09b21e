/* The first copies of the walk. A walk that finds little for its work asks the detector whether
 * there is any copy, and later the counter how many, so that it need not go on to the end. Neither
 * answer changes the list. */
#include "count/plan.h"
#include "list/orders.h"
#include "list/walk.h"

#include <diamond/count.h>
#include <diamond/detect.h>

/* A walk that does less for each copy is doing well enough. */
#define WORK_PER_COPY 256

typedef struct {
    const dia_graph *graph;
    const dia_list_request *request;
    pile *found;
    uint64_t detect_after, count_after; /* so much work; UINT64_MAX once it is done */
    dia_total most;                     /* that the graph can have, as far as is known */
    bool has_more;
} beginning;

bool list_has_copy(dia_run *run, const dia_graph *graph, const dia_list_request *request)
{
    dia_detection answer;
    dia_detect_request question = {request->pattern, "exact", .through = request->through};
    return dia_detect(run, graph, &question, &answer) == DIA_OK && answer.found;
}

static void ask_when_due(beginning *job, uint64_t work)
{
    dia_run *run = job->found->run;
    if (job->found->count == 0 && work > job->detect_after) {
        job->detect_after = UINT64_MAX;
        if (!list_has_copy(run, job->graph, job->request))
            job->most = 0;
        run_phase(run, "listing");
    } else if (work > job->count_after &&
               work - job->count_after > job->found->count * WORK_PER_COPY) {
        job->count_after = UINT64_MAX;
        dia_count(run, job->graph, job->request->pattern, &job->most);
        run_phase(run, "listing");
    }
}

static bool take_first(void *context, const copy_batch *batch, uint64_t work)
{
    beginning *job = context;
    for (uint32_t i = 0; i < batch->count; i++) {
        job->has_more = job->found->count == job->request->limit;
        if (job->has_more || !pile_add(job->found, batch_copy(batch, i)))
            return false;
    }
    ask_when_due(job, work);
    job->has_more = job->count_after == UINT64_MAX && !job->request->through &&
                    job->found->count == job->request->limit && job->most > job->found->count;
    return !job->has_more && job->found->count < job->most && !run_status(job->found->run);
}

bool list_first(const dia_graph *graph, const dia_list_request *request, pile *into)
{
    uint64_t one_pass = 2 * (graph->vertices + graph->edges);
    beginning job = {
        .graph = graph,
        .request = request,
        .found = into,
        .detect_after = one_pass,
        .count_after = request->through ? UINT64_MAX : one_pass + (uint64_t)plan_least_cost(graph),
        .most = ~(dia_total)0,
    };
    into->most = request->limit;
    walk_copies(into->run, graph, request, take_first, &job);
    return !job.has_more;
}
