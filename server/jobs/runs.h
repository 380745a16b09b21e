/* The library's runs, as the threads of the pool use them. */
#ifndef SERVER_JOBS_RUNS_H
#define SERVER_JOBS_RUNS_H

#include "base/problem.h"

/* Returns a new run. `options` may be NULL. */
dia_run *run_open(const dia_run_options *options, problem *why);

/* Frees a run (or NULL) and ends the threads that helped it, on the thread that used it. */
void run_close(dia_run *run);

#endif
