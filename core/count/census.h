#ifndef CORE_COUNT_CENSUS_H
#define CORE_COUNT_CENSUS_H

#include "count/share.h"

#include <diamond/count.h>

/* The places in a dia_part. A change here, or in what a vertex adds, needs a new DIA_PARTS_VERSION.
 */
enum {
    PART_LABEL, /* which part this is, if it is handed out */
    PART_SIZE,  /* the graph's vertices in the high half, and its edges in the low */
    /* The rest are sums over the share's vertices. */
    SUM_TRIANGLES,
    SUM_TRIANGLE_PAIRS,
    SUM_TAILS,
    SUM_CLIQUES,
    SUM_CYCLES,
    SUM_WALKS,
    SUM_WEDGES,
    SUM_CLAWS,
};
_Static_assert(SUM_CLAWS + 1 == DIA_PART_SUMS, "a part holds every sum");

/* In these three, `wanted` is a pattern or DIA_CENSUS. */

bool census_needs_cycles(dia_pattern wanted);

/* Takes the sums that `wanted` needs over a share of the ranks, on the run's threads. */
dia_status census_sum(const count_plan *plan, dia_pattern wanted, rank_share ranks, dia_part *part);

/* Turns the sums over all ranks into the counts that are wanted. The others are 0. */
void census_solve(const dia_part *whole, dia_pattern wanted, dia_total counts[DIA_PATTERNS]);

/* Count one pattern, and all, in a planned graph, on the run's threads. */
dia_status census_one(const count_plan *plan, dia_pattern pattern, dia_total *count);
dia_status census_all(const count_plan *plan, dia_total counts[DIA_PATTERNS]);

#endif
