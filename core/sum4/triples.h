/* The sampler of 4-SUM: draws three numbers, and looks the fourth up.
 *
 * A candidate is three positions and a number j below the most copies that any value has in the
 * fourth array. It is a hit if the value that completes the sum has more than j copies to spare. So
 * each solution is one candidate, or 24 in one array. Candidates are drawn as stopping.h says. */
#ifndef CORE_SUM4_TRIPLES_H
#define CORE_SUM4_TRIPLES_H

#include "sum4/multiset.h"

/* Time passes in slices, each of this many draws on average. */
#define TRIPLES_PER_SLICE 512

typedef struct {
    uint32_t draws, hits;
    int64_t first[4]; /* the values of the first hit */
} triple_slice;

typedef struct {
    dia_run *run;
    const dia_sum4 *numbers;
    const multiset *lookup;
    size_t looked_up; /* that set's place in a solution */
    uint64_t seed;
    double slice_time; /* on a clock by which hits come at the rate t */
} triple_sampler;

/* Returns a sampler for numbers that have four positions to choose. `sets` are their arrays'. */
triple_sampler triples_start(dia_run *run, const dia_sum4 *numbers, const multiset *sets,
                             uint64_t seed);

/* Draws the `count` slices from the `first` on. Each has a random stream of its own, from 1 up. */
dia_status triples_draw(const triple_sampler *sampler, uint64_t first, size_t count,
                        triple_slice *slices);

#endif
