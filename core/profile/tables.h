/* What a profile knows of each edge and each rank, and the two passes that fill it in.
 *
 * An edge is numbered by its junior end, and then by the place of its senior end in that list. */
#ifndef CORE_PROFILE_TABLES_H
#define CORE_PROFILE_TABLES_H

#include "count/plan.h"

#include <diamond/profile.h>

/* With no more edges than this, an edge's number and its 4-cliques fit in 32 bits. A vertex is in
 * fewer than 2mn diamonds, which then fit in 64. */
#define PROFILE_MAX_EDGES UINT32_MAX

typedef struct {
    uint64_t as_chord, as_tip;
} rank_diamonds;

/* The sums that many views add to. */
typedef struct {
    uint32_t *cliques;       /* by edge */
    rank_diamonds *diamonds; /* by rank; modulo 2^64 until they are complete */
} profile_sums;

typedef struct {
    const count_plan *plan;
    uint64_t *first_edge; /* n + 1, by rank */
    uint32_t *triangles;  /* by edge */
    profile_sums sums;

    /* Most additions go to the first ranks and their edges. Each worker has its own sums for these,
     * and adds to the others atomically. */
    uint32_t own_ranks;
    profile_sums *own;

    /* By rank: no clique with this as its most junior vertex is larger. It is 0 until the triangles
     * on the rank's edges can be read. */
    _Atomic uint32_t *ceilings;

    /* By rank: how many of its last seniors have yet to give it their terms of `as_tip`, since
     * another thread was still counting the triangles on their edges. */
    uint32_t *late;
} profile_tables;

/* Makes empty tables in the plan's arena. Each worker gets its own sums for as many ranks as come
 * to `own_bytes`. */
dia_status tables_start(profile_tables *tables, const count_plan *plan, size_t own_bytes);

/* The first pass, over every local view: counts the triangles, and spreads the 4-cliques and the
 * terms of `as_tip` over the sums. */
dia_status tables_spread(const profile_tables *tables);

/* The second pass, over every edge: completes the sums, and writes the chords in no order to
 * `result->edges`, which has room for every edge. Sets `count` and `chords`, and makes
 * `heaviness_high` the best bound that the counts on the chords prove. */
dia_status tables_settle(const profile_tables *tables, dia_diamond_profile *result);

/* Returns the diamonds whose chord is `edge`, once its sum is complete: the pairs of common
 * neighbours, less those that are adjacent. */
static inline uint64_t tables_as_chord(const profile_tables *tables, uint64_t edge)
{
    uint64_t t = tables->triangles[edge];
    return t * (t - 1) / 2 - tables->sums.cliques[edge];
}

#endif
