/* What a job can do. A new task is a file task_NAME.c, and a row in the table of each subject that
 * it applies to. */
#ifndef SERVER_JOBS_TASK_H
#define SERVER_JOBS_TASK_H

#include "jobs/fields.h"
#include "jobs/workshop.h"
#include "rows/writer.h"

#include <diamond/count.h>
#include <diamond/sum4.h>

/* What a task computes on. The worker fills in the first three fields, and the subject its own. */
typedef struct {
    workshop *shop;
    job_record *job;
    running_job *live;
    const dia_graph *graph;
    const dia_vertex *through; /* or NULL */
    const dia_sum4 *numbers;
} task_input;

typedef struct task {
    const char *name;
    const field *fields; /* beside those that every task of its subject has */

    /* Refuses, before the job is queued, what the library would refuse once it runs. */
    bool (*check)(dia_run *run, const job_spec *spec, problem *why);

    /* Or NULL. Refuses likewise a graph of these sizes. */
    dia_status (*check_size)(dia_run *run, uint32_t vertices, uint64_t edges);

    /* Computes, and leaves the job's `result` in a new object: NULL only when out of memory. */
    dia_status (*run)(dia_run *run, const task_input *input, const job_spec *spec, json_t **result);

    /* In place of `run`, for a task that has rows or parts: returns its result or NULL. */
    json_t *(*run_with_store)(dia_run *run, const task_input *input, const job_spec *spec,
                              problem *why);
} task;

extern const task DETECT_TASK, COUNT_TASK, ESTIMATE_TASK, CENSUS_TASK, LIST_TASK, PROFILE_TASK;
extern const task SUM4_DETECT_TASK, SUM4_COUNT_TASK, SUM4_ESTIMATE_TASK;

/* Runs the task of `spec`, and returns its result as a new object. */
json_t *task_run(dia_run *run, const task_input *input, const job_spec *spec, problem *why);

/* Stores the job's rows, and waits for a store that is away. */
bool task_add_rows(const task_input *input, const row_set *rows, problem *why);

/* The check of a task that has only one way to compute: it refuses any algorithm but "auto". */
bool check_no_algorithm(dia_run *run, const job_spec *spec, problem *why);

/* Refuses any pattern but the default. `reason` says what the task does in its place. */
bool check_no_pattern(const job_spec *spec, const char *reason, problem *why);

/* Returns an exact count as a new decimal string, or NULL when out of memory. */
json_t *total_json(dia_total total);

#endif
