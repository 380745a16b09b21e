#include "jobs/worker.h"

#include "base/log.h"
#include "jobs/request.h"
#include "jobs/runs.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#define RETRY_MICROSECONDS 250000

/* ---- Storing a job's end ---- */

/* A full disk or an outage must neither lose a result nor strand the queue, so a worker tries until
 * the store is well again. Returns whether to try once more. */
static bool pause_after(workshop *shop, problem *why, unsigned failures)
{
    if (failures == 0)
        log_line(LOG_ERROR, "a worker is waiting for the store: %s", why->detail);
    *why = (problem){0};
    if (!shop->stopping)
        usleep(RETRY_MICROSECONDS);
    return !shop->stopping;
}

static void mark_failed(job_record *job, const problem *why)
{
    job->status = JOB_FAILED;
    json_decref(job->result);
    job->result = NULL;
    job->error = problem_json(why);
}

static bool record_end(workshop *shop, job_record *job, problem *why)
{
    store *jobs = shop->store;
    if (job->status == JOB_QUEUED)
        return store_release_job(jobs, job, why);
    bool recorded = false;
    bool done = store_finish_job(jobs, job, &recorded, why);
    /* The rows cannot stay after all, as when others took their room while they were written. */
    if (why->kind == PROBLEM_QUOTA_EXCEEDED || why->kind == PROBLEM_DAMAGED_ROWS) {
        log_line(LOG_WARNING, "job %s failed in the end: %s", job->id, why->detail);
        mark_failed(job, why);
        *why = (problem){0};
        done = store_finish_job(jobs, job, &recorded, why);
    }
    if (recorded)
        tally_end(&shop->tally, job->status);
    else if (done)
        log_line(LOG_INFO, "job %s had moved on, so the end of attempt %" PRId64 " is dropped",
                 job->id, job->attempt);
    return done;
}

static void deliver(workshop *shop, job_record *job)
{
    problem why = {0};
    for (unsigned failures = 0; !record_end(shop, job, &why); failures++)
        if (!pause_after(shop, &why, failures))
            return;
}

/* ---- Claiming ---- */

/* A worker that gets nothing may leave: whoever ends the job in its way claims again. */
static bool try_claim(workshop *shop, job_record *job, problem *why)
{
    pthread_mutex_lock(&shop->claiming);
    bool idle = shop->claimed == 0 && !shop->volunteering;
    bool done = shop->alone || store_claim_job(shop->store, idle, job, why);
    if (done && job->status == JOB_RUNNING) {
        shop->claimed++;
        shop->alone = job_is_on_last_try(job);
    }
    pthread_mutex_unlock(&shop->claiming);
    return done;
}

bool worker_claim(workshop *shop, job_record *job)
{
    problem why = {0};
    for (unsigned failures = 0; !shop->draining; failures++) {
        if (try_claim(shop, job, &why))
            return job->status == JOB_RUNNING;
        /* The claim may stand for all that, and would cost the job a try when its lease ran out. */
        if (job->status == JOB_RUNNING) {
            job->status = JOB_QUEUED;
            deliver(shop, job);
        }
        job_record_clear(job);
        pause_after(shop, &why, failures);
    }
    return false;
}

/* ---- Running ---- */

/* A cancel or a stop first leaves its mark and then looks for the run. A worker first shows its
 * run and then looks here for the mark. So at least one of the two sees the other. */
static bool is_called_off(workshop *shop, const job_record *job)
{
    problem why = {0};
    job_record now = {0};
    bool cancelled = store_get_job(shop->store, job->owner, job->id, &now, &why)
                         ? job_is_finished(&now)
                         : why.kind == PROBLEM_NOT_FOUND;
    job_record_clear(&now);
    return cancelled || shop->stopping;
}

/* A job that was `cut_off` is not at fault. The store keeps a cancelled one cancelled. */
static void conclude(job_record *job, bool cut_off, const problem *why)
{
    if (job->result) {
        job->status = JOB_SUCCEEDED;
        snprintf(job->activity.phase, sizeof job->activity.phase, "done");
        job->activity.fraction = 1;
        log_line(LOG_INFO, "job %s succeeded in %.6f s", job->id, job->activity.seconds);
    } else if (cut_off) {
        job->status = JOB_QUEUED;
        log_line(LOG_INFO, "job %s was stopped after %.6f s", job->id, job->activity.seconds);
    } else {
        mark_failed(job, why);
        log_line(LOG_WARNING, "job %s failed: %s", job->id, why->detail);
    }
}

/* The job stays among the running until its end is stored, so its progress never steps back, and
 * its lease is renewed. */
static void attempt(workshop *shop, dia_run *run, job_record *job, const job_spec *spec)
{
    problem why = {0};
    running_job live = {.claim.attempt = job->attempt, .run = run};
    snprintf(live.claim.job, sizeof live.claim.job, "%s", job->id);
    running_add(&shop->running, &live);
    if (is_called_off(shop, job))
        dia_run_cancel(run);
    task_input input = {.shop = shop, .job = job, .live = &live};
    if (succeeded(dia_run_check(run), run, &why))
        job->result = spec->subject->compute(run, &input, spec, &why);
    running_observe(&shop->running, job, &job->activity);
    tally_cost(&shop->tally, running_cost(&live));
    conclude(job, why.kind == PROBLEM_STORE_AWAY || dia_run_check(run) == DIA_CANCELLED, &why);
    deliver(shop, job);
    running_remove(&shop->running, &live);
}

void worker_run(workshop *shop, job_record *job)
{
    problem why = {0};
    job_spec spec;
    json_t *request = request_read(job->request, &shop->run_options, &spec, &why);
    dia_run_options options = shop->run_options;
    options.timeout_seconds = spec.timeout_seconds;
    dia_run *run = run_open(&options, &why);
    if (request && run) {
        attempt(shop, run, job, &spec);
    } else {
        conclude(job, false, &why);
        deliver(shop, job);
    }
    run_close(run);
    json_decref(request);
    shop->claimed--;
    if (job_is_on_last_try(job))
        shop->alone = false;
}
