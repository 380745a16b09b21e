#include "jobs/exact_count.h"

#include "jobs/part.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

/* For each thread, in the steps of dia_count_cost: a third of a second or so. A part's few queries
 * then cost about a hundredth of it, and the last part keeps nobody waiting for long. */
#define PART_STEPS 3e8
/* A count of fewer is over before another replica has its graph ready. */
#define LEAST_PARTS 6

#define FIRST_PAUSE_MICROSECONDS 5000
#define LONGEST_PAUSE_MICROSECONDS 80000

/* Returns 0 for a count that is better left whole. */
static uint32_t parts_for(const task_input *input, dia_pattern pattern)
{
    if (!store_is_shared(input->shop->store) || !input->job->graph[0])
        return 0;
    double parts =
        dia_count_cost(input->graph, pattern) / PART_STEPS / input->shop->run_options.threads;
    return parts < LEAST_PARTS ? 0 : (uint32_t)fmin(parts, MAX_PARTS);
}

/* Returns once every part is done, by whomever. */
static bool see_through(part_counter *self, problem *why)
{
    workshop *shop = self->shop;
    for (unsigned pause = FIRST_PAUSE_MICROSECONDS;;) {
        split_tally tally;
        if (!store_tally_parts(shop->store, &self->split, &tally, why))
            return false;
        running_show_parts(&shop->running, self->live, (double)tally.done / self->split.parts,
                           (int64_t)tally.work - (int64_t)self->work);
        if (tally.done == self->split.parts)
            return true;
        bool found;
        if (!part_count_next(self, &found, why))
            return false;
        if (!found) {
            usleep(pause);
            pause *= pause < LONGEST_PAUSE_MICROSECONDS ? 2 : 1;
        }
    }
}

/* The split comes first, so that volunteers get ready while this worker does. */
static bool gather(part_counter *self, const task_input *input, dia_part *parts, problem *why)
{
    dia_run *run = self->live->run;
    bool held;
    if (!store_split_job(self->shop->store, input->job, &self->split, &held, why))
        return false;
    if (!held)
        dia_run_cancel(run);
    if (!self->counter)
        dia_counter_new(run, input->graph, &self->counter);
    return succeeded(dia_run_check(run), run, why) && see_through(self, why) &&
           store_read_parts(self->shop->store, &self->split, parts, why);
}

static bool count_in_parts(const task_input *input, split_count split,
                           dia_total counts[DIA_PATTERNS], problem *why)
{
    dia_part *parts = calloc(MAX_PARTS, sizeof *parts);
    if (!parts)
        return fail_without_memory(why);
    part_counter self = {.shop = input->shop, .live = input->live, .split = split};
    bool gathered;
    do
        gathered = gather(&self, input, parts, why);
    while (!gathered && part_outage_wait(&self, why));
    dia_run *run = self.live->run;
    bool joined =
        gathered &&
        succeeded(dia_count_join(run, split.pattern, parts, self.split.parts, counts), run, why);
    dia_counter_free(self.counter);
    free(parts);
    return joined;
}

bool exact_count(dia_run *run, const task_input *input, dia_pattern pattern,
                 dia_total counts[DIA_PATTERNS], problem *why)
{
    split_count split = {.pattern = pattern, .parts = parts_for(input, pattern)};
    if (split.parts > 0)
        return count_in_parts(input, split, counts, why);
    return succeeded(pattern == DIA_CENSUS
                         ? dia_census(run, input->graph, counts)
                         : dia_count(run, input->graph, pattern, &counts[pattern]),
                     run, why);
}
