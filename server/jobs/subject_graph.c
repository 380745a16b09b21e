/* Jobs on a graph, which is stored or came inline. */
#include "jobs/inline_graph.h"
#include "jobs/subject.h"

#include <stdio.h>

static bool read_graph(const char *name, const json_t *value, void *target, problem *why)
{
    if (json_string_length(value) == 0)
        return fail_field(why, name, value,
                          "a graph's id, or a graph such as {\"edges\": [[1, 2]]}");
    return read_string(name, value, target, why);
}

static const field FIELDS[] = {{FIELD(graph, read_graph)}, {0}};

static const task *const TASKS[] = {
    &DETECT_TASK, &COUNT_TASK, &ESTIMATE_TASK, &CENSUS_TASK, &LIST_TASK, &PROFILE_TASK, NULL};

static bool find_through(const dia_graph *graph, const job_spec *spec, dia_vertex *vertex,
                         problem *why)
{
    if (!spec->through)
        return true;
    *vertex = dia_graph_find(graph, spec->through);
    return *vertex != DIA_NO_VERTEX ||
           fail(why, PROBLEM_INVALID_VALUE,
                "The graph has no vertex \"%.200s\". Spell the field \"through\" exactly as the "
                "graph spells the vertex.",
                spec->through);
}

static bool size_fits(dia_run *run, const job_spec *spec, uint32_t vertices, uint64_t edges,
                      problem *why)
{
    return !spec->task->check_size ||
           succeeded(spec->task->check_size(run, vertices, edges), run, why);
}

static bool stored_size_fits(store *source, dia_run *run, const job_record *job,
                             const job_spec *spec, problem *why)
{
    if (!spec->task->check_size)
        return true;
    graph_record graph = {0};
    bool found = store_get_graph(source, job->owner, job->graph, &graph, why);
    json_int_t vertices = json_integer_value(json_object_get(graph.summary, "vertices"));
    json_int_t edges = json_integer_value(json_object_get(graph.summary, "edges"));
    graph_record_clear(&graph);
    return found && size_fits(run, spec, (uint32_t)vertices, (uint64_t)edges, why);
}

/* A stored graph may take long to load, so its vertices are not looked at until the job runs. */
static bool admit(store *source, dia_run *run, job_record *job, const job_spec *spec, problem *why)
{
    if (!job->input) {
        snprintf(job->graph, sizeof job->graph, "%s", spec->graph);
        return id_is_valid(ID_GRAPH, spec->graph) ? stored_size_fits(source, run, job, spec, why)
                                                  : fail_unknown_id(why, "graph", spec->graph);
    }
    dia_vertex through;
    dia_graph *graph = inline_graph_read(run, job->input, why);
    bool fit = graph && find_through(graph, spec, &through, why) &&
               size_fits(run, spec, dia_graph_vertices(graph), dia_graph_edges(graph), why);
    dia_graph_free(graph);
    return fit;
}

static json_t *compute_on(dia_run *run, const dia_graph *graph, task_input input,
                          const job_spec *spec, problem *why)
{
    dia_vertex through;
    input.graph = graph;
    input.through = spec->through ? &through : NULL;
    return find_through(graph, spec, &through, why) ? task_run(run, &input, spec, why) : NULL;
}

static json_t *compute(dia_run *run, const task_input *given, const job_spec *spec, problem *why)
{
    if (given->job->input) {
        dia_graph *graph = inline_graph_read(run, given->job->input, why);
        json_t *result = graph ? compute_on(run, graph, *given, spec, why) : NULL;
        dia_graph_free(graph);
        return result;
    }
    const dia_graph *graph = graph_cache_acquire(given->shop->cache, run, given->job->graph, why);
    if (!graph)
        return NULL;
    json_t *result = compute_on(run, graph, *given, spec, why);
    graph_cache_release(given->shop->cache, graph);
    return result;
}

const subject GRAPH_SUBJECT = {"a pattern of graphs", FIELDS, TASKS, admit, compute};
