/* The vertices that one part of a count takes. The ranks are cut into many short ranges, which are
 * dealt to the parts like cards. Neighbouring ranges cost much the same, so the parts come out even
 * with no model of the cost. Only the degrees decide, in whole numbers: unlike the plan's core and
 * costs, they are the same on every machine. A change of rule needs a new DIA_PARTS_VERSION. */
#ifndef CORE_COUNT_SHARE_H
#define CORE_COUNT_SHARE_H

#include "count/plan.h"
#include "run/parallel.h"

typedef struct {
    uint32_t index, count; /* which part, of how many */
} rank_share;

/* As parallel_for_weighted, over the ranks in a share. `starts` and `grain` only guide threads. */
dia_status share_for(const count_plan *plan, rank_share ranks, const uint64_t *starts,
                     uint64_t grain, parallel_body *body, void *context);

#endif
