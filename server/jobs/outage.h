/* How a computation keeps what it has made while the store is away. */
#ifndef SERVER_JOBS_OUTAGE_H
#define SERVER_JOBS_OUTAGE_H

#include "store/store.h"

/* After a failure: if it is PROBLEM_STORE_AWAY, waits until the store is back, clears `why` and
 * returns true. Gives up, with that as the problem, once the run is cancelled or out of time. */
bool outage_wait(store *away, dia_run *run, problem *why);

#endif
