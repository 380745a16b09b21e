/* The co-claw and the co-diamond in a sparse graph, where probing each vertex's non-neighbours
 * would cost n^2.
 *
 * Call a vertex a hub if a quarter of the graph is adjacent to it. A triangle without a hub misses
 * some vertex, which makes a co-claw. An edge without a hub misses half of the graph, too many for
 * a clique in a sparse graph, which makes a co-diamond. If there is no such triangle or edge, every
 * copy goes through one of the hubs, which number 8m / n at most. */
#include "detect/direct/searches.h"

static bool is_hub(const dia_graph *graph, dia_vertex v)
{
    return 4 * (uint64_t)graph_degree(graph, v) >= graph->vertices;
}

static bool copy_through_hub(finder *self, dia_vertex v)
{
    return is_hub(self->graph, v) && find_through(self, self->all, v);
}

bool find_with_isolated_vertex(finder *self)
{
    subset *others = &self->among;
    subset_clear(self, others);
    for (dia_vertex v = 0; v < self->graph->vertices; v++) {
        if (!is_hub(self->graph, v))
            subset_append(others, v);
    }
    finder_count(self, self->graph->vertices);
    bool without_hub = self->pattern == DIA_CO_CLAW ? find_triple(self, others, JOINED)
                                                    : find_pair(self, others, others, JOINED);
    return without_hub ? find_through(self, self->all, self->found[0])
                       : find_at_each(self, copy_through_hub, NULL);
}
