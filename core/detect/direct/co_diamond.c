/* The co-diamond: an edge and two isolated vertices.
 *
 * v is an isolated vertex of no copy exactly when its non-neighbours make a complete multipartite
 * graph. A pivot and those apart from it should then be one part: with no edge inside, and every
 * edge to the rest. A pair that fails makes a copy with the pivot and v. */
#include "detect/direct/searches.h"

static bool part_fails(finder *self, dia_vertex pivot)
{
    subset *part = &self->side, *rest = &self->rest;
    subset_remove(rest, &pivot, 1);
    subset_meet(self, part, rest, pivot, APART);
    subset_remove(rest, part->list, part->count);
    self->found[2] = pivot;
    for (uint32_t i = 0; i < part->count; i++) {
        dia_vertex x = self->found[1] = part->list[i];
        if (subset_scan(self, part, x, JOINED, &self->found[0], 1) ||
            subset_scan(self, rest, x, APART, &self->found[0], 1))
            return true;
    }
    return false;
}

static bool isolated_in_copy(finder *self, dia_vertex v)
{
    const subset *far = &self->far;
    subset_meet(self, &self->far, self->all, v, APART);
    subset_assign(self, &self->rest, far->list, far->count);
    for (uint32_t i = 0; self->rest.count > 2 && !self->stopped; i++) {
        if (bit_test(self->rest.bits, far->list[i]) && part_fails(self, far->list[i]))
            return found_with(self, true, v);
    }
    return false;
}

bool find_co_diamond(finder *self)
{
    return finder_is_sparse(self) ? find_with_isolated_vertex(self)
                                  : find_at_each(self, isolated_in_copy, NULL);
}
