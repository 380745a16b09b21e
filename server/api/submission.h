/* From the body of POST /v1/jobs to a job that is fit to be queued. On the pool. */
#ifndef SERVER_API_SUBMISSION_H
#define SERVER_API_SUBMISSION_H

#include "api/api.h"

/* Fills in the request, graph and input of `job`, whose owner is set, from the `length` bytes of
 * `text`, which it may change. An inline input is read once now, so that its faults are refused. */
bool submission_read(char *text, size_t length, const api *app, job_record *job, problem *why);

#endif
