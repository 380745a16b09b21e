/* The task "estimate": the number of copies, within a factor 1 +- epsilon. */
#include "jobs/task.h"
#include "jobs/witness.h"

#include <diamond/estimate.h>

#define EPSILON_FIELD FIELD(epsilon, read_fraction), .fallback = JSON_OF(DIA_ESTIMATE_EPSILON)
#define DELTA_FIELD FIELD(delta, read_fraction), .fallback = JSON_OF(DIA_ESTIMATE_DELTA)

static dia_estimate_request request_of(const job_spec *spec)
{
    return (dia_estimate_request){
        .pattern = spec->pattern,
        .algorithm = spec->algorithm,
        .seed = spec->seed,
        .epsilon = spec->epsilon,
        .delta = spec->delta,
        .product = spec->product,
    };
}

static const char *guarantee_of(const dia_estimation *answer)
{
    if (answer->exact)
        return "exact";
    return answer->empirical ? "empirical" : "proven";
}

static json_t *result_of(const task_input *input, const dia_estimation *answer,
                         witness_writer *write)
{
    /* clang-format off */
    return json_pack("{s:f, s:f, s:f, s:b, s:s, s:I, s:s, s:o}",
                     "estimate", answer->estimate,
                     "low", answer->low,
                     "high", answer->high,
                     "exact", answer->exact,
                     "guarantee", guarantee_of(answer),
                     "samples", (json_int_t)answer->samples,
                     "algorithm", answer->algorithm,
                     "witness", answer->has_witness ? write(input, &answer->witness) : json_null());
    /* clang-format on */
}

/* ---- On a graph ---- */

static const field FIELDS[] = {
    {EPSILON_FIELD},
    {DELTA_FIELD},
    {FIELD(product, read_string), .fallback = "\"auto\""},
    {0},
};

static bool check(dia_run *run, const job_spec *spec, problem *why)
{
    dia_estimate_request request = request_of(spec);
    return succeeded(dia_estimate_check(run, &request), run, why);
}

static dia_status estimate(dia_run *run, const task_input *input, const job_spec *spec,
                           json_t **result)
{
    dia_estimate_request request = request_of(spec);
    dia_estimation answer;
    dia_status status = dia_estimate(run, input->graph, &request, &answer);
    if (status == DIA_OK)
        *result = result_of(input, &answer, graph_witness_json);
    return status;
}

const task ESTIMATE_TASK = {"estimate", FIELDS, check, .run = estimate};

/* ---- On numbers ---- */

static const field SUM4_FIELDS[] = {{EPSILON_FIELD}, {DELTA_FIELD}, {0}};

static bool check_sum4(dia_run *run, const job_spec *spec, problem *why)
{
    dia_estimate_request request = request_of(spec);
    return succeeded(dia_sum4_estimate_check(run, &request), run, why);
}

static dia_status estimate_sum4(dia_run *run, const task_input *input, const job_spec *spec,
                                json_t **result)
{
    dia_estimate_request request = request_of(spec);
    dia_estimation answer;
    dia_status status = dia_sum4_estimate(run, input->numbers, &request, &answer);
    if (status == DIA_OK)
        *result = result_of(input, &answer, sum4_witness_json);
    return status;
}

const task SUM4_ESTIMATE_TASK = {"estimate", SUM4_FIELDS, check_sum4, .run = estimate_sum4};
