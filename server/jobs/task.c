#include "jobs/task.h"

json_t *task_run(dia_run *run, const task_input *input, const job_spec *spec, problem *why)
{
    json_t *result = NULL;
    if (succeeded(spec->task->run(run, input, spec, &result), run, why) && !result)
        fail_without_memory(why);
    return result;
}
