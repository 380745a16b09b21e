/* What the jobs of this process have come to, for /metrics. Any thread may call these. */
#ifndef SERVER_JOBS_FIGURES_H
#define SERVER_JOBS_FIGURES_H

#include "store/records.h"

#include <pthread.h>

typedef struct {
    uint64_t queued;  /* in the store */
    uint64_t running; /* in this process */
    /* Since this process started: */
    uint64_t succeeded, failed, cancelled;
    double compute_seconds;
    uint64_t work;
} job_figures;

/* Start it as {.lock = PTHREAD_MUTEX_INITIALIZER}. */
typedef struct {
    pthread_mutex_t lock;
    job_figures sums;
} job_tally;

/* Counts what an attempt or some parts have cost this process, however they ended. */
void tally_cost(job_tally *tally, job_activity cost);

/* Counts an end that the store has recorded. */
void tally_end(job_tally *tally, job_status status);

/* Returns the sums so far, with no job queued or running. */
job_figures tally_read(job_tally *tally);

#endif
