/* Probes vertex after vertex, a batch at a time, on the run's threads. */
#ifndef CORE_DETECT_SWEEP_H
#define CORE_DETECT_SWEEP_H

#include "detect/probe.h"
#include "detect/search.h"

/* Starts as zeros. */
typedef struct {
    uint32_t done;
    uint64_t work;
} sweep;

/* Returns how many vertices the next batch should have: a share of those done, so that an early
 * diamond costs little and a long sweep has batches worth sharing out. */
uint32_t sweep_batch_size(const search *quest, const sweep *state);

/* Returns about how much work that batch will be, going by those done. */
uint64_t sweep_next_work(const search *quest, const sweep *state);

/* Probes the next batch, taking the vertices from `order` or, if it is NULL, by number from the
 * search's `first` round. The first of them in a diamond gives the witness. STEP_CLEARED means that
 * all n have been probed. */
step_outcome sweep_step(search *quest, sweep *state, const dia_vertex *order, probe_scope scope);

#endif
