/* Draws candidates for a diamond: an edge as the chord, and two more neighbours of its end of lower
 * degree as the tips. Each diamond is exactly one candidate.
 *
 * Draws come from Poisson clocks (see stopping.h), so each vertex makes its own for a stretch of
 * time, all at once and with its list in the cache. The graph is not reordered or copied. */
#ifndef CORE_COUNT_SAMPLER_H
#define CORE_COUNT_SAMPLER_H

#include "graph/hubs.h"

#include <diamond/pattern.h>

typedef struct {
    uint64_t draws, hits;
    dia_witness witness; /* the first hit, if there is one */
} sample_tally;

typedef struct {
    double candidates;
    double time; /* for which the clocks have run */
    sample_tally tally;

    const dia_graph *graph;
    arena *scratch;
    uint64_t seed, rounds;
    hub_rows hubs;
    uint8_t *classes;  /* by vertex: rises with the degree */
    uint32_t *seniors; /* by vertex: its neighbours of higher class, or of its class and earlier */
} sampler;

/* Counts the candidates. O(n + m) time, in one read of the lists; O(n) memory. */
dia_status sampler_start(sampler *self, const dia_graph *graph, uint64_t seed, arena *scratch);

/* Runs the clocks for `time` more, and adds to the tally. O(n + time * candidates) draws. */
dia_status sampler_run(sampler *self, double time);

#endif
