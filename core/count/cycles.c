/* A 4-cycle has one most senior vertex v, and is a pair of paths v-u-w through juniors of v to the
 * same w. So each v counts its paths to every w. An edge vu costs the degree of its junior end u.
 * Where the core is dense, the paths that stay inside it come from its bit rows instead. */
#include "count/cycles.h"

#include "kernel/kernel.h"

#include <string.h>

#define ENTRIES_PER_CHUNK 2048

typedef struct {
    const ranked_graph *ranked;
    const kernel_set *kernels;
    meter steps;
    /* By rank: `base` plus the paths from v. Less is left from an earlier v, and means none. */
    uint32_t *paths;
    uint32_t base;
    uint32_t *in_core; /* by rank in the core: the paths that the bit rows gave */
    dia_total cycles;
} walker;

typedef struct {
    const count_plan *plan;
    uint32_t *core_ranks; /* 0, 1, 2, ... */
    walker **walkers;     /* by worker; made on first use */
} counting;

static walker *walker_new(const count_plan *plan)
{
    walker *self = arena_new(plan->scratch, 1, sizeof *self);
    if (!self)
        return NULL;
    *self = (walker){
        .ranked = &plan->ranked,
        .kernels = kernels_of(plan->scratch->run),
        .steps = {.run = plan->scratch->run},
        .paths = arena_new_zeroed(plan->scratch, plan->ranked.vertices, sizeof *self->paths),
        .in_core = arena_new(plan->scratch, plan->ranked.core.rows, sizeof *self->in_core),
    };
    return run_status(plan->scratch->run) ? NULL : self;
}

/* Adds a path to each entry of the list of `u` that ranks after `last`. They stand at its end,
 * after one that does not. Each path makes a cycle with every earlier one to the same vertex. */
static inline void add_paths(walker *self, uint32_t u, uint32_t last)
{
    const uint32_t *end = ranked_list(self->ranked, u + 1), *at = end;
    uint32_t *paths = self->paths, base = self->base;
    uint64_t sum = 0;
    for (uint32_t w; (w = at[-1]) > last; at--) {
        uint32_t earlier = paths[w] > base ? paths[w] : base;
        sum += earlier;
        paths[w] = earlier + 1;
    }
    self->cycles += sum - (uint64_t)(end - at) * base;
    self->steps.pending += (uint64_t)(end - at) + 1;
}

/* Compares the steps of the two ways, taking half of a core junior's core list to be after v. */
static bool rows_are_cheaper(const ranked_graph *ranked, uint32_t v)
{
    if (v >= ranked->core.rows)
        return false;
    const uint32_t *list = ranked_list(ranked, v);
    uint64_t paths = 0, later = ranked->core.rows - v;
    for (uint32_t i = ranked->seniors[v]; i < ranked->core_degrees[v]; i++)
        paths += ranked->core_degrees[list[i]] / 2;
    return later * (later / 256 + 2) < paths;
}

static void add_core_paths(walker *self, const uint32_t *core_ranks, uint32_t v)
{
    const bit_matrix *core = &self->ranked->core;
    uint32_t later = core->rows - v - 1;
    memset(self->in_core, 0, later * sizeof *self->in_core);
    self->kernels->count_common(matrix_row(core, v), core, v, core_ranks + v + 1, later,
                                self->in_core);
    for (uint32_t i = 0; i < later; i++) {
        uint64_t inside = self->in_core[i], stored = self->paths[v + 1 + i];
        uint64_t outside = stored > self->base ? stored - self->base : 0;
        self->cycles += inside * (inside - 1) / 2 + inside * outside;
    }
    self->steps.pending += later * (core->stride - v / 64);
}

static void count_at(walker *self, const uint32_t *core_ranks, uint32_t v)
{
    const ranked_graph *ranked = self->ranked;
    const uint32_t *list = ranked_list(ranked, v);
    uint32_t degree = ranked_degree(ranked, v), juniors = degree - ranked->seniors[v];
    if (juniors < 2)
        return;
    if (self->base > UINT32_MAX - juniors) {
        memset(self->paths, 0, ranked->vertices * sizeof *self->paths);
        self->base = 0;
    }
    bool by_rows = rows_are_cheaper(ranked, v);
    uint32_t in_rows = by_rows ? ranked->core_degrees[v] : 0;
    for (uint32_t i = ranked->seniors[v]; i < degree && !meter_stopped(&self->steps, 0); i++) {
        __builtin_prefetch(&ranked->offsets[list[i + RANKED_LOOKAHEAD]]);
        __builtin_prefetch(ranked_list(ranked, list[i + RANKED_LOOKAHEAD / 2] + 1) - 1);
        add_paths(self, list[i], i < in_rows ? ranked->core.rows - 1 : v);
    }
    if (by_rows)
        add_core_paths(self, core_ranks, v);
    self->base += juniors;
}

static void count_ranks(void *context, unsigned worker, size_t begin, size_t end)
{
    const counting *job = context;
    walker **mine = &job->walkers[worker];
    if (!*mine && !(*mine = walker_new(job->plan)))
        return;
    for (uint32_t v = (uint32_t)begin; v < end; v++)
        count_at(*mine, job->core_ranks, v);
    meter_flush(&(*mine)->steps);
}

dia_status count_cycles(const count_plan *plan, rank_share ranks, dia_total *cycles)
{
    const ranked_graph *ranked = &plan->ranked;
    dia_run *run = plan->scratch->run;
    run_phase(run, "counting cycles");
    counting job = {plan, arena_new(plan->scratch, ranked->core.rows, sizeof *job.core_ranks),
                    arena_new_zeroed(plan->scratch, run->max_threads, sizeof(walker *))};
    if (run_status(run))
        return run_status(run);
    for (uint32_t v = 0; v < ranked->core.rows; v++)
        job.core_ranks[v] = v;
    share_for(plan, ranks, ranked->offsets, ENTRIES_PER_CHUNK, count_ranks, &job);
    *cycles = 0;
    for (unsigned worker = 0; worker < run->max_threads; worker++)
        *cycles += job.walkers[worker] ? job.walkers[worker]->cycles : 0;
    return run_status(run);
}
