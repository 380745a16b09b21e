/* The task "count": the exact number of copies. */
#include "jobs/task.h"

#include <diamond/count.h>

#include <string.h>

static const field FIELDS[] = {{0}};

static bool check_algorithm(dia_run *run, const job_spec *spec, problem *why)
{
    (void)run;
    return strcmp(spec->algorithm, "auto") == 0 ||
           fail(why, PROBLEM_INVALID_VALUE,
                "The task \"count\" has no algorithm \"%.80s\". Use \"auto\", which is exact.",
                spec->algorithm);
}

static json_t *result_of(dia_total total)
{
    char text[DIA_TOTAL_TEXT_SIZE];
    return json_pack("{s:s}", "count", dia_total_text(total, text));
}

/* ---- On a graph ---- */

static bool check(dia_run *run, const job_spec *spec, problem *why)
{
    return check_algorithm(run, spec, why) &&
           succeeded(dia_count_check(run, spec->pattern), run, why);
}

static dia_status count(dia_run *run, const task_input *input, const job_spec *spec,
                        json_t **result)
{
    dia_total total;
    dia_status status = dia_count(run, input->graph, spec->pattern, &total);
    if (status == DIA_OK)
        *result = result_of(total);
    return status;
}

const task COUNT_TASK = {"count", FIELDS, check, count};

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

const task SUM4_COUNT_TASK = {"count", FIELDS, check_algorithm, count_sum4};
