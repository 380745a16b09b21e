/* First counts each pattern as a subgraph, induced or not: that takes only degrees, the triangles
 * on each edge, 4-cliques and 4-cycles. A set of four that induces a denser pattern has been
 * counted once for each way in which the sparser one fits into it, so those are taken off, densest
 * first. */
#include "count/census.h"

#include "count/cycles.h"
#include "count/triangle_sums.h"
#include "run/parallel.h"

static const dia_pattern DENSEST_FIRST[DIA_PATTERNS] = {
    DIA_CLIQUE,  DIA_DIAMOND,  DIA_CYCLE,  DIA_PAW,        DIA_PATH,        DIA_CLAW,
    DIA_CO_CLAW, DIA_CO_CYCLE, DIA_CO_PAW, DIA_CO_DIAMOND, DIA_INDEPENDENT,
};

/* The ways in which each pattern fits into the denser ones, which are in the order above. */
static const uint8_t FITS[DIA_PATTERNS][DIA_PATTERNS] = {
    [DIA_DIAMOND] = {6},
    [DIA_CYCLE] = {3, 1},
    [DIA_PAW] = {12, 4, 0},
    [DIA_PATH] = {12, 6, 4, 2},
    [DIA_CLAW] = {4, 2, 0, 1, 0},
    [DIA_CO_CLAW] = {4, 2, 0, 1, 0, 0},
    [DIA_CO_CYCLE] = {3, 2, 2, 1, 1, 0, 0},
    [DIA_CO_PAW] = {12, 8, 4, 5, 2, 3, 3, 0},
    [DIA_CO_DIAMOND] = {6, 5, 4, 4, 3, 3, 3, 2, 2},
    [DIA_INDEPENDENT] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1},
};

/* The place of the cycle in DENSEST_FIRST. A pattern that does not fit into it does not need it. */
#define CYCLE_PLACE 2

static dia_total choose(dia_total n, unsigned k)
{
    dia_total ways = 1;
    for (unsigned i = 0; i < k; i++)
        ways = ways * (n - i) / (i + 1);
    return ways;
}

typedef struct {
    const ranked_graph *ranked;
    dia_total *sums; /* by worker */
} path_counting;

/* Adds the walks of three edges around each edge; those that close a triangle are among them. */
static void add_walks(void *context, unsigned worker, size_t begin, size_t end)
{
    const path_counting *job = context;
    dia_total sum = 0;
    for (uint32_t v = (uint32_t)begin; v < end; v++) {
        const uint32_t *list = ranked_list(job->ranked, v);
        uint64_t onward = 0;
        for (uint32_t i = 0; i < job->ranked->seniors[v]; i++)
            onward += ranked_degree(job->ranked, list[i]) - 1;
        sum += (dia_total)onward * (ranked_degree(job->ranked, v) - 1);
    }
    job->sums[worker] += sum;
}

static dia_total count_walks(const count_plan *plan)
{
    dia_run *run = plan->scratch->run;
    const ranked_graph *ranked = &plan->ranked;
    path_counting job = {ranked,
                         arena_new_zeroed(plan->scratch, run->max_threads, sizeof *job.sums)};
    run_add_work(run, ranked->offsets[ranked->vertices] / 2);
    if (parallel_for_weighted(run, ranked->offsets, ranked->vertices, 1 << 16, add_walks, &job))
        return 0;
    for (unsigned worker = 1; worker < run->max_threads; worker++)
        job.sums[0] += job.sums[worker];
    return job.sums[0];
}

/* Vertices of one degree stand together, and there are O(sqrt m) degrees. */
static dia_total count_stars(const ranked_graph *ranked, unsigned leaves)
{
    dia_total stars = 0;
    for (uint32_t v = 0, end = 0; v < ranked->vertices; v = end) {
        while (end < ranked->vertices && ranked_degree(ranked, end) == ranked_degree(ranked, v))
            end++;
        stars += (end - v) * choose(ranked_degree(ranked, v), leaves);
    }
    return stars;
}

/* A difference that goes below 0 here is multiplied by 0. */
static void count_sparse_subgraphs(const count_plan *plan, const triangle_sums *sums,
                                   dia_total counts[DIA_PATTERNS])
{
    dia_total n = plan->ranked.vertices, m = plan->ranked.offsets[plan->ranked.vertices] / 2;
    dia_total wedges = count_stars(&plan->ranked, 2);
    counts[DIA_PATH] = count_walks(plan) - sums->triangles;
    counts[DIA_CLAW] = count_stars(&plan->ranked, 3);
    counts[DIA_CO_CLAW] = sums->triangles / 3 * (n - 3);
    counts[DIA_CO_CYCLE] = choose(m, 2) - wedges;
    counts[DIA_CO_PAW] = wedges * (n - 3);
    counts[DIA_CO_DIAMOND] = m * choose(n - 2, 2);
    counts[DIA_INDEPENDENT] = choose(n, 4);
}

/* Counts `wanted` and those that it needs. The other counts mean nothing. */
static dia_status count_up_to(const count_plan *plan, dia_pattern wanted,
                              dia_total counts[DIA_PATTERNS])
{
    triangle_sums sums;
    if (sum_triangles(plan, &sums))
        return run_status(plan->scratch->run);
    counts[DIA_CLIQUE] = sums.cliques;
    counts[DIA_DIAMOND] = sums.triangle_pairs;
    counts[DIA_PAW] = (sums.tails - 4 * sums.triangles) / 2;
    if (wanted == DIA_CYCLE || FITS[wanted][CYCLE_PLACE])
        count_cycles(plan, &counts[DIA_CYCLE]);
    if (wanted != DIA_CLIQUE && wanted != DIA_DIAMOND)
        count_sparse_subgraphs(plan, &sums, counts);
    for (size_t i = 0; i < DIA_PATTERNS; i++) {
        for (size_t denser = 0; denser < i; denser++)
            counts[DENSEST_FIRST[i]] -=
                FITS[DENSEST_FIRST[i]][denser] * counts[DENSEST_FIRST[denser]];
    }
    return run_status(plan->scratch->run);
}

dia_status census_one(const count_plan *plan, dia_pattern pattern, dia_total *count)
{
    dia_total counts[DIA_PATTERNS] = {0};
    dia_status status = count_up_to(plan, pattern, counts);
    *count = counts[pattern];
    return status;
}

dia_status census_all(const count_plan *plan, dia_total counts[DIA_PATTERNS])
{
    return count_up_to(plan, DIA_INDEPENDENT, counts);
}
