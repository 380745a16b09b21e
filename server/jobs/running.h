/* The jobs that are computing in this process, and how they share its threads: a lone job has
 * them all, several have equal parts, and each has at least one.
 *
 * Any thread may call these. One lock guards the list, and is held only for a walk along it. */
#ifndef SERVER_JOBS_RUNNING_H
#define SERVER_JOBS_RUNNING_H

#include "store/records.h"

#include <pthread.h>
#include <sys/queue.h>

/* It lives on its worker's stack, which sets `id` and `run`. */
typedef struct running_job {
    const char *id;
    dia_run *run;
    double began;
    unsigned most_threads;
    LIST_ENTRY(running_job) link;
} running_job;

typedef struct {
    pthread_mutex_t lock;
    LIST_HEAD(, running_job) jobs;
    unsigned job_count, threads;
} running_jobs;

/* Starts an empty list, whose jobs will share `threads`. */
void running_init(running_jobs *running, unsigned threads);

/* Add and remove a job, and deal the threads out anew. */
void running_add(running_jobs *running, running_job *job);
void running_remove(running_jobs *running, running_job *job);

/* Stores the activity so far of the job with this id, if it is here. */
void running_observe(running_jobs *running, const char *id, job_activity *activity);

/* Stops the computation of the job with this id if it is here, or of every job if `id` is NULL. */
void running_cancel(running_jobs *running, const char *id);

#endif
