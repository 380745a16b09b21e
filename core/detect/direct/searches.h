/* The searches that the direct search is made of. Each returns whether it found what it seeks, and
 * leaves the vertices in `self->found`. The sets that they are given have had nothing removed. */
#ifndef CORE_DETECT_DIRECT_SEARCHES_H
#define CORE_DETECT_DIRECT_SEARCHES_H

#include "detect/direct/finder.h"

/* ---- In any set of vertices ---- */

/* Seeks a vertex of each set, which may be the same set, that stand as `how` says. */
bool find_pair(finder *self, const subset *one, const subset *other, relation how);

/* Seeks a triangle, or for APART three vertices without an edge. O(m^1.5). */
bool find_triple(finder *self, const subset *among, relation how);

/* Seeks a copy of the pattern made of `v` and three vertices of `among`, which it leaves sorted
 * into `self->near` and `self->far` by whether they are adjacent to `v`. O(n + m^1.5). */
bool find_through(finder *self, const subset *among, dia_vertex v);

/* Moves the component of `root` under `how` from `self->rest` to `queue`, and returns its size. In
 * `self->odd` it writes which of them are an odd number of steps from the root. */
uint32_t walk_component(finder *self, dia_vertex root, relation how, dia_vertex *queue);

/* Walks every component of `among`. Then take_side fills `self->side` with the vertices at an odd
 * or an even number of steps, and returns it. */
void cut_in_two(finder *self, const subset *among, relation how);
subset *take_side(finder *self, const subset *among, bool odd);

/* ---- Vertex by vertex ---- */

/* A probe must find nothing at `v` if it finds nothing at a twin of `v` with a lower number. */
typedef bool vertex_probe(finder *self, dia_vertex v);

/* Returns true only for a graph without the pattern. It may read the whole graph. */
typedef bool shortcut(finder *self);

/* Probes the vertices by number, on the run's threads. The first that succeeds gives the copy.
 * `clears`, unless NULL, is tried once if no copy comes early. */
bool find_at_each(finder *self, vertex_probe *probe, shortcut *clears);

/* Returns whether the graph, or its complement for a co-pattern, is chordal. */
bool is_chordal(finder *self);

/* Returns a bit for each vertex that has a twin with a lower number, or NULL if the run has failed.
 * Twins have the same neighbours, apart from each other. It may miss a few. O(n + m). */
const uint64_t *find_later_twins(finder *self);

/* Returns whether the graph has fewer than n^2 / 32 edges. */
static inline bool finder_is_sparse(const finder *self)
{
    return self->graph->edges < (uint64_t)self->graph->vertices * self->graph->vertices / 32;
}

/* Seeks the co-claw or the co-diamond in a sparse graph. */
bool find_with_isolated_vertex(finder *self);

/* ---- In the whole graph ---- */

bool find_clique(finder *self); /* or the independent set */
bool find_claw(finder *self);
bool find_co_claw(finder *self);
bool find_co_diamond(finder *self);
bool find_cycle(finder *self); /* or the co-cycle */
bool find_path(finder *self);
bool find_paw(finder *self); /* or the co-paw */

/* Completes a copy with `v` if its triple was found. */
static inline bool found_with(finder *self, bool triple_found, dia_vertex v)
{
    self->found[3] = v;
    return triple_found;
}

#endif
