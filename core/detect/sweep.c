#include "detect/sweep.h"

#include "run/parallel.h"

#include <math.h>

/* Enough to be worth handing to another thread. */
#define WORK_PER_CHUNK 30000

typedef struct {
    search *quest;
    const dia_vertex *order;
    probe_scope scope;
    uint32_t first;
    atomic_size_t earliest; /* of the places in the batch at which a diamond was found */
    struct finding {
        size_t place;
        dia_witness witness;
    } * findings; /* by worker */
} batch;

static void probe_places(void *context, unsigned worker, size_t begin, size_t end)
{
    batch *job = context;
    search *quest = job->quest;
    probe *mine = begin < job->earliest ? search_probe(quest, worker) : NULL;
    if (!mine)
        return;
    for (size_t place = begin; place < end && place < job->earliest; place++) {
        size_t number = quest->first + job->first + place, n = quest->graph->vertices;
        dia_vertex v = job->order ? job->order[job->first + place]
                                  : (dia_vertex)(number < n ? number : number - n);
        if (probe_vertex(mine, v, job->scope, &job->findings[worker].witness)) {
            job->findings[worker].place = place;
            size_t known = job->earliest;
            while (place < known && !atomic_compare_exchange_weak(&job->earliest, &known, place))
                continue;
        } else if (run_status(quest->run)) {
            break;
        }
    }
    probe_flush(mine);
}

static bool probe_batch(batch *job, size_t size, size_t grain)
{
    dia_run *run = job->quest->run;
    job->findings = memory_new(run, run->max_threads, sizeof *job->findings);
    if (!job->findings)
        return false;
    for (unsigned worker = 0; worker < run->max_threads; worker++)
        job->findings[worker].place = SIZE_MAX;
    job->earliest = size;
    parallel_for(run, size, grain, probe_places, job);
    for (unsigned worker = 0; worker < run->max_threads; worker++) {
        if (job->findings[worker].place == job->earliest)
            job->quest->witness = job->findings[worker].witness;
    }
    memory_free(job->findings);
    return job->earliest < size;
}

/* Bit rows take a pass over the graph, so they wait until they would have saved a fair part of it.
 */
static dia_status prepare(search *quest)
{
    uint64_t fruitless = 0;
    for (unsigned worker = 0; worker < quest->run->max_threads; worker++)
        fruitless += quest->probes[worker] ? probe_fruitless_work(quest->probes[worker]) : 0;
    if (!quest->hubs.built && (quest->rows.words || fruitless > quest->graph->edges / 4))
        search_build_hubs(quest);
    return run_status(quest->run);
}

uint32_t sweep_batch_size(const search *quest, const sweep *state)
{
    uint32_t rest = quest->graph->vertices - state->done, share = state->done / 8 + 1;
    return share < rest ? share : rest;
}

uint64_t sweep_next_work(const search *quest, const sweep *state)
{
    return state->done ? state->work / state->done * sweep_batch_size(quest, state) : 0;
}

step_outcome sweep_step(search *quest, sweep *state, const dia_vertex *order, probe_scope scope)
{
    if (prepare(quest))
        return STEP_GOES_ON;
    uint32_t size = sweep_batch_size(quest, state);
    size_t grain = (size_t)state->done * WORK_PER_CHUNK / (state->work + 1) + 1;
    batch job = {.quest = quest, .order = order, .scope = scope, .first = state->done};
    uint64_t work_before = run_work(quest->run);
    if (probe_batch(&job, size, grain))
        return STEP_FOUND;
    state->work += run_work(quest->run) - work_before;
    state->done += size;
    if (state->done == quest->graph->vertices)
        return STEP_CLEARED;
    quest->swept = fmax(quest->swept, (double)state->done / quest->graph->vertices);
    run_advance(quest->run, quest->swept);
    return STEP_GOES_ON;
}
