#include "jobs/running.h"

#include "base/clock.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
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

/* ---- Progress ---- */

void running_hold_part(running_jobs *running, running_job *job, part_claim part)
{
    pthread_mutex_lock(&running->lock);
    job->claim.part = part;
    pthread_mutex_unlock(&running->lock);
}

void running_show_parts(running_jobs *running, running_job *job, double fraction,
                        int64_t work_elsewhere)
{
    pthread_mutex_lock(&running->lock);
    job->in_parts = true;
    job->fraction = fraction;
    job->work_elsewhere = work_elsewhere;
    pthread_mutex_unlock(&running->lock);
}

job_activity running_cost(const running_job *job)
{
    return (job_activity){.seconds = ceil((clock_seconds() - job->began) * 1e6) / 1e6,
                          .work = dia_run_progress(job->run).work};
}

static job_activity activity_of(const running_job *job)
{
    dia_progress progress = dia_run_progress(job->run);
    job_activity activity = running_cost(job);
    snprintf(activity.phase, sizeof activity.phase, "%s",
             job->in_parts ? "counting in parts" : progress.phase);
    activity.fraction = job->in_parts ? job->fraction : progress.fraction;
    activity.work += (uint64_t)job->work_elsewhere;
    activity.threads = job->most_threads;
    return activity;
}

static bool is_attempt(const running_job *job, const char *id, int64_t attempt)
{
    return job->claim.attempt == attempt && strcmp(job->claim.job, id) == 0;
}

void running_observe(running_jobs *running, const job_record *job, job_activity *activity)
{
    pthread_mutex_lock(&running->lock);
    for (running_job *at = LIST_FIRST(&running->jobs); at; at = LIST_NEXT(at, link))
        if (is_attempt(at, job->id, job->attempt))
            *activity = activity_of(at);
    pthread_mutex_unlock(&running->lock);
}

running_copy *running_copy_all(running_jobs *running, size_t *count)
{
    *count = 0;
    pthread_mutex_lock(&running->lock);
    running_copy *copies = calloc(running->job_count + 1, sizeof *copies);
    for (running_job *at = LIST_FIRST(&running->jobs); at && copies; at = LIST_NEXT(at, link))
        copies[(*count)++] = (running_copy){at->claim, activity_of(at)};
    pthread_mutex_unlock(&running->lock);
    return copies;
}

/* ---- Stopping ---- */

void running_cancel(running_jobs *running, const char *id)
{
    pthread_mutex_lock(&running->lock);
    for (running_job *at = LIST_FIRST(&running->jobs); at; at = LIST_NEXT(at, link))
        if (!id || strcmp(at->claim.job, id) == 0)
            dia_run_cancel(at->run);
    pthread_mutex_unlock(&running->lock);
}

void running_cancel_claim(running_jobs *running, const running_claim *claim)
{
    pthread_mutex_lock(&running->lock);
    for (running_job *at = LIST_FIRST(&running->jobs); at; at = LIST_NEXT(at, link))
        if (is_attempt(at, claim->job, claim->attempt) &&
            (claim->attempt || at->claim.part.attempt == claim->part.attempt))
            dia_run_cancel(at->run);
    pthread_mutex_unlock(&running->lock);
}
