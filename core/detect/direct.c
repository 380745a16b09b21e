/* The deterministic search for the ten patterns other than the diamond. The methods are in direct/.
 *
 * In an ordinary graph a vertex of the highest degree is in a copy of every pattern, so that is
 * tried before anything that reads the whole graph. */
#include "detect/direct/searches.h"
#include "detect/routines.h"

#include <string.h>

static bool (*const IN_WHOLE_GRAPH[DIA_PATTERNS])(finder *self) = {
    [DIA_CYCLE] = find_cycle,   [DIA_CO_CYCLE] = find_cycle,
    [DIA_PAW] = find_paw,       [DIA_CO_PAW] = find_paw,
    [DIA_CLAW] = find_claw,     [DIA_CO_CLAW] = find_co_claw,
    [DIA_CLIQUE] = find_clique, [DIA_INDEPENDENT] = find_clique,
    [DIA_PATH] = find_path,     [DIA_CO_DIAMOND] = find_co_diamond,
};

static dia_vertex of_highest_degree(finder *self)
{
    dia_vertex v = 0;
    while (graph_degree(self->graph, v) < self->graph->max_degree)
        v++;
    finder_count(self, v + 1);
    return v;
}

static bool find_copy(finder *self, const dia_vertex *through)
{
    if (through)
        return find_through(self, self->all, *through);
    return find_through(self, self->all, of_highest_degree(self)) ||
           IN_WHOLE_GRAPH[self->pattern](self);
}

static step_outcome step(search *quest, void *state)
{
    (void)state;
    if (quest->graph->vertices < 4)
        return STEP_CLEARED;
    finder *self = finder_new(quest, NULL, quest->graph->vertices);
    if (!self)
        return STEP_GOES_ON;
    bool found = find_copy(self, quest->request.through);
    meter_flush(&self->steps);
    if (!found)
        return STEP_CLEARED;
    memcpy(quest->witness.vertices, self->found, sizeof self->found);
    return STEP_FOUND;
}

const routine DIRECT_ROUTINE = {.name = "exact", .state_size = 1, .step = step};
