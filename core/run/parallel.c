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
