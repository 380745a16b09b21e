/* Sets of vertices, and the one question that the direct search asks of a graph: which members of
 * this set are adjacent to x, or which are not? Both forms cost about the same, so a search runs
 * in the complement by swapping them, and the complement is never built.
 *
 * Answers come in rising order however they are worked out, so a witness does not depend on which
 * vertices have bit rows. Once the run has stopped, every answer is empty. */
#ifndef CORE_DETECT_DIRECT_FINDER_H
#define CORE_DETECT_DIRECT_FINDER_H

#include "detect/search.h"

/* How two different vertices stand in the graph. */
typedef enum { APART, JOINED } relation;

static inline relation opposite(relation how)
{
    return how == JOINED ? APART : JOINED;
}

typedef struct {
    uint64_t *bits;
    dia_vertex *list; /* rising; after subset_remove, up to half of it are former members */
    uint32_t count, listed;
} subset;

/* What one thread searches with. */
typedef struct {
    search *quest;
    const dia_graph *graph;
    const subset *all;
    dia_pattern pattern;
    relation edge; /* APART for a co-pattern, which is sought as its pattern in the complement */
    size_t words;

    meter steps;
    uint64_t work;
    bool stopped;

    /* A function may overwrite the sets from its own line down. */
    subset among;       /* the searches for each pattern */
    subset near, far;   /* find_through, and the probes of a sweep */
    subset rest, side;  /* find_triple */
    subset left, right; /* the two ends of find_pair, filled by its callers */
    dia_vertex *queue;  /* for walk_component */
    uint64_t *odd;      /* the same */
    uint64_t *marks;    /* clear between calls */

    dia_vertex found[4]; /* a pair takes the first two places, and a triple three */
} finder;

/* Returns about how many bytes finder_new takes. */
double finder_bytes(const dia_graph *graph, uint32_t room);

/* Returns a finder whose sets hold up to `room` vertices, or NULL if the run has failed. `all` is
 * another finder's, or NULL to make it. */
finder *finder_new(search *quest, const subset *all, uint32_t room);

/* Counts work, and polls the run now and then. */
static inline void finder_count(finder *self, uint64_t steps)
{
    self->work += steps;
    self->stopped |= meter_stopped(&self->steps, steps);
}

/* Returns whether `u` comes after `v` by rising degree (or by falling degree, for APART), and then
 * by number. */
static inline bool finder_follows(const finder *self, dia_vertex u, dia_vertex v, relation how)
{
    uint32_t of_u = graph_degree(self->graph, u), of_v = graph_degree(self->graph, v);
    return of_u == of_v ? u > v : (of_u > of_v) == (how == JOINED);
}

/* Writes up to `most` members of `from`, other than `x`, that stand to `x` as `how` says, and
 * returns how many. It costs the least of the set's size, the degree of `x` plus the answer's size,
 * and a bit row; with a logarithm where a short set meets a long list. `into` has room for `most`
 * vertices, or for one more than the answer. */
uint32_t subset_scan(finder *self, const subset *from, dia_vertex x, relation how, dia_vertex *into,
                     uint32_t most);

/* Make `into` the whole of such an answer, or the part that follows `x` in the order `by`, and
 * return its size. `into` is not `from`. */
uint32_t subset_meet(finder *self, subset *into, const subset *from, dia_vertex x, relation how);
uint32_t subset_meet_after(finder *self, subset *into, const subset *from, dia_vertex x,
                           relation how, relation by);

/* Makes `into` the vertices of a rising list. */
void subset_assign(finder *self, subset *into, const dia_vertex *list, uint32_t count);

void subset_clear(finder *self, subset *set);

/* Adds a vertex above all the members. */
static inline void subset_append(subset *set, dia_vertex v)
{
    bit_set(set->bits, v);
    set->list[set->listed++] = v;
    set->count++;
}

/* Removes members. Amortised O(1) each. */
void subset_remove(subset *set, const dia_vertex *members, uint32_t count);

#endif
