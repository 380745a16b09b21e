#include "run/parallel.h"

typedef struct {
    dia_run *run;
    size_t count, grain;
    parallel_body *body;
    void *context;
    unsigned allowed; /* the run's threads when the team was formed */
    atomic_uint joined;
    atomic_size_t next;
} loop;

static void take_chunks(loop *shared)
{
    unsigned worker = shared->joined++;
    dia_run *run = shared->run;
    while (run->threads == shared->allowed && !run_stopped(run)) {
        size_t begin = atomic_fetch_add(&shared->next, shared->grain);
        if (begin >= shared->count)
            break;
        size_t rest = shared->count - begin;
        shared->body(shared->context, worker, begin,
                     begin + (rest < shared->grain ? rest : shared->grain));
    }
}

static void form_team(loop *shared, unsigned size)
{
#pragma omp parallel num_threads(size)
    take_chunks(shared);
}

dia_status parallel_for(dia_run *run, size_t count, size_t grain, parallel_body *body,
                        void *context)
{
    loop shared = {.run = run, .count = count, .grain = grain, .body = body, .context = context};
    /* A team breaks up when the run is given more or fewer threads, and a new one carries on. */
    while (shared.next < count && run_status(run) == DIA_OK) {
        shared.allowed = run->threads;
        shared.joined = 0;
        /* A whole team or none: OpenMP ends and starts threads whenever a team's size changes. */
        if (shared.allowed > 1 && count - shared.next > grain)
            form_team(&shared, shared.allowed);
        else
            take_chunks(&shared);
    }
    return run_status(run);
}

typedef struct {
    dia_run *run;
    const uint64_t *starts;
    size_t count, cost;
    parallel_body *body;
    void *context;
} weighted_loop;

/* Returns the first item that starts at `cost` or later. */
static size_t item_at(const weighted_loop *items, size_t cost)
{
    size_t low = 0, high = items->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (items->starts[middle] - items->starts[0] + middle < cost)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void do_items_starting_in(void *context, unsigned worker, size_t begin, size_t end)
{
    const weighted_loop *items = context;
    size_t first = item_at(items, begin), last = item_at(items, end);
    if (first == last)
        return;
    run_advance(items->run, (double)begin / (double)items->cost);
    items->body(items->context, worker, first, last);
}

dia_status parallel_for_weighted(dia_run *run, const uint64_t *starts, size_t count, uint64_t grain,
                                 parallel_body *body, void *context)
{
    weighted_loop items = {run, starts, count, starts[count] - starts[0] + count, body, context};
    return parallel_for(run, items.cost, grain, do_items_starting_in, &items);
}
