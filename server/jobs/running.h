/* The jobs that are computing in this process, and how they share its threads: a lone job has
 * them all, several have equal parts, and each has at least one.
 *
 * Any thread may call these. One lock guards the list, and is held only for a walk along it. */
#ifndef SERVER_JOBS_RUNNING_H
#define SERVER_JOBS_RUNNING_H

#include "store/shared.h"

#include <pthread.h>
#include <sys/queue.h>

/* What the store has given a worker. */
typedef struct {
    char job[ID_SIZE];
    int64_t attempt; /* 0 if the job is another's, and this worker only counts parts of it */
    part_claim part;
} running_claim;

/* It lives on its worker's stack, which sets `claim` and `run`. */
typedef struct running_job {
    running_claim claim;
    dia_run *run;
    double began;
    unsigned most_threads;
    bool in_parts;          /* then the run knows only its own share, */
    double fraction;        /* and these two */
    int64_t work_elsewhere; /* tell of the whole */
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

/* For its worker: set the part that it has claimed, and how far all the parts have come. */
void running_hold_part(running_jobs *running, running_job *job, part_claim part);
void running_show_parts(running_jobs *running, running_job *job, double fraction,
                        int64_t work_elsewhere);

/* For its worker: returns the seconds and the work that this process has spent on it. */
job_activity running_cost(const running_job *job);

/* Stores the activity so far of this attempt of a job, if it is here. */
void running_observe(running_jobs *running, const job_record *job, job_activity *activity);

typedef struct {
    running_claim claim;
    job_activity activity;
} running_copy;

/* Returns how each stands at this moment, as an array to free; or NULL when out of memory. */
running_copy *running_copy_all(running_jobs *running, size_t *count);

/* Stops all computing on the job with this id, or on every job if `id` is NULL. */
void running_cancel(running_jobs *running, const char *id);

/* Stops the computation that has this claim, if one still has. */
void running_cancel_claim(running_jobs *running, const running_claim *claim);

#endif
