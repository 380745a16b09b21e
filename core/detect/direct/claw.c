/* The claw, and in the complement the co-claw.
 *
 * A claw is a centre with three independent neighbours, so a graph without three independent
 * vertices has none. A neighbourhood without them has a quarter of all possible edges, by Mantel's
 * theorem, so a hub of a sparse graph is settled at once.
 *
 * Nor is a vertex a centre if two cliques hold all its neighbours, as they do in a line graph.
 * There each clique is checked once and noted at its members, which takes a few passes in all. */
#include "detect/direct/searches.h"

/* Noting cliques is given up after this many passes over the graph. */
#define MOST_PASSES 16

/* Up to two cliques that a vertex is in, numbered from 1 and filled in order. */
typedef struct {
    uint32_t first, second;
} cliques;

typedef struct {
    cliques *of; /* by vertex */
    uint32_t count;
} clique_notes;

static bool claw_centred_at(finder *self, dia_vertex v)
{
    subset_meet(self, &self->near, self->all, v, self->edge);
    return found_with(self, find_triple(self, &self->near, opposite(self->edge)), v);
}

static bool is_in(cliques held, uint32_t clique)
{
    return clique != 0 && (held.first == clique || held.second == clique);
}

static void note(cliques *held, uint32_t clique)
{
    if (held->second == 0)
        *(held->first ? &held->second : &held->first) = clique;
}

/* Returns whether the neighbours outside the noted cliques of v make up cliques, two in all. */
static bool lies_in_two_cliques(finder *self, clique_notes *notes, dia_vertex v)
{
    subset *loose = &self->far;
    cliques *own = &notes->of[v];
    subset_meet(self, &self->near, self->all, v, self->edge);
    subset_clear(self, loose);
    for (uint32_t i = 0; i < self->near.count; i++) {
        dia_vertex u = self->near.list[i];
        if (!is_in(notes->of[u], own->first) && !is_in(notes->of[u], own->second))
            subset_append(loose, u);
    }
    cut_in_two(self, loose, opposite(self->edge));
    for (int odd = 0; odd < 2; odd++) {
        const subset *side = take_side(self, loose, odd);
        if (side->count == 0)
            continue;
        if (own->second || find_pair(self, side, side, opposite(self->edge)))
            return false;
        note(own, ++notes->count);
        for (uint32_t i = 0; i < side->count; i++)
            note(&notes->of[side->list[i]], notes->count);
    }
    return true;
}

static bool clears_by_cliques(finder *self)
{
    uint32_t n = self->graph->vertices;
    clique_notes notes = {.of = memory_new_zeroed(self->quest->run, n, sizeof *notes.of)};
    if (!notes.of)
        return false;
    uint64_t limit = self->work + MOST_PASSES * (n + self->graph->edges);
    dia_vertex v = 0;
    while (v < n && self->work < limit && !self->stopped &&
           (lies_in_two_cliques(self, &notes, v) || !claw_centred_at(self, v)))
        v++;
    memory_free(notes.of);
    return v == n;
}

static bool is_plainly_free(finder *self)
{
    return !find_triple(self, self->all, opposite(self->edge)) || clears_by_cliques(self);
}

bool find_claw(finder *self)
{
    return find_at_each(self, claw_centred_at, is_plainly_free);
}

bool find_co_claw(finder *self)
{
    return finder_is_sparse(self) ? find_with_isolated_vertex(self) : find_claw(self);
}
