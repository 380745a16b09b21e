/* Records as the API shows them. Each returns a new object, or NULL when out of memory. */
#ifndef SERVER_API_VIEWS_H
#define SERVER_API_VIEWS_H

#include "jobs/scheduler.h"

json_t *graph_view(const graph_record *graph);

/* A running job's progress is taken from `jobs`, as it is at this moment. */
json_t *job_view(scheduler *jobs, const job_record *job);

#endif
