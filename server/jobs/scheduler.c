#include "jobs/scheduler.h"

#include "jobs/replica.h"
#include "jobs/retention.h"
#include "jobs/volunteer.h"
#include "jobs/worker.h"

#include <stdlib.h>

typedef struct {
    uv_work_t work;
    bool busy;
} worker_slot;

struct scheduler {
    workshop shop;
    retention retention;
    replica replica;
    unsigned slot_count;
    bool ring_unheard; /* the doorbell rang while every worker was busy */
    worker_slot slots[];
};

static void announce(const scheduler *self, const char *id)
{
    self->shop.job_changed(self->shop.context, id);
}

/* ---- On the pool ---- */

static bool run_next_job(scheduler *self)
{
    job_record job = {0};
    bool claimed = worker_claim(&self->shop, &job);
    if (claimed) {
        /* Rings that come close together are heard as one, so there may be work for another. */
        uv_async_send(&self->shop.doorbell);
        announce(self, job.id);
        worker_run(&self->shop, &job);
        announce(self, job.id);
    }
    job_record_clear(&job);
    return claimed;
}

static void work_until_idle(uv_work_t *work)
{
    scheduler *self = work->data;
    while (run_next_job(self) || volunteer(&self->shop))
        continue;
}

/* ---- On the loop ---- */

static void start_a_worker(uv_async_t *doorbell);

static void on_worker_idle(uv_work_t *work, int status)
{
    (void)status;
    scheduler *self = work->data;
    ((worker_slot *)work)->busy = false;
    if (self->ring_unheard)
        start_a_worker(&self->shop.doorbell);
}

static void start_a_worker(uv_async_t *doorbell)
{
    scheduler *self = doorbell->data;
    self->ring_unheard = true;
    for (unsigned i = 0; i < self->slot_count && !self->shop.draining; i++) {
        worker_slot *slot = &self->slots[i];
        if (!slot->busy) {
            *slot = (worker_slot){.work.data = self, .busy = true};
            self->ring_unheard = false;
            uv_queue_work(doorbell->loop, &slot->work, work_until_idle, on_worker_idle);
            return;
        }
    }
}

scheduler *scheduler_start(uv_loop_t *loop, const scheduler_options *options, problem *why)
{
    scheduler *self = calloc(1, sizeof *self + options->workers * sizeof(worker_slot));
    if (!self) {
        fail_without_memory(why);
        return NULL;
    }
    self->slot_count = options->workers;
    self->shop = (workshop){
        .store = options->store,
        .cache = options->cache,
        .run_options = options->run_options,
        .job_changed = options->job_changed,
        .context = options->context,
        .tally.lock = PTHREAD_MUTEX_INITIALIZER,
        .claiming = PTHREAD_MUTEX_INITIALIZER,
    };
    running_init(&self->shop.running, options->run_options.threads);
    uv_async_t *doorbell = &self->shop.doorbell;
    uv_async_init(loop, doorbell,
                  start_a_worker); /* it shares the loop's descriptor: it cannot fail */
    doorbell->data = self;
    uv_unref((uv_handle_t *)doorbell);
    uv_async_send(doorbell);
    retention_start(&self->retention, loop, &self->shop, options->retention_seconds);
    if (store_is_shared(options->store))
        replica_start(&self->replica, loop, &self->shop, options->lease_seconds);
    return self;
}

void scheduler_drain(scheduler *self)
{
    self->shop.draining = true;
}

bool scheduler_is_idle(const scheduler *self)
{
    for (unsigned i = 0; i < self->slot_count; i++)
        if (self->slots[i].busy)
            return false;
    return true;
}

void scheduler_stop(scheduler *self)
{
    scheduler_drain(self);
    self->shop.stopping = true;
    running_cancel(&self->shop.running, NULL);
    if (store_is_shared(self->shop.store))
        store_stop_listening(self->shop.store);
}

void scheduler_free(scheduler *self)
{
    free(self);
}

/* ---- For the API ---- */

bool scheduler_submit(scheduler *self, const job_record *job, const request_key *key, problem *why)
{
    if (!store_add_job(self->shop.store, job, key, why))
        return false;
    uv_async_send(&self->shop.doorbell);
    return true;
}

bool scheduler_cancel(scheduler *self, const char *owner, const char *id, problem *why)
{
    store *jobs = self->shop.store;
    job_record job = {0};
    bool recorded = false;
    bool done = store_get_job(jobs, owner, id, &job, why);
    if (done && !job_is_finished(&job)) {
        job.activity = scheduler_activity(self, &job);
        done = store_cancel_job(jobs, &job, &recorded, why);
    }
    if (recorded)
        tally_end(&self->shop.tally, JOB_CANCELLED);
    if (done) {
        running_cancel(&self->shop.running, id);
        announce(self, id);
    }
    job_record_clear(&job);
    return done;
}

bool scheduler_delete(scheduler *self, const char *owner, const char *id, problem *why)
{
    if (!store_delete_job(self->shop.store, owner, id, why))
        return false;
    announce(self, id);
    return true;
}

bool scheduler_figures(scheduler *self, job_figures *figures, problem *why)
{
    *figures = tally_read(&self->shop.tally);
    figures->running = self->shop.claimed;
    return store_count_queued(self->shop.store, &figures->queued, why);
}

job_activity scheduler_activity(scheduler *self, const job_record *job)
{
    job_activity activity = job->activity;
    if (job->status == JOB_RUNNING)
        running_observe(&self->shop.running, job, &activity);
    return activity;
}
