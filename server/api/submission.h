/* From the body of POST /v1/jobs to a job that is fit to be queued. On the pool. */
#ifndef SERVER_API_SUBMISSION_H
#define SERVER_API_SUBMISSION_H

#include "store/records.h"

/* Fills in the request, graph and input of `job` from the `length` bytes of `text`, which it may
 * change. An inline input is read once now, under `run_options`, so that its faults are refused. */
bool submission_read(char *text, size_t length, const dia_run_options *run_options, job_record *job,
                     problem *why);

#endif
