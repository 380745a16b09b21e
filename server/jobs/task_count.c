/* The task "count": the exact number of copies. */
#include "jobs/exact_count.h"

static const field FIELDS[] = {{0}};

static json_t *result_of(dia_total total)
{
    return json_pack("{s:o}", "count", total_json(total));
}

/* ---- On a graph ---- */

static bool check(dia_run *run, const job_spec *spec, problem *why)
{
    return check_no_algorithm(run, spec, why) &&
           succeeded(dia_count_check(run, spec->pattern), run, why);
}

static json_t *count(dia_run *run, const task_input *input, const job_spec *spec, problem *why)
{
    dia_total counts[DIA_PATTERNS];
    return exact_count(run, input, spec->pattern, counts, why) ? result_of(counts[spec->pattern])
                                                               : NULL;
}

const task COUNT_TASK = {"count", FIELDS, check, .run_with_store = count};

/* ---- On numbers ---- */

static dia_status count_sum4(dia_run *run, const task_input *input, const job_spec *spec,
                             json_t **result)
{
    (void)spec;
    dia_total total;
    dia_status status = dia_sum4_count(run, input->numbers, &total);
    if (status == DIA_OK)
        *result = result_of(total);
    return status;
}

const task SUM4_COUNT_TASK = {"count", FIELDS, check_no_algorithm, .run = count_sum4};
