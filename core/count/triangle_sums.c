#include "count/triangle_sums.h"

#include "count/local.h"

typedef struct {
    local_view *view; /* made on first use */
    triangle_sums sums;
} tally;

typedef struct {
    const count_plan *plan;
    tally *tallies; /* by worker */
} counting;

static void add_view(triangle_sums *sums, local_view *view, uint32_t v)
{
    uint64_t degree = ranked_degree(view->ranked, v), triangles = 0;
    for (uint32_t i = 0; i < view->matrix.rows; i++) {
        uint64_t t = view->triangles[i];
        triangles += t;
        sums->triangle_pairs += t * (t - 1) / 2;
        sums->tails += t * ranked_degree(view->ranked, view->seniors[i]);
    }
    sums->triangles += triangles;
    sums->tails += (dia_total)triangles * degree;
    sums->cliques += view_cliques(view);
}

static void count_ranks(void *context, unsigned worker, size_t begin, size_t end)
{
    const counting *job = context;
    tally mine = job->tallies[worker];
    if (!mine.view && !(mine.view = view_new(&job->plan->ranked, job->plan->scratch)))
        return;
    for (uint32_t v = (uint32_t)begin; v < end; v++) {
        view_vertex(mine.view, v);
        add_view(&mine.sums, mine.view, v);
    }
    meter_flush(&mine.view->steps);
    job->tallies[worker] = mine;
}

dia_status sum_triangles(const count_plan *plan, rank_share ranks, triangle_sums *sums)
{
    dia_run *run = plan->scratch->run;
    run_phase(run, "counting");
    counting job = {plan, arena_new_zeroed(plan->scratch, run->max_threads, sizeof *job.tallies)};
    *sums = (triangle_sums){0};
    if (share_for(plan, ranks, plan->costs, PLAN_CHUNK_COST, count_ranks, &job))
        return run_status(run);
    for (unsigned worker = 0; worker < run->max_threads; worker++) {
        const triangle_sums *part = &job.tallies[worker].sums;
        sums->triangles += part->triangles;
        sums->triangle_pairs += part->triangle_pairs;
        sums->tails += part->tails;
        sums->cliques += part->cliques;
    }
    return DIA_OK;
}
