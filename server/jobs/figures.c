#include "jobs/figures.h"

void tally_cost(job_tally *tally, job_activity cost)
{
    pthread_mutex_lock(&tally->lock);
    tally->sums.compute_seconds += cost.seconds;
    tally->sums.work += cost.work;
    pthread_mutex_unlock(&tally->lock);
}

void tally_end(job_tally *tally, job_status status)
{
    pthread_mutex_lock(&tally->lock);
    tally->sums.succeeded += status == JOB_SUCCEEDED;
    tally->sums.failed += status == JOB_FAILED;
    tally->sums.cancelled += status == JOB_CANCELLED;
    pthread_mutex_unlock(&tally->lock);
}

job_figures tally_read(job_tally *tally)
{
    pthread_mutex_lock(&tally->lock);
    job_figures sums = tally->sums;
    pthread_mutex_unlock(&tally->lock);
    return sums;
}
