#include "count/plan.h"

#include <math.h>

/* Costs in cycles, fitted to measured counts. Only their ratios matter, and only for speed. */
#define VERTEX_COST 120.0
#define ORDERING_COST 70.0   /* an edge */
#define LIST_VISIT_COST 60.0 /* reaching a list, and leaving its loop */
#define LIST_ENTRY_COST 3.0
#define ROW_VISIT_COST 12.0
#define CORE_BYTE_COST 1.0 /* a fresh page is costly */
#define MISS_COST 60.0     /* an edge, for each doubling past the caches */
#define CLIQUE_COST 0.001  /* times the cube of the number of seniors */

/* A block of the core costs more as the matrix outgrows each cache. */
static double block_cost(uint32_t core_size)
{
    if (core_size <= 2048)
        return 3;
    return core_size <= 8192 ? 6 : 12;
}

/* Sums over the ranks below some size. Either way of holding a vertex has a cost linear in them. */
typedef struct {
    double visits;      /* by juniors, each of which reads this vertex's list or row */
    double list_cost;   /* of these vertices, were they in the fringe */
    double core_visits; /* those of the visits that come from these vertices */
} rank_sums;

static double fringe_cost(double seniors, double juniors)
{
    return (seniors + juniors) * LIST_VISIT_COST +
           seniors * (juniors + seniors / 2) * LIST_ENTRY_COST;
}

static double core_cost(const rank_sums *sums, uint32_t size)
{
    double blocks = (double)block_words_for(size) / BLOCK_WORDS;
    return size * blocks * 64 * CORE_BYTE_COST + sums->visits * ROW_VISIT_COST +
           (sums->visits + sums->core_visits) * blocks / 2 * block_cost(size);
}

/* Tries each whole number of blocks, and the whole graph, for the core that saves most. */
static uint32_t best_core_size(const ranked_graph *ranked, const dia_run *run)
{
    /* The core never takes much more room than the lists. */
    double most_bytes = 4e6 + 8.0 * (double)ranked->offsets[ranked->vertices];
    rank_sums sums = {0};
    uint32_t best = 0;
    double best_saving = 0;
    for (uint32_t size = 1; size <= ranked->vertices; size++) {
        double seniors = ranked->seniors[size - 1];
        double juniors = ranked_degree(ranked, size - 1) - seniors;
        sums.visits += juniors;
        sums.core_visits += seniors;
        sums.list_cost += fringe_cost(seniors, juniors);
        if (size % BLOCK_BITS != 0 && size < ranked->vertices)
            continue;
        double bytes = (double)size * size / 8;
        if (bytes > most_bytes || !memory_is_modest(run, bytes))
            break;
        double saving = sums.list_cost - core_cost(&sums, size);
        if (saving > best_saving) {
            best = size;
            best_saving = saving;
        }
    }
    return best;
}

/* Charges each vertex for its own lists or rows, as if its neighbours' were like them. */
static double vertex_cost(const ranked_graph *ranked, uint32_t v)
{
    double seniors = ranked->seniors[v];
    if (seniors == 0)
        return 0;
    double blocks = (double)ranked->core.stride / BLOCK_WORDS;
    double row = ROW_VISIT_COST + (blocks + seniors / 64) * block_cost(ranked->core.rows);
    double list = LIST_VISIT_COST + seniors * LIST_ENTRY_COST;
    double juniors = ranked_degree(ranked, v) - ranked_first_fringe_junior(ranked, v);
    return VERTEX_COST + seniors * (v < ranked->core.rows ? row : list) +
           juniors * LIST_VISIT_COST + seniors * seniors * seniors * CLIQUE_COST;
}

static dia_status finish_plan(count_plan *plan, uint32_t core_size, arena *scratch)
{
    const ranked_graph *ranked = &plan->ranked;
    plan->scratch = scratch;
    plan->costs = arena_new(scratch, (size_t)ranked->vertices + 1, sizeof *plan->costs);
    if (!plan->costs || ranked_set_core(&plan->ranked, core_size, scratch))
        return run_status(scratch->run);
    plan->costs[0] = 0;
    for (uint32_t v = 0; v < ranked->vertices; v++)
        plan->costs[v + 1] = plan->costs[v] + (uint64_t)(int64_t)vertex_cost(ranked, v);
    return DIA_OK;
}

dia_status plan_build(count_plan *plan, const dia_graph *graph, arena *scratch)
{
    run_phase(scratch->run, "ordering");
    if (ranked_build(&plan->ranked, graph, scratch))
        return run_status(scratch->run);
    return finish_plan(plan, best_core_size(&plan->ranked, scratch->run), scratch);
}

dia_status plan_build_with_core(count_plan *plan, const dia_graph *graph, uint32_t core_size,
                                arena *scratch)
{
    if (ranked_build(&plan->ranked, graph, scratch))
        return run_status(scratch->run);
    return finish_plan(plan, core_size, scratch);
}

double plan_least_cost(const dia_graph *graph)
{
    /* The cube is convex, so it sums to least when every vertex has the mean number of seniors. */
    double edges = (double)graph->edges, seniors = edges / fmax(graph->vertices, 1);
    double misses = log2(fmax(edges / 1e6, 1)) * MISS_COST;
    return edges * (ORDERING_COST + ROW_VISIT_COST + misses + seniors * seniors * CLIQUE_COST);
}
