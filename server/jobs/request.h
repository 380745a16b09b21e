/* A job's request, from JSON to job_spec. It is read when the job is submitted, and what comes of
 * that is stored, and read again by the same code when the job runs. */
#ifndef SERVER_JOBS_REQUEST_H
#define SERVER_JOBS_REQUEST_H

#include "jobs/subject.h"

/* Reads the object `given` into `spec`, and has the library check it under `options`. Returns the
 * request with every default filled in: a new object, which `spec` points into. */
json_t *request_read(json_t *given, const dia_run_options *options, job_spec *spec, problem *why);

#endif
