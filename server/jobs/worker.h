/* One job, from its claim to its stored end, on one thread of the pool. */
#ifndef SERVER_JOBS_WORKER_H
#define SERVER_JOBS_WORKER_H

#include "jobs/figures.h"
#include "jobs/graph_cache.h"
#include "jobs/running.h"

#include <stdatomic.h>

/* What the workers share. */
typedef struct {
    store *store;
    graph_cache *cache;
    dia_run_options run_options;
    void (*job_changed)(void *context, const char *id);
    void *context;
    running_jobs running;
    job_tally tally;
    atomic_uint claimed;      /* jobs between their claim and their stored end */
    atomic_bool alone;        /* the one claimed job is on its last try, and no other may join it */
    pthread_mutex_t claiming; /* held through a claim, so that those two stay true */
    atomic_bool draining;     /* no more are claimed */
    atomic_bool stopping;     /* set before the running jobs are cancelled for the daemon's stop */
} workshop;

/* Claims the next job, and returns whether there was one to run. The caller clears `job`. */
bool worker_claim(workshop *shop, job_record *job);

/* Runs a claimed job and stores how it ended, or puts it back if the daemon's stop cut it off. */
void worker_run(workshop *shop, job_record *job);

#endif
