/* Keeps up to `workers` jobs running on the libuv pool.
 *
 * The queue is in the store. The loop only hands out threads: a worker claims and runs jobs until
 * there is none left, and then gives its thread back. The workers' bookkeeping belongs to the loop
 * thread and has no lock; other threads reach it through one uv_async_t. */
#ifndef SERVER_JOBS_SCHEDULER_H
#define SERVER_JOBS_SCHEDULER_H

#include "jobs/figures.h"
#include "jobs/graph_cache.h"

#include <uv.h>

typedef struct scheduler scheduler;

typedef struct {
    store *store;
    graph_cache *cache;
    dia_run_options run_options; /* the budget, the kernels, and the threads that jobs share */
    unsigned workers;
    uint64_t retention_seconds; /* 0 to keep jobs and graphs for ever */
    uint64_t lease_seconds;     /* of a shared store */
    /* Is called on any thread once the store has any change to a job: a claim, a release, its end,
     * a cancel or its removal. The client that asked for the change is answered only afterwards.
     * Other replicas' changes follow a moment late, and `id` is NULL if some may have been missed.
     */
    void (*job_changed)(void *context, const char *id);
    void *context;
} scheduler_options;

/* On the loop: starts on the jobs that are in the store. */
scheduler *scheduler_start(uv_loop_t *loop, const scheduler_options *options, problem *why);

/* On the loop: starts no more jobs, and lets the running ones go on. */
void scheduler_drain(scheduler *self);

/* On the loop: returns whether no worker is busy. */
bool scheduler_is_idle(const scheduler *self);

/* On the loop: starts no more jobs, and cuts off the running ones, which go back in the queue. The
 * loop runs until they have. Jobs can still be submitted, and will run at the next start. */
void scheduler_stop(scheduler *self);

/* Frees a scheduler (or NULL), once the loop has ended and its handles are closed. */
void scheduler_free(scheduler *self);

/* Off the loop: stores a new job, which will run in its turn. */
bool scheduler_submit(scheduler *self, const job_record *job, const request_key *key, problem *why);

/* Off the loop: cancels a job unless it has finished. Its computation ends within milliseconds. */
bool scheduler_cancel(scheduler *self, const char *owner, const char *id, problem *why);

/* Off the loop: deletes a finished job with its rows. */
bool scheduler_delete(scheduler *self, const char *owner, const char *id, problem *why);

/* Off the loop: fills in the figures. If the store fails, only `queued` is missing. */
bool scheduler_figures(scheduler *self, job_figures *figures, problem *why);

/* On any thread: returns a job's activity, which for a running job is newer than the store's. */
job_activity scheduler_activity(scheduler *self, const job_record *job);

#endif
