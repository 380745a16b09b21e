/* The one place where a computation forks onto its threads. */
#ifndef CORE_RUN_PARALLEL_H
#define CORE_RUN_PARALLEL_H

#include "run/run.h"

/* Does the items from `begin` up to `end`. `worker` is below run->max_threads, and no two calls at
 * once have the same, so it can index scratch memory. */
typedef void parallel_body(void *context, unsigned worker, size_t begin, size_t end);

/* Calls `body` on the items below `count`, in chunks that start at the multiples of `grain` and
 * are handed out in rising order. A chunk should take between microseconds and a millisecond: the
 * run is polled between them, and the rest are dropped once it has stopped. A single chunk runs on
 * the calling thread. Returns the run's status. */
dia_status parallel_for(dia_run *run, size_t count, size_t grain, parallel_body *body,
                        void *context);

/* As parallel_for, for items of unequal cost: item i costs 1 + starts[i + 1] - starts[i], and a
 * chunk costs about `grain`. It reports the run's progress by cost. */
dia_status parallel_for_weighted(dia_run *run, const uint64_t *starts, size_t count, uint64_t grain,
                                 parallel_body *body, void *context);

#endif
