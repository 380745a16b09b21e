/* What the store knows of a graph and of a job. Times are those of clock_time, or 0 for "not yet".
 * A record owns what it points to. */
#ifndef SERVER_STORE_RECORDS_H
#define SERVER_STORE_RECORDS_H

#include "base/id.h"

#define PHASE_SIZE 64
#define FINGERPRINT_SIZE 33

/* A job that has been running at this many crashes is not tried again. */
#define MAX_CRASHES 3

typedef struct {
    char id[ID_SIZE];
    char owner[OWNER_SIZE];
    int64_t position; /* rises with each graph that is added */
    json_t *summary;  /* name, format, sizes and notes: an object that never changes */
    int64_t created_at;
} graph_record;

typedef enum { JOB_QUEUED, JOB_RUNNING, JOB_SUCCEEDED, JOB_FAILED, JOB_CANCELLED } job_status;

/* How far a job has come, and at what cost. */
typedef struct {
    char phase[PHASE_SIZE]; /* "" until it starts */
    double fraction;
    double seconds;
    uint64_t work;
    unsigned threads;
} job_activity;

typedef struct {
    char id[ID_SIZE];
    char owner[OWNER_SIZE];
    int64_t position;    /* rises with each job that is added */
    char graph[ID_SIZE]; /* "" if it is not on a stored graph */
    json_t *request;     /* with every default filled in */
    char *input;         /* the text of an inline graph or numbers, until the job ends; or NULL */
    job_status status;
    int64_t attempt;    /* rises with each claim */
    int64_t crashes;    /* how often the process died while it ran */
    uint64_t row_bytes; /* of the rows that this attempt has added */
    job_activity activity;
    json_t *result, *error; /* or NULL */
    int64_t created_at, started_at, finished_at;
} job_record;

/* The Idempotency-Key of a request that makes a graph or a job. It owns nothing. */
typedef struct {
    const char *text;                   /* or NULL, if the request has none */
    char fingerprint[FINGERPRINT_SIZE]; /* of the rest of the request */
} request_key;

/* Free what a record points to, and leave it as {0}. */
void graph_record_clear(graph_record *graph);
void job_record_clear(job_record *job);

/* Returns whether the job has succeeded, failed or been cancelled. That never changes again. */
bool job_is_finished(const job_record *job);

/* Returns whether one more crash would fail the job. It then runs alone in its process, so that it
 * is not blamed for another's fault. */
bool job_is_on_last_try(const job_record *job);

/* Returns "queued", "running" and so on, or NULL for a value past the last status. */
const char *job_status_name(size_t status);

/* Returns whether a status has this name, and stores it. */
bool job_status_named(const char *name, job_status *status);

/* Fails because no graph or job (`what`) of this owner has the id. */
bool fail_unknown_id(problem *why, const char *what, const char *id);

/* Fails because a job's stored rows cannot be used. `fault` completes the words "The rows". */
bool fail_damaged_rows(problem *why, const char *fault);

#endif
