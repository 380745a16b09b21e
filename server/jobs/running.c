#include "jobs/running.h"

#include "base/clock.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

void running_init(running_jobs *running, unsigned threads)
{
    *running = (running_jobs){.lock = PTHREAD_MUTEX_INITIALIZER, .threads = threads};
}

/* The newest job comes first and gets the smaller part, so that a stream of short jobs disturbs a
 * long one as little as it can. */
static void deal_threads(running_jobs *running)
{
    unsigned threads = running->threads;
    running_job *job = LIST_FIRST(&running->jobs);
    for (unsigned jobs = running->job_count; jobs > 0; jobs--, job = LIST_NEXT(job, link)) {
        unsigned part = threads / jobs;
        threads -= part;
        if (part == 0)
            part = 1;
        dia_run_set_threads(job->run, part);
        if (part > job->most_threads)
            job->most_threads = part;
    }
}

void running_add(running_jobs *running, running_job *job)
{
    job->began = clock_seconds();
    pthread_mutex_lock(&running->lock);
    LIST_INSERT_HEAD(&running->jobs, job, link);
    running->job_count++;
    deal_threads(running);
    pthread_mutex_unlock(&running->lock);
}

void running_remove(running_jobs *running, running_job *job)
{
    pthread_mutex_lock(&running->lock);
    LIST_REMOVE(job, link);
    running->job_count--;
    deal_threads(running);
    pthread_mutex_unlock(&running->lock);
}

static void describe(const running_job *job, job_activity *activity)
{
    dia_progress progress = dia_run_progress(job->run);
    snprintf(activity->phase, sizeof activity->phase, "%s", progress.phase);
    activity->fraction = progress.fraction;
    activity->seconds = ceil((clock_seconds() - job->began) * 1e6) / 1e6;
    activity->work = progress.work;
    activity->threads = job->most_threads;
}

void running_observe(running_jobs *running, const char *id, job_activity *activity)
{
    pthread_mutex_lock(&running->lock);
    for (running_job *job = LIST_FIRST(&running->jobs); job; job = LIST_NEXT(job, link))
        if (strcmp(job->id, id) == 0)
            describe(job, activity);
    pthread_mutex_unlock(&running->lock);
}

void running_cancel(running_jobs *running, const char *id)
{
    pthread_mutex_lock(&running->lock);
    for (running_job *job = LIST_FIRST(&running->jobs); job; job = LIST_NEXT(job, link))
        if (!id || strcmp(job->id, id) == 0)
            dia_run_cancel(job->run);
    pthread_mutex_unlock(&running->lock);
}
