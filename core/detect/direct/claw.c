/* The claw, and in the complement the co-claw.
 *
 * A claw is a centre with three independent neighbours, so a graph without three independent
 * vertices has none. A neighbourhood without them has a quarter of all possible edges, by Mantel's
 * theorem, so a hub of a sparse graph is settled at once. */
#include "detect/direct/searches.h"

static bool claw_centred_at(finder *self, dia_vertex v)
{
    subset_meet(self, &self->near, self->all, v, self->edge);
    return found_with(self, find_triple(self, &self->near, opposite(self->edge)), v);
}

static bool has_no_leaves(finder *self)
{
    return !find_triple(self, self->all, opposite(self->edge));
}

bool find_claw(finder *self)
{
    return find_at_each(self, claw_centred_at, has_no_leaves);
}

bool find_co_claw(finder *self)
{
    return finder_is_sparse(self) ? find_with_isolated_vertex(self) : find_claw(self);
}
