#include "jobs/replica.h"

#include "base/clock.h"
#include "base/log.h"

#include <math.h>
#include <stdlib.h>

/* A renewal also shows a job's progress to the other replicas, so it comes more often than a lease
 * needs. */
#define RENEW_MILLISECONDS 500
#define TIDY_MILLISECONDS 1000
#define LEAST_ROUNDS_IN_A_LEASE 5
#define MAX_SWEEP_SECONDS 0.5

/* ---- Renewing ---- */

static bool renew(workshop *shop, const running_copy *live, problem *why)
{
    const running_claim *claim = &live->claim;
    bool has_job = true, has_part = true;
    if ((claim->attempt && !store_renew_job(shop->store, claim->job, claim->attempt,
                                            &live->activity, &has_job, why)) ||
        (claim->part.attempt &&
         !store_renew_part(shop->store, claim->job, claim->part, &has_part, why)))
        return false;
    /* A part is not worth stopping its whole job for. */
    if (claim->attempt ? !has_job : !has_part)
        running_cancel_claim(&shop->running, claim);
    return true;
}

static void note_contact(replica *self)
{
    double now = clock_seconds();
    if (now - self->last_contact > self->lease_seconds / 2)
        self->steady_since = now;
    self->last_contact = now;
}

static void renew_all(void *context)
{
    replica *self = context;
    problem why = {0};
    size_t count = 0;
    running_copy *copies = running_copy_all(&self->shop->running, &count);
    bool renewed = copies && store_check(self->shop->store, &why);
    for (size_t i = 0; i < count && renewed; i++)
        renewed = renew(self->shop, &copies[i], &why);
    free(copies);
    if (renewed)
        note_contact(self);
}

/* ---- Listening ---- */

static void hear(void *context, news_kind kind, const char *id)
{
    workshop *shop = context;
    if (kind == NEWS_ENDED)
        running_cancel(&shop->running, id);
    if (kind == NEWS_WORK || kind == NEWS_MISSED)
        uv_async_send(&shop->doorbell);
    if (kind == NEWS_REMOVED && id_is_valid(ID_GRAPH, id))
        graph_cache_forget(shop->cache, id);
    else
        shop->job_changed(shop->context, id);
}

static void listen_to_news(void *context)
{
    workshop *shop = context;
    store_listen(shop->store, hear, shop);
}

/* ---- Tidying ---- */

/* While the store is away, every lease runs out and nobody is to blame. So only a replica that has
 * itself been in touch for a whole lease may take a lapsed one for a death. */
static bool may_judge(const replica *self)
{
    double now = clock_seconds();
    return now - self->last_contact <= self->lease_seconds / 2 &&
           now - self->steady_since >= self->lease_seconds;
}

static void tidy(void *context)
{
    replica *self = context;
    workshop *shop = self->shop;
    uv_async_send(&shop->doorbell); /* no news tells of a part whose lease has run out */
    problem why = {0};
    if (may_judge(self) && !store_recover_lapsed(shop->store, &why)) {
        self->last_contact = -INFINITY; /* what stops this write may stop the others' renewals */
        if (why.kind != PROBLEM_STORE_AWAY)
            log_line(LOG_WARNING, "jobs of dead replicas must wait: %s", why.detail);
    }
    double until = clock_seconds() + MAX_SWEEP_SECONDS;
    while (!shop->draining && clock_seconds() < until && store_sweep(shop->store, &why))
        continue;
}

void replica_start(replica *self, uv_loop_t *loop, workshop *shop, uint64_t lease_seconds)
{
    *self = (replica){
        .shop = shop,
        .lease_seconds = (double)lease_seconds,
        .renewing = {.round = renew_all, .context = self, .halted = &shop->stopping},
        .listening = {.round = listen_to_news, .context = shop, .halted = &shop->stopping},
        .tidying = {.round = tidy, .context = self, .halted = &shop->draining},
        .last_contact = -INFINITY,
    };
    uint64_t longest = lease_seconds * 1000 / LEAST_ROUNDS_IN_A_LEASE;
    chore_start(&self->renewing, loop, longest < RENEW_MILLISECONDS ? longest : RENEW_MILLISECONDS);
    chore_start(&self->tidying, loop, longest < TIDY_MILLISECONDS ? longest : TIDY_MILLISECONDS);
    chore_start(&self->listening, loop, 0); /* its one round lasts */
}
