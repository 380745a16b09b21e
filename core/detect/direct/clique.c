/* The clique, and in the complement the independent set.
 *
 * A clique is its vertex of least degree, and a triangle among the neighbours that come after that
 * vertex, which number sqrt(2m) at most. In the complement of a sparse graph almost any vertex
 * succeeds: by Turan's theorem, a set without three independent vertices has O(sqrt m) members. */
#include "detect/direct/searches.h"

static bool clique_from(finder *self, dia_vertex v)
{
    subset_meet_after(self, &self->near, self->all, v, self->edge, self->edge);
    return found_with(self, find_triple(self, &self->near, self->edge), v);
}

bool find_clique(finder *self)
{
    return find_at_each(self, clique_from, NULL);
}
