#include "graph/ranked.h"

#include "kernel/kernel.h"
#include "run/parallel.h"

#include <string.h>

#define ENTRIES_PER_CHUNK (1 << 14)

typedef struct {
    ranked_graph *ranked;
    const dia_graph *graph;
} renumbering;

/* A counting sort, which keeps vertices of equal degree in their order. */
static dia_status rank_by_degree(renumbering *job, arena *scratch)
{
    const dia_graph *graph = job->graph;
    uint32_t *next = arena_new_zeroed(scratch, (size_t)graph->max_degree + 1, sizeof *next);
    if (!next)
        return DIA_NO_MEMORY;
    for (dia_vertex v = 0; v < graph->vertices; v++)
        next[graph_degree(graph, v)]++;

    uint32_t rank = 0;
    uint64_t offset = 0;
    for (uint32_t degree = graph->max_degree + 1; degree-- > 0;) {
        uint32_t end = rank + next[degree];
        for (next[degree] = rank; rank < end; rank++, offset += degree)
            job->ranked->offsets[rank] = offset;
    }
    job->ranked->offsets[rank] = offset;

    for (dia_vertex v = 0; v < graph->vertices; v++) {
        job->ranked->rank_of[v] = next[graph_degree(graph, v)]++;
        job->ranked->vertex_of[job->ranked->rank_of[v]] = v;
    }
    return DIA_OK;
}

/* Fills each list from both ends. Writing every entry at both spares a branch that would guess. */
static void renumber_lists(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const renumbering *job = context;
    for (dia_vertex v = (dia_vertex)begin; v < end; v++) {
        const dia_vertex *neighbours = graph_neighbours(job->graph, v);
        uint32_t rank = job->ranked->rank_of[v], degree = graph_degree(job->graph, v), seniors = 0;
        uint32_t *list = ranked_list(job->ranked, rank);
        for (uint32_t i = 0; i < degree; i++) {
            uint32_t other = job->ranked->rank_of[neighbours[i]];
            list[seniors] = other;
            list[degree - 1 - (i - seniors)] = other;
            seniors += other < rank;
        }
        job->ranked->seniors[rank] = seniors;
    }
}

dia_status ranked_build(ranked_graph *ranked, const dia_graph *graph, arena *scratch)
{
    dia_run *run = scratch->run;
    uint32_t n = graph->vertices;
    arena_reserve(scratch, (size_t)n * 32 + graph->offsets[n] * sizeof *ranked->lists);
    *ranked = (ranked_graph){
        .vertices = n,
        .vertex_of = arena_new(scratch, n, sizeof *ranked->vertex_of),
        .rank_of = arena_new(scratch, n, sizeof *ranked->rank_of),
        .offsets = arena_new(scratch, (size_t)n + 1, sizeof *ranked->offsets),
        .lists = arena_new(scratch, graph->offsets[n] + RANKED_LOOKAHEAD, sizeof *ranked->lists),
        .seniors = arena_new(scratch, n, sizeof *ranked->seniors),
    };
    renumbering job = {ranked, graph};
    if (run_status(run) || rank_by_degree(&job, scratch) ||
        parallel_for_weighted(run, graph->offsets, n, ENTRIES_PER_CHUNK, renumber_lists, &job))
        return run_status(run);

    memset(ranked->lists + graph->offsets[n], 0, RANKED_LOOKAHEAD * sizeof *ranked->lists);
    for (uint32_t v = 0; v < n; v++) {
        if (ranked->seniors[v] > ranked->max_seniors)
            ranked->max_seniors = ranked->seniors[v];
    }
    run_add_work(run, n + graph->offsets[n]);
    return DIA_OK;
}

/* Moves the fringe to the back of the list and the core into the row, whose bits then come out in
 * order. */
static void sort_through_row(const ranked_graph *ranked, uint32_t v)
{
    uint64_t *row = matrix_row(&ranked->core, v);
    memset(row, 0, ranked->core.stride * sizeof *row);
    uint32_t *list = ranked_list(ranked, v);
    uint32_t size = ranked->core.rows, fringe_start = ranked_degree(ranked, v);
    for (uint32_t i = fringe_start; i-- > 0;) {
        uint32_t other = list[i];
        bool in_core = other < size;
        list[fringe_start - 1] = other;
        fringe_start -= !in_core;
        row[(in_core ? other : v) / 64] |= (uint64_t)in_core << other % 64;
    }
    ranked->core_degrees[v] = bits_list(row, ranked->core.stride, list);
}

typedef struct {
    const ranked_graph *ranked;
    const kernel_set *kernels;
    uint32_t *spare; /* `spare_size` entries for each worker */
    size_t spare_size;
} sorting;

static void sort_lists(void *context, unsigned worker, size_t begin, size_t end)
{
    const sorting *job = context;
    const ranked_graph *ranked = job->ranked;
    for (uint32_t v = (uint32_t)begin; v < end; v++) {
        if (v < ranked->core.rows)
            sort_through_row(ranked, v);
        else if (ranked->seniors[v] > 1)
            job->kernels->sort(ranked_list(ranked, v), ranked->seniors[v],
                               job->spare + worker * job->spare_size);
    }
}

dia_status ranked_set_core(ranked_graph *ranked, uint32_t size, arena *scratch)
{
    dia_run *run = scratch->run;
    arena_reserve(scratch, size * block_words_for(size) * sizeof(uint64_t));
    ranked->core = matrix_new(scratch, size, size);
    ranked->core_degrees = arena_new(scratch, size, sizeof *ranked->core_degrees);
    /* Twice the lanes, so that no two workers write to one cache line. */
    sorting job = {ranked, kernels_of(run), .spare_size = ranked->max_seniors + 2 * LIST_LANES};
    job.spare = arena_new(scratch, run->max_threads, job.spare_size * sizeof *job.spare);
    run_add_work(run, ranked->offsets[ranked->vertices]);
    return parallel_for_weighted(run, ranked->offsets, ranked->vertices, ENTRIES_PER_CHUNK,
                                 sort_lists, &job);
}
