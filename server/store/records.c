#include "store/records.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

static const char *const STATUSES[] = {
    [JOB_QUEUED] = "queued", [JOB_RUNNING] = "running",     [JOB_SUCCEEDED] = "succeeded",
    [JOB_FAILED] = "failed", [JOB_CANCELLED] = "cancelled",
};

void graph_record_clear(graph_record *graph)
{
    json_decref(graph->summary);
    *graph = (graph_record){0};
}

void job_record_clear(job_record *job)
{
    json_decref(job->request);
    json_decref(job->result);
    json_decref(job->error);
    free(job->input);
    *job = (job_record){0};
}

bool job_is_finished(const job_record *job)
{
    return job->status != JOB_QUEUED && job->status != JOB_RUNNING;
}

bool job_is_on_last_try(const job_record *job)
{
    return job->crashes >= MAX_CRASHES - 1;
}

const char *job_status_name(size_t status)
{
    return status < LENGTH(STATUSES) ? STATUSES[status] : NULL;
}

bool job_status_named(const char *name, job_status *status)
{
    for (size_t i = 0; i < LENGTH(STATUSES); i++) {
        if (strcmp(name, STATUSES[i]) == 0) {
            *status = (job_status)i;
            return true;
        }
    }
    return false;
}

bool fail_unknown_id(problem *why, const char *what, const char *id)
{
    return fail(why, PROBLEM_NOT_FOUND, "No %s has the id \"%.80s\". GET /v1/%ss lists them.", what,
                id, what);
}

bool fail_damaged_rows(problem *why, const char *fault)
{
    return fail(why, PROBLEM_DAMAGED_ROWS,
                "The job's stored rows %s. Delete the job, and submit its request again.", fault);
}
