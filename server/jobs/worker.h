/* One job, from its claim to its stored end, on one thread of the pool. */
#ifndef SERVER_JOBS_WORKER_H
#define SERVER_JOBS_WORKER_H

#include "jobs/workshop.h"

/* Claims the next job, and returns whether there was one to run. The caller clears `job`. */
bool worker_claim(workshop *shop, job_record *job);

/* Runs a claimed job and stores how it ended, or puts it back if it was cut off. */
void worker_run(workshop *shop, job_record *job);

#endif
