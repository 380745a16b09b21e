/* What the workers and the chores of one process share. */
#ifndef SERVER_JOBS_WORKSHOP_H
#define SERVER_JOBS_WORKSHOP_H

#include "jobs/figures.h"
#include "jobs/graph_cache.h"
#include "jobs/running.h"

#include <stdatomic.h>
#include <uv.h>

/* How many counts a replica remembers that it cannot take part in. */
#define MAX_DECLINED 16

typedef struct {
    store *store;
    graph_cache *cache;
    dia_run_options run_options;
    void (*job_changed)(void *context, const char *id);
    void *context;
    uv_async_t doorbell; /* any thread rings it when there may be work */
    running_jobs running;
    job_tally tally;
    pthread_mutex_t claiming; /* held through a claim, so that the next three stay true */
    atomic_uint claimed;      /* jobs between their claim and their stored end */
    atomic_bool alone;        /* the one claimed job is on its last try, and no other may join it */
    atomic_bool volunteering; /* a worker counts parts of another replica's job */
    char declined[MAX_DECLINED * ID_SIZE + 1]; /* that worker's: ids, each followed by a space */
    atomic_bool draining;                      /* no more are claimed */
    atomic_bool stopping; /* set before the running jobs are cancelled for the daemon's stop */
} workshop;

#endif
