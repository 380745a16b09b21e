/* The task "detect": one copy of the pattern, or none. */
#include "jobs/task.h"
#include "jobs/witness.h"

#include <diamond/detect.h>

#define DELTA_FIELD FIELD(delta, read_fraction), .fallback = JSON_OF(DIA_DETECT_DELTA)

static dia_detect_request request_of(const job_spec *spec, const dia_vertex *through)
{
    return (dia_detect_request){
        .pattern = spec->pattern,
        .algorithm = spec->algorithm,
        .seed = spec->seed,
        .delta = spec->delta,
        .product = spec->product,
        .through = through,
    };
}

static json_t *result_of(const task_input *input, const dia_detection *answer,
                         witness_writer *write)
{
    json_t *witness = answer->found ? write(input, &answer->witness) : json_null();
    return json_pack("{s:b, s:o, s:b, s:f, s:s}", "found", answer->found, "witness", witness,
                     "certain", answer->certain, "miss_probability", answer->miss_probability,
                     "algorithm", answer->algorithm);
}

/* ---- On a graph ---- */

static const field FIELDS[] = {
    {DELTA_FIELD},
    {FIELD(product, read_string), .fallback = "\"auto\""},
    {FIELD(through, read_vertex), .optional = true},
    {0},
};

static bool check(dia_run *run, const job_spec *spec, problem *why)
{
    dia_vertex any = 0;
    dia_detect_request request = request_of(spec, spec->through ? &any : NULL);
    return succeeded(dia_detect_check(run, &request), run, why);
}

static dia_status detect(dia_run *run, const task_input *input, const job_spec *spec,
                         json_t **result)
{
    dia_detect_request request = request_of(spec, input->through);
    dia_detection answer;
    dia_status status = dia_detect(run, input->graph, &request, &answer);
    if (status == DIA_OK)
        *result = result_of(input, &answer, graph_witness_json);
    return status;
}

const task DETECT_TASK = {"detect", FIELDS, check, .run = detect};

/* ---- On numbers ---- */

static const field SUM4_FIELDS[] = {{DELTA_FIELD}, {0}};

static bool check_sum4(dia_run *run, const job_spec *spec, problem *why)
{
    dia_detect_request request = request_of(spec, NULL);
    return succeeded(dia_sum4_detect_check(run, &request), run, why);
}

static dia_status detect_sum4(dia_run *run, const task_input *input, const job_spec *spec,
                              json_t **result)
{
    dia_detect_request request = request_of(spec, NULL);
    dia_detection answer;
    dia_status status = dia_sum4_detect(run, input->numbers, &request, &answer);
    if (status == DIA_OK)
        *result = result_of(input, &answer, sum4_witness_json);
    return status;
}

const task SUM4_DETECT_TASK = {"detect", SUM4_FIELDS, check_sum4, .run = detect_sum4};
