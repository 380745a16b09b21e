#include "jobs/volunteer.h"

#include "base/log.h"
#include "jobs/part.h"
#include "jobs/runs.h"

#include <stdio.h>
#include <string.h>

static bool is_free(const workshop *shop)
{
    return shop->claimed == 0 && !shop->draining;
}

/* The graph comes before the first claim, so that no part waits for its loading. */
static bool get_ready(part_counter *self, problem *why)
{
    dia_run *run = self->live->run;
    const dia_graph *graph = graph_cache_acquire(self->shop->cache, run, self->split.graph, why);
    if (!graph)
        return false;
    dia_status status = dia_counter_new(run, graph, &self->counter);
    graph_cache_release(self->shop->cache, graph);
    return succeeded(status, run, why);
}

static bool should_go_on(const part_counter *self, problem *why)
{
    workshop *shop = self->shop;
    split_count next = self->split;
    return is_free(shop) && store_find_split(shop->store, shop->declined, &next, why) &&
           strcmp(next.job, self->split.job) == 0;
}

static void count_parts(workshop *shop, dia_run *run, const split_count *split, problem *why)
{
    running_job live = {.run = run};
    snprintf(live.claim.job, sizeof live.claim.job, "%s", split->job);
    running_add(&shop->running, &live);
    if (shop->stopping)
        dia_run_cancel(run);
    part_counter self = {.shop = shop, .live = &live, .split = *split};
    bool found = get_ready(&self, why);
    while (found && should_go_on(&self, why) && part_count_next(&self, &found, why))
        continue;
    dia_counter_free(self.counter);
    tally_cost(&shop->tally, running_cost(&live));
    running_remove(&shop->running, &live);
}

/* The job is not to blame if this replica lacks the memory for it, and must not be tried for ever.
 */
static void decline(workshop *shop, const char *job, const problem *why)
{
    log_line(LOG_WARNING, "job %s is left to other replicas: %s", job, why->detail);
    memmove(shop->declined + ID_SIZE, shop->declined, (MAX_DECLINED - 1) * ID_SIZE);
    memcpy(shop->declined, job, ID_SIZE - 1);
    shop->declined[ID_SIZE - 1] = ' ';
}

static bool take_part(workshop *shop)
{
    problem why = {0};
    split_count split = {0};
    if (!store_find_split(shop->store, shop->declined, &split, &why) || split.parts == 0)
        return false;
    dia_run *run = run_open(&shop->run_options, &why);
    if (!run)
        return false;
    count_parts(shop, run, &split, &why);
    bool interrupted = dia_run_check(run) == DIA_CANCELLED || why.kind == PROBLEM_STORE_AWAY;
    if (why.kind != PROBLEM_NONE && !interrupted)
        decline(shop, split.job, &why);
    run_close(run);
    return true;
}

bool volunteer(workshop *shop)
{
    if (!store_is_shared(shop->store))
        return false;
    pthread_mutex_lock(&shop->claiming);
    bool chosen = is_free(shop) && !atomic_exchange(&shop->volunteering, true);
    pthread_mutex_unlock(&shop->claiming);
    if (!chosen)
        return false;
    bool took_part = take_part(shop);
    shop->volunteering = false;
    return took_part;
}
