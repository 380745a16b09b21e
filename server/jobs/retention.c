#include "jobs/retention.h"

#include "base/clock.h"
#include "base/log.h"

#include <unistd.h>

/* Sweeps come ten times in the retention time, and at least once in this one. */
#define MAX_PERIOD_MILLISECONDS 60000
/* A mutex is not fair: without a pause, the next batch would take it before any that wait. */
#define PAUSE_MICROSECONDS 1000

static size_t remove_old(workshop *shop, id_kind kind, int64_t before, problem *why)
{
    size_t removed = 0;
    store_batch gone;
    while (!shop->draining && store_expire(shop->store, kind, before, &gone, why) &&
           gone.count > 0) {
        for (size_t i = 0; i < gone.count; i++) {
            if (kind == ID_GRAPH)
                graph_cache_forget(shop->cache, gone.ids[i]);
            else
                shop->job_changed(shop->context, gone.ids[i]);
        }
        removed += gone.count;
        usleep(PAUSE_MICROSECONDS);
    }
    return removed;
}

static void sweep(void *context)
{
    const retention *self = context;
    int64_t now = clock_time();
    if (self->seconds > (uint64_t)now / 1000)
        return;
    int64_t before = now - (int64_t)self->seconds * 1000;
    problem why = {0};
    size_t jobs = remove_old(self->shop, ID_JOB, before, &why);
    size_t graphs = remove_old(self->shop, ID_GRAPH, before, &why);
    if (jobs + graphs > 0)
        log_line(LOG_INFO, "--retention removed %zu jobs and %zu graphs", jobs, graphs);
    if (why.kind != PROBLEM_NONE)
        log_line(LOG_WARNING, "old jobs and graphs stay until the next sweep: %s", why.detail);
}

void retention_start(retention *self, uv_loop_t *loop, workshop *shop, uint64_t seconds)
{
    if (seconds == 0)
        return;
    *self = (retention){
        .shop = shop,
        .seconds = seconds,
        .sweeping = {.round = sweep, .context = self, .halted = &shop->draining},
    };
    chore_start(&self->sweeping, loop,
                seconds < MAX_PERIOD_MILLISECONDS / 100 ? seconds * 100 : MAX_PERIOD_MILLISECONDS);
}
