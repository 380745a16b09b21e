/* Draws a pattern's candidates at the ticks of Poisson clocks (see stopping.h). Every copy is
 * exactly one candidate, and every candidate belongs to one vertex.
 *
 * The clocks are independent, so each vertex makes its own draws for a stretch of time, all at once
 * and with its list in the cache. The graph is not reordered or copied. */
#ifndef CORE_COUNT_SAMPLER_H
#define CORE_COUNT_SAMPLER_H

#include "graph/hubs.h"
#include "run/random.h"

#include <diamond/pattern.h>

#define DEGREE_CLASSES 256

/* Eight classes to each doubling. A byte for each vertex stays in the cache; degrees would not. */
static inline uint8_t degree_class(uint32_t degree)
{
    unsigned top = 31 - (unsigned)__builtin_clz(degree | 1);
    return (uint8_t)(top * 8 + ((uint64_t)degree << 3 >> top & 7));
}

/* The sampler's order of the vertices. Any fixed one would be right; this one spares the hubs. */
static inline bool is_senior(const uint8_t *classes, dia_vertex u, dia_vertex v)
{
    return classes[u] + (u < v) > classes[v];
}

typedef struct {
    uint64_t draws, hits;
    uint64_t cost;       /* of the draws, in the cycles of plan.h */
    dia_witness witness; /* the first hit, if there is one; in any order */
} sample_tally;

typedef struct {
    double candidates;
    double time; /* for which the clocks have run */
    sample_tally tally;

    /* Unless NULL, a round ends by calling this with each hit, by the vertex that it was drawn at.
     */
    void (*take_hit)(void *context, dia_witness copy);
    void *hit_context;

    const dia_graph *graph;
    dia_pattern pattern;
    const struct sampling_method *method;
    arena *scratch;
    uint64_t seed, rounds;
    hub_rows hubs;
    uint8_t *classes;                       /* by vertex */
    uint32_t class_degrees[DEGREE_CLASSES]; /* by class: the highest degree in it */
    uint64_t class_pairs[DEGREE_CLASSES];   /* and the pairs of so many; 0 below degree 3 */
    double *counts;                         /* by vertex: its candidates */
} sampler;

/* Counts the candidates. O(n + m) time, in one read of the lists; O(n) memory. */
dia_status sampler_start(sampler *self, const dia_graph *graph, dia_pattern pattern, uint64_t seed,
                         arena *scratch);

/* Runs the clocks for `time` more, and adds to the tally. O(n + m + time * candidates). */
dia_status sampler_run(sampler *self, double time);

/* Returns about what it costs to test whether two vertices are adjacent. */
static inline uint64_t sampler_test_cost(const sampler *self)
{
    return self->hubs.rows.rows > self->graph->vertices / 2 ? 15 : 120;
}

#endif
