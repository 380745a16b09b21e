/* Two triangles on one edge make a diamond with that chord, or else a 4-clique, which is met on
 * each of its six edges. So diamonds = sum over edges of C(triangles, 2) - 6 * cliques. */
#include "count/diamonds.h"

#include "count/local.h"
#include "run/parallel.h"

typedef struct {
    local_view *view; /* made on first use */
    dia_total triangle_pairs, cliques;
} tally;

typedef struct {
    const ranked_graph *ranked;
    arena scratch;
    tally *tallies; /* by worker */
} counting;

static void count_ranks(void *context, unsigned worker, size_t begin, size_t end)
{
    counting *job = context;
    tally mine = job->tallies[worker];
    if (!mine.view && !(mine.view = view_new(job->ranked, &job->scratch)))
        return;
    for (uint32_t v = (uint32_t)begin; v < end; v++) {
        view_vertex(mine.view, v);
        for (uint32_t i = 0; i < mine.view->matrix.rows; i++) {
            uint64_t triangles = mine.view->triangles[i];
            mine.triangle_pairs += triangles * (triangles - 1) / 2;
        }
        mine.cliques += view_cliques(mine.view);
    }
    meter_flush(&mine.view->steps);
    job->tallies[worker] = mine;
}

dia_status count_diamonds(dia_run *run, const count_plan *plan, dia_total *diamonds)
{
    run_phase(run, "counting");
    counting job = {.ranked = &plan->ranked, .scratch = {.run = run}};
    job.tallies = arena_new_zeroed(&job.scratch, run->max_threads, sizeof *job.tallies);
    *diamonds = 0;
    if (parallel_for_weighted(run, plan->costs, plan->ranked.vertices, PLAN_CHUNK_COST, count_ranks,
                              &job) == DIA_OK) {
        for (unsigned worker = 0; worker < run->max_threads; worker++)
            *diamonds += job.tallies[worker].triangle_pairs - 6 * job.tallies[worker].cliques;
    }
    return arena_release(&job.scratch);
}
