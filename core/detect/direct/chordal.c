/* Whether the graph, or its complement, is chordal: without an induced cycle of four or more.
 * Forests and split, threshold and interval graphs all are.
 *
 * Maximum cardinality search visits next the vertex with the most visited neighbours, which in the
 * complement is the one with the fewest. The graph is chordal exactly when each vertex's earlier
 * neighbours are a clique, and it is enough that the latest of them, its parent, is adjacent to the
 * others (Tarjan and Yannakakis). */
#include "detect/direct/searches.h"

typedef struct {
    dia_vertex *order; /* those not yet visited stand together, by rising weight */
    uint32_t *place;   /* by vertex, in `order` */
    uint32_t *weight;  /* by vertex: its visited neighbours */
    uint32_t *end_of;  /* by weight: no vertex of that weight stands here or later */
} visit;

/* Raises the weight of `u`, which is not yet visited. None from `end` on is waiting. */
static void raise_weight(visit *visits, dia_vertex u, uint32_t end)
{
    uint32_t *end_of = &visits->end_of[visits->weight[u]++];
    uint32_t from = visits->place[u], to = *end_of = (uint32_t)smaller(*end_of, end) - 1;
    dia_vertex displaced = visits->order[to];
    visits->order[from] = displaced;
    visits->place[displaced] = from;
    visits->order[to] = u;
    visits->place[u] = to;
}

/* Leaves `order` and `place` in the order of the visits. */
static void visit_all(finder *self, visit *visits)
{
    uint32_t n = self->graph->vertices;
    for (dia_vertex v = 0; v < n; v++) {
        visits->order[v] = visits->place[v] = v;
        visits->weight[v] = 0;
        visits->end_of[v] = n;
    }
    for (uint32_t begin = 0, end = n; begin < end && !self->stopped;) {
        dia_vertex v = visits->order[self->edge == JOINED ? --end : begin++];
        const dia_vertex *list = graph_neighbours(self->graph, v);
        uint32_t degree = graph_degree(self->graph, v);
        for (uint32_t i = 0; i < degree; i++) {
            if (visits->place[list[i]] >= begin && visits->place[list[i]] < end)
                raise_weight(visits, list[i], end);
        }
        finder_count(self, degree + 1);
    }
    for (dia_vertex v = 0; self->edge == JOINED && v < n; v++) {
        visits->place[v] = n - 1 - visits->place[v];
        visits->order[visits->place[v]] = v;
    }
}

/* Returns the place of the parent of `v` plus 1, or 0 if it has none. */
static uint32_t past_parent(finder *self, const visit *visits, dia_vertex v)
{
    uint32_t own = visits->place[v], past = self->edge == JOINED ? 0 : own;
    if (self->edge == APART) {
        while (past > 0 && hubs_adjacent(&self->quest->hubs, v, visits->order[past - 1]))
            past--;
        finder_count(self, own - past + 1);
        return past;
    }
    const dia_vertex *list = graph_neighbours(self->graph, v);
    uint32_t degree = graph_degree(self->graph, v);
    for (uint32_t i = 0; i < degree; i++) {
        uint32_t place = visits->place[list[i]];
        past = place < own && place >= past ? place + 1 : past;
    }
    finder_count(self, degree + 1);
    return past;
}

/* In the complement the inclusion turns round: the parent's earlier neighbours must be v's. */
static bool parent_covers(finder *self, const visit *visits, dia_vertex v)
{
    uint32_t past = past_parent(self, visits, v);
    if (past == 0)
        return true;
    dia_vertex parent = visits->order[past - 1];
    dia_vertex inner = self->edge == JOINED ? v : parent, outer = inner == v ? parent : v;
    const dia_vertex *list = graph_neighbours(self->graph, inner);
    uint32_t degree = graph_degree(self->graph, inner);
    finder_count(self, degree);
    for (uint32_t i = 0; i < degree; i++) {
        if (visits->place[list[i]] < past - 1 && !hubs_adjacent(&self->quest->hubs, outer, list[i]))
            return false;
    }
    return true;
}

bool is_chordal(finder *self)
{
    size_t n = self->graph->vertices;
    uint32_t *block = memory_new(self->quest->run, n, 4 * sizeof *block);
    if (!block)
        return false;
    visit visits = {block, block + n, block + 2 * n, block + 3 * n};
    visit_all(self, &visits);
    dia_vertex v = 0;
    while (v < n && !self->stopped && parent_covers(self, &visits, v))
        v++;
    memory_free(block);
    return v == n;
}
