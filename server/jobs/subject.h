/* What a job is about: a graph, or the numbers of 4-SUM. The request's pattern says which. */
#ifndef SERVER_JOBS_SUBJECT_H
#define SERVER_JOBS_SUBJECT_H

#include "jobs/task.h"

/* Stands in a request for a graph that came with it. */
#define INLINE_GRAPH "inline"

#define FOUR_SUM "four-sum"

typedef struct subject {
    const char *patterns;     /* in words, for messages */
    const field *fields;      /* those that give the input */
    const task *const *tasks; /* ends with NULL */

    /* Before a job is queued: refuses an input that is unfit, and completes the job's record. */
    bool (*admit)(store *source, dia_run *run, job_record *job, const job_spec *spec, problem *why);

    /* Gets the job's input, runs its task on that, and returns the result as a new object. */
    json_t *(*compute)(dia_run *run, const task_input *given, const job_spec *spec, problem *why);
} subject;

extern const subject GRAPH_SUBJECT, NUMBERS_SUBJECT;

#endif
