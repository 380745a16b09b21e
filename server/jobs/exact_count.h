/* A job's exact count or census. With a shared store, a long one on a stored graph is split into
 * parts. Its worker counts parts like any volunteer, waits for the last of theirs, and joins them.
 */
#ifndef SERVER_JOBS_EXACT_COUNT_H
#define SERVER_JOBS_EXACT_COUNT_H

#include "jobs/task.h"

/* Fills in counts[pattern], or all of them for DIA_CENSUS. */
bool exact_count(dia_run *run, const task_input *input, dia_pattern pattern,
                 dia_total counts[DIA_PATTERNS], problem *why);

#endif
