#include "jobs/task.h"

#include "jobs/outage.h"

#include <string.h>

json_t *task_run(dia_run *run, const task_input *input, const job_spec *spec, problem *why)
{
    json_t *result = NULL;
    if (spec->task->run_with_store)
        result = spec->task->run_with_store(run, input, spec, why);
    else
        succeeded(spec->task->run(run, input, spec, &result), run, why);
    if (!result)
        fail_without_memory(why);
    return result;
}

bool task_add_rows(const task_input *input, const row_set *rows, problem *why)
{
    while (!store_add_rows(input->shop->store, rows->run, input->job, rows_write, rows, why))
        if (!outage_wait(input->shop->store, rows->run, why))
            return false;
    return true;
}

bool check_no_algorithm(dia_run *run, const job_spec *spec, problem *why)
{
    (void)run;
    return strcmp(spec->algorithm, "auto") == 0 ||
           fail(why, PROBLEM_INVALID_VALUE,
                "The task \"%s\" has no algorithm \"%.80s\". Use \"auto\", which is exact.",
                spec->task->name, spec->algorithm);
}

bool check_no_pattern(const job_spec *spec, const char *reason, problem *why)
{
    return spec->pattern == DIA_DIAMOND ||
           fail(why, PROBLEM_INVALID_VALUE,
                "The task \"%s\" %s, so it does not take the pattern \"%s\". Leave \"pattern\" "
                "out, or use the task \"count\" or \"list\".",
                spec->task->name, reason, dia_pattern_name(spec->pattern));
}

json_t *total_json(dia_total total)
{
    char text[DIA_TOTAL_TEXT_SIZE];
    return json_string(dia_total_text(total, text));
}
