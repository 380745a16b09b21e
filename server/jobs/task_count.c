/* The task "count": the exact number of copies. */
#include "jobs/task.h"

#include <diamond/count.h>

#include <string.h>

static const field FIELDS[] = {{0}};

static bool check(dia_run *run, const job_spec *spec, problem *why)
{
    if (strcmp(spec->algorithm, "auto") != 0)
        return fail(why, PROBLEM_INVALID_VALUE,
                    "The task \"count\" has no algorithm \"%.80s\". Use \"auto\", which is exact.",
                    spec->algorithm);
    return succeeded(dia_count_check(run, spec->pattern), run, why);
}

static dia_status count(dia_run *run, const dia_graph *graph, const job_spec *spec, json_t **result)
{
    dia_total total;
    dia_status status = dia_count(run, graph, spec->pattern, &total);
    if (status != DIA_OK)
        return status;
    char text[DIA_TOTAL_TEXT_SIZE];
    *result = json_pack("{s:s}", "count", dia_total_text(total, text));
    return DIA_OK;
}

const task COUNT_TASK = {.name = "count", .fields = FIELDS, .check = check, .run = count};
