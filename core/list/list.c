#include "graph/graph.h"
#include "graph/pattern.h"
#include "kernel/bits.h"
#include "list/orders.h"
#include "run/parallel.h"
#include "run/request.h"

#include <inttypes.h>

#define COPIES_PER_CHUNK 2048
#define WORK_PER_CHECK 6

enum { ANY, RANDOM };
static const char *const ORDERS[] = {[ANY] = "any", [RANDOM] = "random", NULL};

/* The copy itself; and for a sample, the room that its pile grows into, its slots in the pile's
 * table and its place among the hits of a round. */
static const size_t BYTES_PER_COPY[] = {
    [ANY] = sizeof(dia_witness), [RANDOM] = 6 * sizeof(dia_witness)};

static uint64_t limit_of(const dia_list_request *request)
{
    return request->limit ? request->limit : DIA_LIST_LIMIT;
}

/* Returns the highest limit that the cap and the whole budget allow. */
static uint64_t most_that_fit(const dia_run *run, size_t bytes_per_copy)
{
    return smaller(memory_limit(run) / bytes_per_copy, DIA_MAX_LIST_LIMIT);
}

dia_status dia_list_check(dia_run *run, const dia_list_request *request)
{
    size_t order = request_choice(run, "order", request->order, ORDERS);
    if (pattern_check(run, request->pattern))
        return run_status(run);
    uint64_t limit = limit_of(request), fitting = most_that_fit(run, BYTES_PER_COPY[order]);
    if (limit > DIA_MAX_LIST_LIMIT)
        return run_fail(run, DIA_INVALID,
                        "The limit %" PRIu64 " is more than a list can hold. Use a limit of at "
                        "most %" PRIu64 ".",
                        limit, fitting);
    if (limit > fitting)
        return run_fail(run, DIA_NO_MEMORY,
                        "A list of %" PRIu64 " copies does not fit the memory budget. Use a limit "
                        "of at most %" PRIu64 ", or raise the budget (--max-memory).",
                        limit, fitting);
    return DIA_OK;
}

typedef struct {
    const dia_graph *graph;
    dia_pattern pattern;
    const pile *found;
} confirmation;

static void confirm_copies(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const confirmation *job = context;
    for (size_t i = begin; i < end; i++)
        witness_confirm(job->found->run, job->graph, job->pattern, &job->found->copies[i]);
    run_add_work(job->found->run, (end - begin) * WORK_PER_CHECK);
}

/* Moves the pile's copies to the result, without the room that it had left. */
static void deliver(pile *found, bool complete, dia_listing *result)
{
    dia_witness *copies = memory_resize(found->run, found->copies, found->count, sizeof *copies);
    if (!copies)
        return;
    *result = (dia_listing){copies, found->count, complete};
    found->copies = NULL;
}

dia_status dia_list(dia_run *run, const dia_graph *graph, const dia_list_request *request,
                    dia_listing *result)
{
    *result = (dia_listing){0};
    if (dia_list_check(run, request) ||
        (request->through && vertex_check(run, graph, *request->through)) || run_stopped(run))
        return run_status(run);
    dia_list_request filled = *request;
    filled.limit = limit_of(request);
    pile found = {.run = run};
    bool complete = true;
    run_phase(run, "listing");
    if (graph->vertices >= 4)
        complete = request_choice(run, "order", request->order, ORDERS) == RANDOM
                       ? list_sample(graph, &filled, SAMPLE_CHEAPEST, &found)
                       : list_first(graph, &filled, &found);
    run_phase(run, "checking");
    confirmation job = {graph, request->pattern, &found};
    if (parallel_for(run, found.count, COPIES_PER_CHUNK, confirm_copies, &job) == DIA_OK)
        deliver(&found, complete, result);
    pile_free(&found);
    return run_status(run);
}

void dia_listing_free(dia_listing *result)
{
    memory_free(result->copies);
    *result = (dia_listing){0};
}
