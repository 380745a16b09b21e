/* Pairs and triples whose vertices all stand alike.
 *
 * However a set is cut in two, a triangle has an edge within one side. A breadth-first walk cuts a
 * bipartite graph so that no such edge is left, and that is the usual reason for having no
 * triangle: so the neighbourhoods of a line graph or a tripartite graph are cleared in one pass.
 * An edge that is left costs the smaller degree of its ends. */
#include "detect/direct/searches.h"

bool find_pair(finder *self, const subset *one, const subset *other, relation how)
{
    const subset *few = one->count <= other->count ? one : other, *many = few == one ? other : one;
    for (uint32_t i = 0; i < few->count && !self->stopped; i++) {
        if (subset_scan(self, many, few->list[i], how, &self->found[0], 1)) {
            self->found[1] = few->list[i];
            return true;
        }
    }
    return false;
}

uint32_t walk_component(finder *self, dia_vertex root, relation how, dia_vertex *queue)
{
    subset_remove(&self->rest, &root, 1);
    bit_clear(self->odd, root);
    queue[0] = root;
    uint32_t end = 1;
    for (uint32_t next = 0; next < end && self->rest.count > 0 && !self->stopped; next++) {
        uint32_t reached =
            subset_scan(self, &self->rest, queue[next], how, queue + end, UINT32_MAX);
        subset_remove(&self->rest, queue + end, reached);
        bool from_odd = bit_test(self->odd, queue[next]);
        for (; reached > 0; reached--)
            (from_odd ? bit_clear : bit_set)(self->odd, queue[end++]);
    }
    return end;
}

void cut_in_two(finder *self, const subset *among, relation how)
{
    subset_assign(self, &self->rest, among->list, among->count);
    for (uint32_t i = 0; self->rest.count > 0 && !self->stopped; i++) {
        if (bit_test(self->rest.bits, among->list[i]))
            walk_component(self, among->list[i], how, self->queue);
    }
}

subset *take_side(finder *self, const subset *among, bool odd)
{
    subset_clear(self, &self->side);
    for (uint32_t i = 0; i < among->count; i++) {
        if (bit_test(self->odd, among->list[i]) == odd)
            subset_append(&self->side, among->list[i]);
    }
    finder_count(self, among->count);
    return &self->side;
}

/* Seeks a triple with two vertices on one side of the cut. */
static bool find_on_side(finder *self, const subset *among, relation how, bool odd)
{
    subset *side = take_side(self, among, odd);
    for (uint32_t i = 0; side->count > 1 && !self->stopped; i++) {
        dia_vertex x = among->list[i];
        if (!bit_test(side->bits, x))
            continue;
        subset_remove(side, &x, 1);
        if (subset_meet(self, &self->left, side, x, how) &&
            subset_meet(self, &self->right, among, x, how) &&
            find_pair(self, &self->left, &self->right, how)) {
            self->found[2] = x;
            return true;
        }
    }
    return false;
}

bool find_triple(finder *self, const subset *among, relation how)
{
    if (among->count < 3)
        return false;
    cut_in_two(self, among, how);
    return find_on_side(self, among, how, true) || find_on_side(self, among, how, false);
}
