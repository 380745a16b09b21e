/* The task "estimate": the number of copies, within a factor 1 +- epsilon. */
#include "jobs/task.h"
#include "jobs/witness.h"

#include <diamond/estimate.h>

static const field FIELDS[] = {
    {FIELD(epsilon, read_fraction), .fallback = JSON_OF(DIA_ESTIMATE_EPSILON)},
    {FIELD(delta, read_fraction), .fallback = JSON_OF(DIA_ESTIMATE_DELTA)},
    {0},
};

static dia_estimate_request request_of(const job_spec *spec)
{
    return (dia_estimate_request){
        .pattern = spec->pattern,
        .algorithm = spec->algorithm,
        .seed = spec->seed,
        .epsilon = spec->epsilon,
        .delta = spec->delta,
    };
}

static bool check(dia_run *run, const job_spec *spec, problem *why)
{
    dia_estimate_request request = request_of(spec);
    return succeeded(dia_estimate_check(run, &request), run, why);
}

static dia_status estimate(dia_run *run, const dia_graph *graph, const job_spec *spec,
                           json_t **result)
{
    dia_estimate_request request = request_of(spec);
    dia_estimation answer;
    dia_status status = dia_estimate(run, graph, &request, &answer);
    if (status != DIA_OK)
        return status;
    json_t *witness = answer.has_witness ? witness_json(graph, &answer.witness) : json_null();
    *result =
        json_pack("{s:f, s:f, s:f, s:b, s:I, s:s, s:o}", "estimate", answer.estimate, "low",
                  answer.low, "high", answer.high, "exact", answer.exact, "samples",
                  (json_int_t)answer.samples, "algorithm", answer.algorithm, "witness", witness);
    return DIA_OK;
}

const task ESTIMATE_TASK = {.name = "estimate", .fields = FIELDS, .check = check, .run = estimate};
