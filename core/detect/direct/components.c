/* The paw, the co-paw and the path, which the components of a graph and its complement settle.
 *
 * A connected graph has no paw exactly when it has no triangle or is complete multipartite
 * (Olariu). Let a and b be in a triangle. If no paw goes through a, the vertices within two steps
 * of a are complete multipartite, and any further vertex makes a paw with b. The co-paw is the same
 * in the complement.
 *
 * A graph has no path exactly when splitting it into components, those into the components of
 * their complements, and so on, ends in single vertices (Seinsche). Every other level gives each
 * vertex an edge, so the sets have O(n + m) members in all. In a set that splits neither way, all
 * vertices are in paths but for those of one module (Cournier and Ille). */
#include "detect/direct/searches.h"

typedef struct {
    uint32_t begin, count; /* in `order` */
    relation connected;    /* under which it is one component */
} part;

/* The parts of four or more vertices that are still to be searched. */
typedef struct {
    dia_vertex *order;  /* each part's vertices, rising */
    uint32_t *start_of; /* by vertex: where its component starts in the finder's queue */
    part *stack;
    uint32_t depth;
} partition;

/* Splits `among`, which stands in `order` from `begin`, and returns how many components it has. */
static uint32_t split(finder *self, partition *parts, const subset *among, uint32_t begin,
                      relation how)
{
    uint32_t *queue = self->queue, components = 0;
    subset_assign(self, &self->rest, among->list, among->count);
    for (uint32_t i = 0, start = 0; start < among->count; i++) {
        if (self->stopped)
            return 0;
        if (!bit_test(self->rest.bits, among->list[i]))
            continue;
        uint32_t count = walk_component(self, among->list[i], how, queue + start);
        for (uint32_t j = start; j < start + count; j++)
            parts->start_of[queue[j]] = start;
        if (count >= 4)
            parts->stack[parts->depth++] = (part){begin + start, count, how};
        queue[start] = begin + start; /* from now on, where its next vertex goes */
        start += count;
        components++;
    }
    for (uint32_t i = 0; i < among->count; i++)
        parts->order[queue[parts->start_of[among->list[i]]]++] = among->list[i];
    finder_count(self, among->count);
    return components;
}

static partition split_graph(finder *self)
{
    arena *scratch = &self->quest->scratch;
    uint32_t n = self->graph->vertices;
    partition parts = {
        .order = arena_new(scratch, n, sizeof *parts.order),
        .start_of = arena_new(scratch, n, sizeof *parts.start_of),
        .stack = arena_new(scratch, n / 4, sizeof *parts.stack),
    };
    if (parts.order && parts.start_of && parts.stack)
        split(self, &parts, self->all, 0, self->edge);
    return parts;
}

/* Takes a part off the stack and into `self->among`. They come from the end of `order` down. */
static part take_part(finder *self, partition *parts)
{
    part next = parts->stack[--parts->depth];
    subset_assign(self, &self->among, parts->order + next.begin, next.count);
    run_advance(self->quest->run, 1 - (double)(next.begin + next.count) / self->graph->vertices);
    return next;
}

bool find_paw(finder *self)
{
    for (partition parts = split_graph(self); parts.depth > 0 && !self->stopped;) {
        take_part(self, &parts);
        if (!find_triple(self, &self->among, self->edge))
            continue;
        dia_vertex a = self->found[0], b = self->found[1];
        if (find_through(self, &self->among, a) || find_through(self, &self->among, b))
            return true;
    }
    return false;
}

/* If v is in the module that no path meets, then its neighbour with the most neighbours far from v
 * is outside that module. */
static bool find_path_in_whole(finder *self, const subset *among)
{
    dia_vertex v = among->list[0], best = v;
    if (find_through(self, among, v))
        return true;
    for (uint32_t i = 0, most = 0; i < self->near.count; i++) {
        uint32_t reach = subset_meet(self, &self->left, &self->far, self->near.list[i], JOINED);
        if (reach > most) {
            most = reach;
            best = self->near.list[i];
        }
    }
    return find_through(self, among, best);
}

bool find_path(finder *self)
{
    for (partition parts = split_graph(self); parts.depth > 0 && !self->stopped;) {
        part next = take_part(self, &parts);
        if (split(self, &parts, &self->among, next.begin, opposite(next.connected)) == 1)
            return find_path_in_whole(self, &self->among);
    }
    return false;
}
