/* What a job can do. A new task is a file task_NAME.c, and a row in the table of request.c. */
#ifndef SERVER_JOBS_TASK_H
#define SERVER_JOBS_TASK_H

#include "jobs/fields.h"

typedef struct task {
    const char *name;
    const field *fields; /* beside those that every task has */

    /* Refuses, before the job is queued, what the library would refuse once it runs. */
    bool (*check)(dia_run *run, const job_spec *spec, problem *why);

    /* Computes, and leaves the job's `result` in a new object: NULL only when out of memory. */
    dia_status (*run)(dia_run *run, const dia_graph *graph, const job_spec *spec, json_t **result);
} task;

extern const task DETECT_TASK, COUNT_TASK, ESTIMATE_TASK;

#endif
