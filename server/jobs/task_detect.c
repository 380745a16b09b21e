/* The task "detect": one copy of the pattern, or none. */
#include "jobs/task.h"
#include "jobs/witness.h"

#include <diamond/detect.h>

static const field FIELDS[] = {
    {FIELD(delta, read_fraction), .fallback = JSON_OF(DIA_DETECT_DELTA)},
    {0},
};

static dia_detect_request request_of(const job_spec *spec)
{
    return (dia_detect_request){
        .pattern = spec->pattern,
        .algorithm = spec->algorithm,
        .seed = spec->seed,
        .delta = spec->delta,
    };
}

static bool check(dia_run *run, const job_spec *spec, problem *why)
{
    dia_detect_request request = request_of(spec);
    return succeeded(dia_detect_check(run, &request), run, why);
}

static dia_status detect(dia_run *run, const dia_graph *graph, const job_spec *spec,
                         json_t **result)
{
    dia_detect_request request = request_of(spec);
    dia_detection answer;
    dia_status status = dia_detect(run, graph, &request, &answer);
    if (status != DIA_OK)
        return status;
    json_t *witness = answer.found ? witness_json(graph, &answer.witness) : json_null();
    *result = json_pack("{s:b, s:o, s:b, s:f, s:s}", "found", answer.found, "witness", witness,
                        "certain", answer.certain, "miss_probability", answer.miss_probability,
                        "algorithm", answer.algorithm);
    return DIA_OK;
}

const task DETECT_TASK = {.name = "detect", .fields = FIELDS, .check = check, .run = detect};
