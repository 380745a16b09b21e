#include "jobs/part.h"

#include "base/log.h"
#include "jobs/outage.h"

#include <inttypes.h>

bool part_outage_wait(const part_counter *self, problem *why)
{
    if (why->kind == PROBLEM_DISK_FULL)
        why->kind = PROBLEM_STORE_AWAY;
    return outage_wait(self->shop->store, self->live->run, why);
}

static bool count_and_store(part_counter *self, part_claim claim, problem *why)
{
    dia_run *run = self->live->run;
    const split_count *split = &self->split;
    dia_part part;
    uint64_t before = dia_run_progress(run).work;
    if (!succeeded(
            dia_count_part(run, self->counter, split->pattern, claim.index, split->parts, &part),
            run, why))
        return false;
    uint64_t work = dia_run_progress(run).work - before;
    self->work += work;
    while (!store_finish_part(self->shop->store, split->job, claim, &part, work, why))
        if (!part_outage_wait(self, why))
            return false;
    log_line(LOG_DEBUG, "counted part %" PRIu32 " of %" PRIu32 " of job %s", claim.index,
             split->parts, split->job);
    return true;
}

bool part_count_next(part_counter *self, bool *found, problem *why)
{
    workshop *shop = self->shop;
    part_claim claim;
    if (!succeeded(dia_run_check(self->live->run), self->live->run, why) ||
        !store_claim_part(shop->store, &self->split, &claim, why))
        return false;
    *found = claim.attempt != 0;
    if (!*found)
        return true;
    running_hold_part(&shop->running, self->live, claim);
    bool counted = count_and_store(self, claim, why);
    running_hold_part(&shop->running, self->live, (part_claim){0});
    if (!counted) /* if this fails too, the lease runs out */
        store_release_part(shop->store, self->split.job, claim, &(problem){0});
    return counted;
}
