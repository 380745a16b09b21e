/* The plan of an exact count: the ranked graph with the core that costs least, and what each
 * vertex is expected to cost. Costs are in rough CPU cycles. A small budget means a smaller core,
 * and so other costs. */
#ifndef CORE_COUNT_PLAN_H
#define CORE_COUNT_PLAN_H

#include "graph/ranked.h"

/* What one chunk of a parallel pass should cost. */
#define PLAN_CHUNK_COST 200000

typedef struct {
    arena *scratch; /* holds the plan, and what its passes need */
    ranked_graph ranked;
    uint64_t *costs; /* n + 1: the cost of all the ranks before each */
} count_plan;

/* Plans the count. O(n + m), and a small part of the count's time. */
dia_status plan_build(count_plan *plan, const dia_graph *graph, arena *scratch);

/* As plan_build, with a given core. Every size gives the same counts. */
dia_status plan_build_with_core(count_plan *plan, const dia_graph *graph, uint32_t core_size,
                                arena *scratch);

/* Returns the cost that is left once the plan is made. */
static inline double plan_cost(const count_plan *plan)
{
    return (double)plan->costs[plan->ranked.vertices];
}

/* Returns a cost that no count on so many vertices and edges goes below, plan included. O(1). */
double plan_least_cost(const dia_graph *graph);

#endif
