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

static const task *const TASKS[] = {&DETECT_TASK, &COUNT_TASK, &ESTIMATE_TASK, &CENSUS_TASK, NULL};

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

/* A stored graph may take long to load, so its vertices are not looked at until the job runs. */
static bool admit(dia_run *run, job_record *job, const job_spec *spec, problem *why)
{
    if (!job->input) {
        snprintf(job->graph, sizeof job->graph, "%s", spec->graph);
        return id_is_valid(ID_GRAPH, spec->graph) || fail_unknown_id(why, "graph", spec->graph);
    }
    dia_vertex through;
    dia_graph *graph = inline_graph_read(run, job->input, why);
    bool fit = graph && find_through(graph, spec, &through, why);
    dia_graph_free(graph);
    return fit;
}

static json_t *compute_on(dia_run *run, const dia_graph *graph, const job_spec *spec, problem *why)
{
    dia_vertex through;
    task_input input = {.graph = graph, .through = spec->through ? &through : NULL};
    return find_through(graph, spec, &through, why) ? task_run(run, &input, spec, why) : NULL;
}

static json_t *compute(graph_cache *cache, dia_run *run, const job_record *job,
                       const job_spec *spec, problem *why)
{
    if (job->input) {
        dia_graph *graph = inline_graph_read(run, job->input, why);
        json_t *result = graph ? compute_on(run, graph, spec, why) : NULL;
        dia_graph_free(graph);
        return result;
    }
    const dia_graph *graph = graph_cache_acquire(cache, run, job->graph, why);
    if (!graph)
        return NULL;
    json_t *result = compute_on(run, graph, spec, why);
    graph_cache_release(cache, graph);
    return result;
}

const subject GRAPH_SUBJECT = {"a pattern of graphs", FIELDS, TASKS, admit, compute};
