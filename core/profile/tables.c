#include "profile/tables.h"

static size_t sums_bytes(const profile_tables *tables, uint32_t ranks)
{
    return tables->first_edge[ranks] * sizeof(uint32_t) + ranks * sizeof(rank_diamonds);
}

static profile_sums sums_new(const profile_tables *tables, uint32_t ranks)
{
    arena *scratch = tables->plan->scratch;
    return (profile_sums){arena_new_zeroed(scratch, tables->first_edge[ranks], sizeof(uint32_t)),
                          arena_new_zeroed(scratch, ranks, sizeof(rank_diamonds))};
}

dia_status tables_start(profile_tables *tables, const count_plan *plan, size_t own_bytes)
{
    arena *scratch = plan->scratch;
    dia_run *run = scratch->run;
    uint32_t n = plan->ranked.vertices;
    uint64_t edges = plan->ranked.offsets[n] / 2;
    *tables = (profile_tables){
        .plan = plan,
        .first_edge = arena_new(scratch, (size_t)n + 1, sizeof *tables->first_edge),
        .triangles = arena_new(scratch, edges, sizeof *tables->triangles),
        .own = arena_new_zeroed(scratch, run->max_threads, sizeof *tables->own),
        .ceilings = arena_new_zeroed(scratch, n, sizeof *tables->ceilings),
        .late = arena_new_zeroed(scratch, n, sizeof *tables->late),
    };
    if (run_status(run))
        return run_status(run);
    tables->first_edge[0] = 0;
    for (uint32_t v = 0; v < n; v++) {
        tables->first_edge[v + 1] = tables->first_edge[v] + plan->ranked.seniors[v];
        tables->own_ranks += sums_bytes(tables, v + 1) <= own_bytes;
    }
    tables->sums = sums_new(tables, n);
    /* The first worker has the shared sums to itself, as far as the others have their own. */
    tables->own[0] = tables->sums;
    for (unsigned worker = 1; worker < run->max_threads && !run_stopped(run); worker++)
        tables->own[worker] = sums_new(tables, tables->own_ranks);
    return run_status(run);
}
