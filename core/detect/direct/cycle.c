/* The cycle, and the co-cycle: two edges with none between them.
 *
 * A cycle is sought from its vertex of least degree, whose later neighbours are few and tend to be
 * a clique. A co-cycle is sought from its vertex of highest degree, and few vertices fail: an edge
 * from one must touch or be adjacent to every later edge. If the search drags on, a chordal graph
 * (or complement) is cleared in one pass. */
#include "detect/direct/searches.h"

/* Of two neighbours of v that are apart, it reads the list of the one with the lower degree. */
static bool cycle_from(finder *self, dia_vertex v)
{
    const subset *near = &self->near;
    if (subset_meet_after(self, &self->near, self->all, v, JOINED, JOINED) < 2)
        return false;
    for (uint32_t i = 0; i < near->count && !self->stopped; i++) {
        dia_vertex x = self->found[2] = near->list[i];
        if (!subset_meet_after(self, &self->left, near, x, APART, JOINED))
            continue;
        const dia_vertex *list = graph_neighbours(self->graph, x);
        uint32_t degree = graph_degree(self->graph, x);
        subset_clear(self, &self->right);
        for (uint32_t j = 0; j < degree; j++) {
            if (!bit_test(near->bits, list[j]) && finder_follows(self, list[j], v, JOINED))
                subset_append(&self->right, list[j]);
        }
        finder_count(self, degree);
        if (find_pair(self, &self->left, &self->right, JOINED))
            return found_with(self, true, v);
    }
    return false;
}

static bool co_cycle_from(finder *self, dia_vertex v)
{
    if (!subset_meet_after(self, &self->near, self->all, v, JOINED, APART))
        return false;
    subset_clear(self, &self->among);
    for (dia_vertex u = 0; u < self->graph->vertices; u++) {
        if (finder_follows(self, u, v, APART))
            subset_append(&self->among, u);
    }
    finder_count(self, self->graph->vertices);
    return find_through(self, &self->among, v);
}

bool find_cycle(finder *self)
{
    return find_at_each(self, self->edge == JOINED ? cycle_from : co_cycle_from, is_chordal);
}
